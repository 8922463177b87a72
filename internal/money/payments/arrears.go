package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

// Age is what is overdue by up to so many days. The last has no upper bound.
type Age struct {
	From, UpTo int
	Bills, Yen int64
}

// Debt is the part of a bill whose due date has passed, and the first such date.
type Debt struct {
	Bill  db.Bill
	Yen   int64
	Since billing.Date
}

// Debts is all that is owed and should have come by now, or that no bill asks for yet.
type Debts struct {
	Ages []Age
	// Late is the oldest that customers are late with.
	Late []Debt
	// Uncollected is the oldest of those that still wait on us, which together come to UncollectedYen.
	Uncollected    []Debt
	UncollectedYen int64
	Shortfalls     []db.ShortfallsRow
}

// ArrearsShown is how many bills of each kind are listed at once.
const ArrearsShown = 200

const daysInAge = 30

// Arrears sums the debts by age. Its list of late bills holds those at most so many days late, or with 0 all.
func Arrears(op *usecase.Op, upTo int) (Debts, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return Debts{}, err
	}
	shortfalls, err := op.Q.Shortfalls(op)
	if err != nil {
		return Debts{}, fmt.Errorf("list the customers with a shortfall: %w", err)
	}
	debts := Debts{
		Ages:       []Age{{From: 1, UpTo: 30}, {From: 31, UpTo: 60}, {From: 61, UpTo: 90}, {From: 91}},
		Shortfalls: shortfalls,
	}
	pages := &openBillPages{dueBy: op.Today - 1}
	for {
		rows, err := pages.next(op)
		if err != nil {
			return Debts{}, err
		}
		if len(rows) == 0 {
			return debts, nil
		}
		for _, row := range rows {
			debts.add(row.Bill, op.Today, upTo)
		}
	}
}

func (d *Debts) add(bill db.Bill, today billing.Date, upTo int) {
	passed := ledger.OpenDues(bill).By(today - 1)
	if len(passed) == 0 || bill.Collector == db.ByPartner {
		return
	}
	debt := Debt{Bill: bill, Yen: passed.Total(), Since: passed[0].On}
	if bill.Collector == db.ByUs {
		d.UncollectedYen += debt.Yen
		d.Uncollected = appendIfRoom(d.Uncollected, debt)
		return
	}
	// A bill counts once, at its oldest age, while each of its amounts has an age of its own.
	daysLate := int(today - debt.Since)
	d.ageOf(daysLate).Bills++
	for _, due := range passed {
		d.ageOf(int(today - due.On)).Yen += due.Yen
	}
	if upTo == 0 || daysLate <= upTo {
		d.Late = appendIfRoom(d.Late, debt)
	}
}

func (d *Debts) ageOf(daysLate int) *Age {
	oldest := len(d.Ages) - 1
	return &d.Ages[min(oldest, (daysLate-1)/daysInAge)]
}

func appendIfRoom(list []Debt, debt Debt) []Debt {
	if len(list) == ArrearsShown {
		return list
	}
	return append(list, debt)
}
