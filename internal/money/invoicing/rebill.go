package invoicing

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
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
// Each of those needs billing staff, so support can move a day only where no bill is touched.
//
//access:step
func Rebill(op *usecase.Op, contract *contracts.Contract, why lang.Text) (Rebilled, error) {
	done, err := RebillTogether(op, []*contracts.Contract{contract}, why)
	if err != nil {
		return Rebilled{}, err
	}
	return done[0], nil
}

// RebillTogether is Rebill for several contracts of one customer. It also corrects the bills with these ids,
// which have lost a charge.
//
//access:step
func RebillTogether(
	op *usecase.Op, all []*contracts.Contract, why lang.Text, alsoCorrect ...int64,
) ([]Rebilled, error) {
	done := make([]Rebilled, len(all))
	// Voiding goes first, as it frees money, and a correction's notice says what is left to pay.
	for i, contract := range all {
		done[i].Contract = contract
		if err := done[i].voidUnsupplied(op, why); err != nil {
			return nil, err
		}
	}
	for i, contract := range all {
		if err := done[i].correctRedated(op, why, alsoCorrect); err != nil {
			return nil, err
		}
		if err := op.Q.DropContractHolds(op, contract.ID); err != nil {
			return nil, fmt.Errorf("drop the contract's held bills: %w", err)
		}
		if err := done[i].issueMissing(op); err != nil {
			return nil, err
		}
	}
	return done, nil
}

// isRedated reports whether a bill in force is for other days than its contract now supplies.
func (r *Rebilled) isRedated(bill db.Bill) bool {
	return InForce(bill) && r.Contract.Supplied(bill.Month) != daysOf(bill)
}

func (r *Rebilled) voidUnsupplied(op *usecase.Op, why lang.Text) error {
	bills, err := billsOf(op, r.Contract)
	if err != nil {
		return err
	}
	for _, bill := range slices.Backward(bills) {
		if !r.isRedated(bill) || r.Contract.Billable(bill.Month) {
			continue
		}
		voided, err := voidOne(op, bill.ID, why)
		if err != nil {
			return err
		}
		r.Voided = append(r.Voided, voided)
	}
	return nil
}

func (r *Rebilled) correctRedated(op *usecase.Op, why lang.Text, alsoCorrect []int64) error {
	bills, err := billsOf(op, r.Contract)
	if err != nil {
		return err
	}
	for _, bill := range slices.Backward(bills) {
		lostCharge := !isVoid(bill) && slices.Contains(alsoCorrect, bill.ID)
		if !r.isRedated(bill) && !lostCharge {
			continue
		}
		made, err := Correct(op, bill, why)
		if err != nil {
			return err
		}
		if made != nil {
			r.Corrected = append(r.Corrected, *made)
		}
	}
	return nil
}

// issueMissing bills the months that a run has passed, or holds them. Later ones wait for their run.
func (r *Rebilled) issueMissing(op *usecase.Op) error {
	known, unbilled, err := unbilledMonthsOf(op, r.Contract)
	if err != nil {
		return err
	}
	for _, month := range unbilled {
		if month > known.lastBilled {
			break
		}
		if err := r.issueOrHold(op, month); err != nil {
			return err
		}
	}
	return nil
}

func (r *Rebilled) issueOrHold(op *usecase.Op, month billing.Month) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	// Each month has its own gatherer, as the one before may have billed the charges that it read.
	g, err := NewGatherer(op)
	if err != nil {
		return err
	}
	tried, err := g.tryDraft(r.Contract, month, op.Today)
	if err != nil {
		return err
	}
	if tried.isHeld() {
		r.Held = append(r.Held, lang.F("%s：%s", display.BillMonth(month), tried.held))
		return tried.hold(op, month)
	}
	bill, err := issue(op, tried.draft, op.Today)
	if err != nil {
		return err
	}
	r.Issued = append(r.Issued, bill)
	return auditIssue(op, "bill.late", bill)
}
