package invoicing

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Rebilled is what became of a contract's bills when its first or last day changed.
type Rebilled struct {
	Contract       *contracts.Contract
	Corrected      []Correction
	Voided, Issued []db.Bill
	// Held says, for each month that could not be priced, what it waits for.
	Held []lang.Text
}

// Rebill brings a contract's bills into line with the days that it now supplies: it voids those with no day left,
// corrects those whose days differ, and issues the months that a bill run has passed.
func Rebill(op *usecase.Op, c *contracts.Contract, why lang.Text) (Rebilled, error) {
	done, err := RebillTogether(op, []*contracts.Contract{c}, why)
	if err != nil {
		return Rebilled{}, err
	}
	return done[0], nil
}

// RebillTogether is Rebill for several contracts of one customer. It also corrects the bills with these ids,
// which have lost a charge.
func RebillTogether(op *usecase.Op, all []*contracts.Contract, why lang.Text, alsoCorrect ...int64) ([]Rebilled, error) {
	done := make([]Rebilled, len(all))
	// Voiding goes first, as it frees money, and a correction's notice says what is left to pay.
	for i, c := range all {
		done[i].Contract = c
		if err := done[i].voidUnsupplied(op, why); err != nil {
			return nil, err
		}
	}
	for i, c := range all {
		if err := done[i].correctRedated(op, why, alsoCorrect); err != nil {
			return nil, err
		}
		if err := op.Q.DropContractHolds(op, c.ID); err != nil {
			return nil, err
		}
		if err := done[i].issueMissing(op); err != nil {
			return nil, err
		}
	}
	return done, nil
}

// isRedated reports whether a bill in force is for other days than its contract now supplies.
func (r *Rebilled) isRedated(bill db.Bill) bool {
	return InForce(bill) && r.Contract.Supplied(bill.Month) != billing.Span{From: bill.FromOn, To: bill.ToOn}
}

func (r *Rebilled) voidUnsupplied(op *usecase.Op, why lang.Text) error {
	bills, err := op.Q.OwnContractBills(op, r.Contract.ID, r.Contract.CustomerID)
	if err != nil {
		return err
	}
	for _, bill := range slices.Backward(bills) {
		if !r.isRedated(bill) || r.Contract.Billable(bill.Month) {
			continue
		}
		if err := r.void(op, bill, why); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rebilled) correctRedated(op *usecase.Op, why lang.Text, alsoCorrect []int64) error {
	bills, err := op.Q.OwnContractBills(op, r.Contract.ID, r.Contract.CustomerID)
	if err != nil {
		return err
	}
	for _, bill := range slices.Backward(bills) {
		lostCharge := bill.VoidedOn.IsZero() && slices.Contains(alsoCorrect, bill.ID)
		if !r.isRedated(bill) && !lostCharge {
			continue
		}
		if err := r.correct(op, bill, why); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rebilled) correct(op *usecase.Op, bill db.Bill, why lang.Text) error {
	made, err := Correct(op, bill, why)
	if made != nil {
		r.Corrected = append(r.Corrected, *made)
	}
	return err
}

// void takes a bill away. Its one-off charges wait for another, and what was paid on it becomes credit.
func (r *Rebilled) void(op *usecase.Op, bill db.Bill, why lang.Text) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	// The caller's copy may be from before credit of the same act reached it.
	bill, err := op.Q.Bill(op, bill.ID)
	if err != nil {
		return err
	}
	if err := retire(op, bill); err != nil {
		return err
	}
	if err := op.Q.UnbillCharges(op, bill.ContractID, db.Ref(bill.ID)); err != nil {
		return err
	}
	paid, err := ledger.Void(op, bill)
	if err != nil {
		return err
	}
	if err := ledger.UseCredit(op, bill.CustomerID); err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	r.Voided = append(r.Voided, bill)
	if err := op.Audit("bill.void", bill.CustomerID, lang.F("請求 %s を取消", bill.Number)); err != nil {
		return err
	}
	return notices.Send(op, bill.CustomerID, notices.Notice{
		Title: lang.F("%sを取り消しました", Title(bill)),
		Body:  lang.Sentences(why, lang.F("このご請求（%s）のお支払いは、要りません。", display.Yen(bill.Total)), leftOver(paid)),
		Link:  "/bills/" + bill.Number,
	})
}

// issueMissing bills the months that a run has passed, or holds them. Later ones wait for their run.
func (r *Rebilled) issueMissing(op *usecase.Op) error {
	c := r.Contract
	known, err := knownMonths(op)
	if err != nil {
		return err
	}
	billed, err := op.Q.BilledSpansBetween(op, c.ID, c.ID)
	if err != nil {
		return err
	}
	for _, m := range known.lacking(c, billed, op.Today) {
		if m > known.lastBilled {
			break
		}
		if err := r.issueOrHold(op, m); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rebilled) issueOrHold(op *usecase.Op, m billing.Month) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	// Each month has its own gatherer, as the one before may have billed the charges that it read.
	g, err := NewGatherer(op)
	if err != nil {
		return err
	}
	draft, err := g.Draft(r.Contract, m, op.Today)
	if cause, held := errors.AsType[*billing.PriceError](err); held {
		r.Held = append(r.Held, lang.F("%s：%s", display.BillMonth(m), display.PriceError(cause)))
		return op.Q.HoldBill(op, db.HoldBillParams{Month: m, ContractID: r.Contract.ID, Cause: string(cause.Cause), DetailText: display.PriceError(cause)})
	}
	if err != nil {
		return err
	}
	bill, err := issue(op, draft, op.Today)
	if err != nil {
		return err
	}
	r.Issued = append(r.Issued, bill)
	return op.Audit("bill.late", bill.CustomerID, lang.F("請求 %s を発行（%s）", bill.Number, display.Yen(bill.Total)))
}
