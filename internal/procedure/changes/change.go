// Package changes holds what can happen to a contract once it is formed: another plan or
// size, another first or last day, and the settings that some plans have.
package changes

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// asked is what a request keeps of the change. Its day is the request's own.
type asked struct {
	Service billing.Service `json:"service,omitzero"`
	// Unit is that of the size in Service. Resized is set when a change of plan brings a size of its own.
	Unit    billing.Unit `json:"unit,omitempty"`
	Resized bool         `json:"resized,omitempty"`
	Working lang.Text    `json:"working,omitzero"`
	// EndReason goes with an end. WasEndOn and WasEndReason are the end that it replaced.
	EndReason    string       `json:"end_reason,omitempty"`
	WasEndOn     billing.Date `json:"was_end_on,omitzero"`
	WasEndReason string       `json:"was_end_reason,omitempty"`
	// Ground goes with an imposed end, and Notice is the id of the termination notice behind one for arrears.
	Ground billing.Ground `json:"ground,omitempty"`
	Notice int64          `json:"notice,omitempty"`
	// Cancelled holds the ids of the requests that an end overtook.
	Cancelled []int64        `json:"cancelled,omitempty"`
	Days      []billing.Date `json:"days,omitempty"`
	From      billing.Date   `json:"from,omitzero"`
}

func about(c *contracts.Contract, kind requests.Kind, on billing.Date, data asked, facts ...requests.Fact) requests.New {
	return requests.New{
		Kind:       kind,
		CustomerID: c.CustomerID,
		ContractID: c.ID,
		Subject:    requests.Subject(kind, c.ID),
		On:         on,
		Data:       db.JSON(data),
		Facts:      append([]requests.Fact{c.SiteFact()}, facts...),
		Next:       lang.T("担当者が確認して、結果をお知らせします。"),
	}
}

func isKind(r *requests.Request, kinds ...requests.Kind) bool {
	return slices.Contains(kinds, requests.Kind(r.Kind))
}

// checkAhead refuses a day that is past, too far off, or not after the contract's first and before its end.
func checkAhead(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	return checkFrom(c, max(op.Today, c.StartOn)+1, on)
}

func checkFrom(c *contracts.Contract, first, on billing.Date) error {
	switch {
	case on < first || on > first.Anniversary().Anniversary():
		return fault.Invalid("on", lang.F("%sから2年以内の日付にしてください。", display.Date(first)))
	case !c.EndOn.IsZero() && on >= c.EndOn:
		return fault.Invalid("on", lang.F("このご契約は%sに終了します。それより前の日付にしてください。", display.Date(c.EndOn)))
	}
	return nil
}

// enclose issues a document with a request, to go with its next notice.
func enclose(op *usecase.Op, r *requests.Request, c *contracts.Contract, purpose notices.Purpose, write documents.Write) error {
	id, err := documents.IssueFor(op, c, r.ID, write)
	r.Enclose(notices.Formal{Purpose: purpose, Documents: []int64{id}})
	return err
}

// addExplained opens a request that needs the attestation, and sends the document that is owed before the change.
func addExplained(op *usecase.Op, c *contracts.Contract, n requests.New, explanation documents.Write) (*requests.Request, error) {
	n.Quiet = true
	r, err := requests.Add(op, n)
	if err != nil {
		return nil, err
	}
	if err := r.KeepAttestation(op, requests.ChannelOf(op.Actor)); err != nil {
		return nil, err
	}
	if err := enclose(op, r, c, notices.ForChange, explanation); err != nil {
		return nil, err
	}
	return r, r.Acknowledge(op, n.Next)
}

func load(op *usecase.Op, r *requests.Request) (*contracts.Contract, asked, error) {
	data, err := requests.Data[asked](r)
	if err != nil {
		return nil, data, err
	}
	c, err := contracts.ByID(op, r.ContractID.ID())
	return c, data, err
}

// ifConfirmedLate is on the check page of a change that waits for staff, so that a later day is no surprise.
func ifConfirmedLate() requests.Fact {
	return requests.Is(lang.T("確認がその日を過ぎたとき"), lang.T("次に変更できる日から適用します。"))
}

