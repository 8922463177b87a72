package invoicing

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

// wholeDue returns all that a bill asks for, on the due date of its terms.
func wholeDue(bill db.Bill) billing.Due { return billing.Due{Yen: ledger.Owed(bill), On: bill.DueOn} }

// RightDues returns the dues that a bill should have been issued with. They are its own, unless it was issued
// by a release that made every amount fall due on the first due date.
func RightDues(op *usecase.Op, bill db.Bill, terms billing.Terms) (billing.Dues, error) {
	if len(bill.Dues) > 0 {
		return bill.Dues, nil
	}
	if bill.ReplacesID == 0 {
		return op.Calendar.FirstDues(terms, wholeDue(bill), bill.IssuedOn), nil
	}
	earlier, err := billByID(op, bill.ReplacesID.ID())
	if err != nil {
		return nil, err
	}
	earlierDues, err := RightDues(op, earlier, terms)
	if err != nil {
		return nil, err
	}
	return op.Calendar.CorrectedDues(earlierDues, terms, wholeDue(bill), bill.IssuedOn), nil
}

// excuseIfBackdated gives time from today for a bill that is already due, and dated before one that has gone out.
// It cannot have been sent on its date, as one may that records a past month in its turn.
func (d *Draft) excuseIfBackdated(op *usecase.Op, bill db.Bill) (until billing.Date, err error) {
	alreadyDue := bill.IssuedOn < op.Today && bill.DueOn <= op.Today
	if !alreadyDue {
		return 0, nil
	}
	others, err := billsOf(op, d.Contract)
	if err != nil {
		return 0, err
	}
	outOfTurn := slices.ContainsFunc(others, func(other db.Bill) bool { return other.IssuedOn > bill.IssuedOn })
	if !outOfTurn {
		return 0, nil
	}
	return op.Calendar.DueIfIssued(d.Priced.Terms, op.Today), nil
}

// ReminderNames returns the names of the two reminders for one of a bill's due dates: nearly due, and overdue.
func ReminderNames(bill db.Bill, on billing.Date) (due, overdue string) {
	name := fmt.Sprint(bill.ID)
	if on != bill.DueOn {
		name += " " + on.String()
	}
	return "due " + name, "overdue " + name
}
