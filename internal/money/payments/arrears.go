package payments

import (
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
func Arrears(op *usecase.Op, upTo int) (debts Debts, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return debts, err
	}
	if debts.Shortfalls, err = op.Q.Shortfalls(op); err != nil {
		return debts, err
	}
	debts.Ages = []Age{{From: 1, UpTo: 30}, {From: 31, UpTo: 60}, {From: 61, UpTo: 90}, {From: 91}}
	for walk := (&cursor{dueBy: op.Today - 1}); ; {
		rows, err := walk.next(op)
		if err != nil || len(rows) == 0 {
			return debts, err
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
		d.Uncollected = listed(d.Uncollected, debt)
		return
	}
	ageOf := func(due billing.Date) *Age { return &d.Ages[min(len(d.Ages)-1, int(today-due-1)/daysInAge)] }
	ageOf(debt.Since).Bills++
	for _, due := range passed {
		ageOf(due.On).Yen += due.Yen
	}
	if upTo == 0 || int(today-debt.Since) <= upTo {
		d.Late = listed(d.Late, debt)
	}
}

func listed(list []Debt, debt Debt) []Debt {
	if len(list) == ArrearsShown {
		return list
	}
	return append(list, debt)
}