// Approve carries out a change that waited for staff. If its day has passed meanwhile, it takes the next that is possible.
func Approve(op *usecase.Op, r *requests.Request, note lang.Text) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if c.Ended(op.Today) {
		return fault.Conflict(lang.T("この契約は、すでに終了しています。"))
	}
	switch requests.Kind(r.Kind) {
	case requests.Plan:
		return approvePlan(op, r, c, data, note)
	case requests.Size:
		return approveSize(op, r, c, data, note)
	case requests.Extension:
		return extend(op, r, c, note)
	default:
		if err := setInspections(op, c, data); err != nil {
			return err
		}
		return r.Move(op, requests.Done, lang.Sentences(lang.T("定期検査日を登録しました。"), note))
	}
}

func bookedFor(on billing.Date) lang.Text {
	return lang.F("%sから変更します。その前日まで、取り下げることができます。", display.Date(on))
}

// Withdrawable reports whether the customer can still take a request back.
func Withdrawable(r *requests.Request, today billing.Date) bool {
	return isKind(r, requests.Plan, requests.Size, requests.End, requests.Snow, requests.Extension, requests.Inspection) &&
		(r.Undecided() || r.Is(requests.Booked) && r.EffectiveOn > today)
}

// Drop undoes whatever a change has booked, and closes it. Changes that rested on it lapse.
func Drop(op *usecase.Op, r *requests.Request, to requests.State, said lang.Text) error {
	if isKind(r, requests.End, requests.Imposed) {
		return dropEnd(op, r, to, said)
	}
	c, _, err := load(op, r)
	if err != nil {
		return err
	}
	if err := cancel(op, c, r, to, said); err != nil {
		return err
	}
	if err := restoreFallback(op, c); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// cancel closes one request, with the rows of the history and the settlement that it booked.
func cancel(op *usecase.Op, c *contracts.Contract, r *requests.Request, to requests.State, said lang.Text) error {
	if err := unbook(op, c, r); err != nil {
		return err
	}
	return r.Move(op, to, said)
}

func unbook(op *usecase.Op, c *contracts.Contract, r *requests.Request) error {
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return err
	}
	for _, charge := range charges {
		if charge.RequestID != r.ID || charge.BillID != 0 {
			continue
		}
		if err := op.Q.CancelCharge(op, charge.ID, op.Instant()); err != nil {
			return err
		}
	}
	if err := op.Q.WithdrawRequestChanges(op, c.ID, r.ID, op.Instant()); err != nil {
		return err
	}
	c.Changes, err = op.Q.Changes(op, c.ID)
	return err
}

// Complete closes a booked change whose day has come, with the document that is owed after it.
func Complete(op *usecase.Op, r *requests.Request) error {
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	said := lang.F("%sから変更しました。", display.Date(r.EffectiveOn))
	switch requests.Kind(r.Kind) {
	case requests.End, requests.Imposed:
		return completeEnd(op, r, c)
	case requests.Plan, requests.Size:
		// Releases before schema 14 could book a size in one unit onto a plan in another.
		if why := whyOutdated(op, c, r, data); !why.IsZero() {
			return lapse(op, c, r, why)
		}
		if err := confirm(op, r, c); err != nil {
			return err
		}
	default:
	}
	if err := r.Move(op, requests.Done, said); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// confirm writes the document of a change that has taken effect, and asks staff for any settlement that no formula gives.
func confirm(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	on := r.EffectiveOn
	before, after := c.ServiceBefore(r.ID, on), c.On(on).Service
	if err := enclose(op, r, c, notices.ForChange, documents.AfterChange(before, on)); err != nil {
		return err
	}
	if !reduces(op, before, after) {
		return nil
	}
	return settleByHand(op, c, on, after.Size)
}

// reduces reports whether a change lowers an agreed size, within one unit.
func reduces(op *usecase.Op, from, to billing.Service) bool {
	return !to.Measured && to.Size < from.Size && op.Catalog.Plan(from.Plan).Unit == op.Catalog.Plan(to.Plan).Unit
}
