package relief

import (
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Ask is an application for some of the four measures.
type Ask struct {
	ContractID, DisasterID int64
	Defer, NoUse, Works    bool
	Unusable               billing.Unusable
	// Reason asks for an exception, from outside the area or past the deadline.
	Reason string
}

// Measures names what was asked for or granted.
func Measures(r db.Relief) (names []lang.Text) {
	for _, m := range []struct {
		on   bool
		name lang.Text
	}{{r.DeferDue, DeferName}, {r.NoUse, NoUseName}, {r.UnusableSize > 0, UnusableName}, {r.Works, WorksName}} {
		if m.on {
			names = append(names, m.name)
		}
	}
	return names
}

// The names of the measures.
var (
	DeferName    = lang.T("支払期日の延長")
	NoUseName    = lang.T("電気を使わなかった日の割引")
	UnusableName = lang.T("使えなくなった設備の基本料金の免除")
	WorksName    = lang.T("工事費の免除")
)

// Apply takes an application. A former customer can make one too.
func Apply(op *usecase.Op, a Ask) (*requests.Request, error) {
	c, contractErr := contracts.Own(op, a.ContractID)
	d, err := ByID(op, a.DisasterID)
	if err := errors.Join(op.Actor.MayChange(op.Actor.CustomerID), contractErr, err); err != nil {
		return nil, err
	}
	row := db.Relief{DeferDue: a.Defer, NoUse: a.NoUse, Works: a.Works, UnusableSize: a.Unusable.Size}
	_, refusal := d.Standing(c, op.Today)
	if err := a.check(op, c, d, refusal); err != nil {
		return nil, err
	}
	facts := []requests.Fact{c.SiteFact(), requests.Is(lang.T("relief claim|災害"), lang.Same(d.Name)), requests.Is(lang.T("措置"), lang.List(Measures(row)...)),
		requests.Is(lang.T("例外の理由"), lang.Sentences(refusal, lang.Same(a.Reason)))}
	if a.Unusable.Size > 0 {
		facts = append(facts, requests.Is(lang.T("使えない設備"), lang.F("%s、%sまで", display.Size(a.Unusable.Size, c.PlanOn(d.OccurredOn).Unit), display.Date(a.Unusable.Until))))
	}
	r, err := requests.Add(op, requests.New{Kind: requests.Relief, Exception: !refusal.IsZero(), CustomerID: c.CustomerID, ContractID: c.ID, Facts: facts,
		Subject: fmt.Sprint(requests.Subject(requests.Relief, c.ID), " ", d.ID),
		Next:    lang.T("担当者が確認して、結果をお知らせします。罹災証明書は、あとからこのページで添付できます。")})
	if err != nil {
		return nil, err
	}
	return r, op.Q.AddRelief(op, db.AddReliefParams{RequestID: r.ID, DisasterID: d.ID, ContractID: c.ID, DeferDue: a.Defer, NoUse: a.NoUse,
		UnusableSize: a.Unusable.Size, UnusableUntilOn: a.Unusable.Until, Works: a.Works})
}

func (a Ask) check(op *usecase.Op, c *contracts.Contract, d *Disaster, refusal lang.Text) error {
	earlier, err := op.Q.CustomerReliefs(op, db.Ref(c.CustomerID))
	if err != nil {
		return err
	}
	for _, row := range earlier {
		if had := row.Relief; had.Granted && had.ContractID == c.ID && had.DisasterID == d.ID {
			a.Defer, a.NoUse, a.Works = a.Defer && !had.DeferDue, a.NoUse && !had.NoUse, a.Works && !had.Works
			if had.UnusableSize == a.Unusable.Size && had.UnusableUntilOn >= a.Unusable.Until {
				a.Unusable.Size = 0
			}
		}
	}
	switch state := c.On(d.OccurredOn); {
	case !a.Defer && !a.NoUse && !a.Works && a.Unusable.Size <= 0:
		return fault.Invalid("measures", lang.T("まだ受けていない措置を、1つ以上選んでください。"))
	case !refusal.IsZero() && a.Reason == "":
		return fault.Invalid("reason", lang.Sentences(refusal, lang.T("例外をご希望のときは、事情をお書きください。")))
	case !state.Measured && a.Unusable.Size > state.Size:
		return fault.Invalid("unusable", lang.F("ご契約の大きさ（%s）以内にしてください。", display.Size(state.Size, c.PlanOn(d.OccurredOn).Unit)))
	case a.Unusable.Size > 0 && a.Unusable.Until < d.OccurredOn:
		return fault.Invalid("until", lang.T("使えなかった最後の日（見込み）を、災害の日以降で入力してください。"))
	}
	return nil
}

// Approve grants the measures, and corrects the bills already issued.
func Approve(op *usecase.Op, r *requests.Request, note lang.Text) ([]invoicing.Correction, error) {
	made, err := regrant(op, r, true, lang.T("災害特別措置を適用しました。"))
	if err != nil {
		return nil, err
	}
	return made, r.Move(op, requests.Done, lang.Sentences(lang.F("特別措置を適用しました。発行済みのご請求は、%d件を訂正しました。", len(made)), note))
}

// Revoke takes granted measures back, through corrections.
func Revoke(op *usecase.Op, r *requests.Request, why lang.Text) ([]invoicing.Correction, error) {
	made, err := regrant(op, r, false, lang.T("災害特別措置を取り消しました。"))
	return made, errors.Join(err, r.Move(op, requests.Rejected, why))
}

func regrant(op *usecase.Op, r *requests.Request, granted bool, why lang.Text) (made []invoicing.Correction, err error) {
	row, rowErr := op.Q.Relief(op, r.ID)
	d, disasterErr := op.Q.Disaster(op, row.DisasterID)
	own, err := contracts.OfCustomer(op, r.CustomerID.ID())
	if err := errors.Join(op.Actor.Require(access.Billing), rowErr, disasterErr, err, op.Q.GrantRelief(op, r.ID, granted)); err != nil {
		return nil, err
	}
	for _, c := range own {
		bills, err := reached(op, c, row, d.OccurredOn)
		if err != nil {
			return nil, err
		}
		for _, bill := range bills {
			one, err := invoicing.Correct(op, bill, why)
			if err != nil {
				return nil, err
			}
			if one != nil {
				made = append(made, *one)
			}
		}
	}
	return made, nil
}

// reached lists a contract's bills that measures can alter, oldest first. On the customer's other contracts, only works are waived.
func reached(op *usecase.Op, c *contracts.Contract, r db.Relief, disaster billing.Date) ([]db.Bill, error) {
	bills, billsErr := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	slices.Reverse(bills)
	return slices.DeleteFunc(bills, func(b db.Bill) bool {
		charged := slices.ContainsFunc(charges, func(ch db.Charge) bool { return ch.BillID.ID() == b.ID && ch.Kind != string(billing.LineInterest) })
		within := c.ID == r.ContractID && b.FromOn <= billing.ReliefLimit(disaster)
		return !b.VoidedOn.IsZero() || b.Month < disaster.Month()-1 || !within && !charged
	}), errors.Join(billsErr, err)
}
