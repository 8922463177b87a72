// Package changes holds what can happen to a running contract: another plan or
// size, an end, and the settings that some plans have. Each is a request.
package changes

import (
	"errors"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/documents"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// asked is what a request keeps of the change. Its day is the request's own.
type asked struct {
	Service billing.Service `json:"service,omitzero"`
	// EndReason goes with an end; WasEndOn is the end that it replaced.
	EndReason string         `json:"end_reason,omitempty"`
	WasEndOn  billing.Date   `json:"was_end_on,omitzero"`
	Days      []billing.Date `json:"days,omitempty"`
	From      billing.Date   `json:"from,omitzero"`
}

// Site is the fact that names a request's contract.
func Site(c *contracts.Contract) requests.Fact {
	return requests.Is("ご使用場所", "Site", lang.Same(c.Label()))
}

func about(c *contracts.Contract, kind requests.Kind, on billing.Date, data asked, facts ...requests.Fact) requests.New {
	return requests.New{
		Kind: kind, CustomerID: c.CustomerID, ContractID: c.ID, Subject: requests.Subject(kind, c.ID), On: on,
		Data: db.JSON(data), Facts: append([]requests.Fact{Site(c)}, facts...),
		Next: lang.T("担当者が確認して、結果をお知らせします。", "Our staff will look at it and tell you the outcome."),
	}
}

func channel(op *core.Op) billing.Channel {
	if op.Actor.Kind == core.Staff {
		return "staff"
	}
	return billing.ChannelWeb
}

// checkAhead refuses a day that is past, too far off, or outside the contract.
func checkAhead(op *core.Op, c *contracts.Contract, on billing.Date) error {
	switch first := max(op.Today, c.StartOn) + 1; {
	case on < first || on > first.Anniversary().Anniversary():
		return fault.Invalid("on", lang.F("%sから2年以内の日付にしてください。", "Choose a day from %s, within two years.", say.Date(first)))
	case !c.EndOn.IsZero() && on >= c.EndOn:
		return fault.Invalid("on", lang.F("このご契約は%sに終了します。それより前の日付にしてください。", "This contract ends on %s. Choose an earlier day.", say.Date(c.EndOn)))
	}
	return nil
}

// explain keeps the attestation, and issues the document that is owed before a change.
func explain(op *core.Op, r *requests.Request, c *contracts.Contract, to billing.Service) error {
	customer, err := op.Q.Customer(op, c.CustomerID)
	supply := documents.Supply{Plan: op.Catalog.Plan(to.Plan), Service: to, StartOn: r.EffectiveOn, EndOn: c.EndOn}
	return errors.Join(err, r.KeepAttestation(op, channel(op)), documents.Keep(op, c.CustomerID, r.ID, documents.BeforeChange(op, customer, c, supply)))
}

func load(op *core.Op, r *requests.Request) (*contracts.Contract, asked, error) {
	data, dataErr := requests.Data[asked](r)
	c, err := contracts.ByID(op, r.ContractID.ID())
	return c, data, errors.Join(dataErr, err)
}

// Approve carries out a change that waited for staff. If its day has passed meanwhile, it takes the next that is possible.
func Approve(op *core.Op, r *requests.Request, note lang.Text) error {
	if err := op.Actor.Require(core.Support); err != nil {
		return err
	}
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if c.Ended(op.Today) {
		return fault.Conflict(lang.T("この契約は、すでに終了しています。", "The contract has already ended."))
	}
	switch requests.Kind(r.Kind) {
	case requests.Plan:
		err = approvePlan(op, r, c, data)
	case requests.Size:
		r.EffectiveOn = max(r.EffectiveOn, op.Today+1)
		err = bookSize(op, r, c, data.Service)
	case requests.Extension:
		return extend(op, r, c, note)
	default:
		return errors.Join(setInspections(op, c, data), r.Move(op, requests.Done, lang.Sentences(lang.T("定期検査日を登録しました。", "The inspection dates are registered."), note)))
	}
	if err != nil {
		return err
	}
	return r.Move(op, requests.Booked, lang.Sentences(bookedFor(r.EffectiveOn), note))
}

func bookedFor(on billing.Date) lang.Text {
	return lang.F("%sから変更します。その前日まで、取り下げることができます。", "It takes effect on %s. You can withdraw it until the day before.", say.Date(on))
}

// Withdrawable reports whether the customer can still take a request back.
func Withdrawable(r *requests.Request, today billing.Date) bool {
	switch requests.Kind(r.Kind) {
	case requests.Plan, requests.Size, requests.End, requests.Snow, requests.Extension, requests.Inspection:
		return r.Undecided() || r.Is(requests.Booked) && r.EffectiveOn > today
	default:
		return false
	}
}

// Unbook undoes whatever a change has booked.
func Unbook(op *core.Op, r *requests.Request) error {
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if requests.Kind(r.Kind) == requests.End && !c.CooledOff() {
		if c.EndOn, c.EndReason = data.WasEndOn, ""; !c.EndOn.IsZero() {
			c.EndReason = contracts.EndTemporary
		}
		err = contracts.CheckPointFree(op, c.Contract)
		if fault.Is(err, fault.KindInvalid) {
			return fault.Conflict(lang.T("この場所では次の方のご契約が決まっているため、取り下げられません。お問い合わせください。",
				"The next occupant already has a contract here, so this cannot be withdrawn. Please contact us."))
		}
		if err != nil {
			return err
		}
		err = c.Save(op)
	}
	charges, chargesErr := op.Q.ChargesBetween(op, c.ID, c.ID)
	for _, charge := range charges {
		if charge.RequestID == r.ID && charge.BillID == 0 {
			err = errors.Join(err, op.Q.CancelCharge(op, charge.ID, op.Instant()))
		}
	}
	return errors.Join(err, chargesErr, op.Q.WithdrawRequestChanges(op, c.ID, r.ID, op.Instant()))
}

// WithdrawFrom withdraws a contract's changes that would take effect on or after a day, as it will be over by then.
func WithdrawFrom(op *core.Op, c *contracts.Contract, day billing.Date, kinds ...requests.Kind) error {
	for _, kind := range append(kinds, requests.Plan, requests.Size, requests.Snow, requests.Extension) {
		r, err := requests.About(op, requests.Subject(kind, c.ID))
		if r != nil && r.EffectiveOn >= day {
			err = errors.Join(Unbook(op, r), r.Move(op, requests.Withdrawn, lang.T("ご契約の終了にともない、取り下げました。", "Withdrawn, as the contract ends first.")))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Complete closes a booked change whose day has come, with the document that is owed after it.
func Complete(op *core.Op, r *requests.Request) error {
	c, _, err := load(op, r)
	if err != nil {
		return err
	}
	said := lang.F("%sから変更しました。", "The change took effect on %s.", say.Date(r.EffectiveOn))
	switch requests.Kind(r.Kind) {
	case requests.End:
		said = lang.F("%sにご契約が終了しました。最後のご請求は、検針値がそろいしだいお知らせします。", "Your contract ended on %s. The final bill follows once the readings are in.", say.Date(r.EffectiveOn))
		err = settleByHand(op, c, r.EffectiveOn, 0)
	case requests.Plan, requests.Size:
		customer, customerErr := op.Q.Customer(op, c.CustomerID)
		err = errors.Join(customerErr, documents.Keep(op, c.CustomerID, r.ID, documents.AfterChange(op, customer, c, r.EffectiveOn)))
		if after := c.On(r.EffectiveOn); requests.Kind(r.Kind) == requests.Size && !after.Measured {
			err = errors.Join(err, settleByHand(op, c, r.EffectiveOn, after.Size))
		}
	default:
	}
	return errors.Join(err, r.Move(op, requests.Done, said))
}
