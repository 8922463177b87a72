package payments

import (
	"context"
	"errors"
	"slices"

	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
	"mypage/internal/notices"
	"mypage/internal/say"
)

// remindAhead is how many days before its due date a customer is reminded of a bill.
const remindAhead = 5

// Remind tells customers, once each, of bills that are nearly due and of those that are overdue.
func Remind(ctx context.Context, app *core.App) error {
	return eachOpen(ctx, app, app.Today()+remindAhead, func(op *core.Op, row db.OpenBillsAfterRow) error {
		bill := row.Bill
		due, overdue := invoicing.ReminderNames(bill.ID)
		n := notices.Notice{Once: due, Title: lang.T("まもなく支払期日です", "Your bill is nearly due"), Link: "/bills/" + bill.Number}
		if bill.DueOn < op.Today {
			n.Once, n.Title = overdue, lang.T("お支払いを確認できていません", "Your bill is overdue")
		}
		if sent, err := op.Q.NoticeSent(op, n.Once); err != nil || sent || row.Collecting && n.Once == overdue {
			return err
		}
		how, _, err := HowToPay(op, bill)
		n.Body = lang.Sentences(lang.F("%s：%s、支払期日は%sです。", "%s: %s, due on %s.", invoicing.Title(bill), say.Yen(bill.Outstanding), say.Date(bill.DueOn)), how)
		return errors.Join(err, notices.Send(op, bill.CustomerID, n))
	})
}

// Age is the overdue bills up to so many days late. The last has no upper bound.
type Age struct {
	From, UpTo int
	Bills, Yen int64
}

// ArrearsShown is how many overdue bills are listed at once.
const ArrearsShown = 200

// Arrears sums the overdue bills by age, and lists the oldest of those at most so many days late.
func Arrears(op *core.Op, upTo int) (ages []Age, oldest []db.Bill, err error) {
	if err := op.Actor.Require(core.Billing); err != nil {
		return nil, nil, err
	}
	ages = []Age{{From: 1, UpTo: 30}, {From: 31, UpTo: 60}, {From: 61, UpTo: 90}, {From: 91}}
	for walk := (&cursor{dueBy: op.Today - 1}); ; {
		rows, err := walk.next(op)
		if err != nil || len(rows) == 0 {
			return ages, oldest, err
		}
		for _, row := range slices.DeleteFunc(rows, func(row db.OpenBillsAfterRow) bool { return row.AssignedTo != "" }) {
			late := int(op.Today - row.Bill.DueOn)
			age := &ages[min(len(ages)-1, (late-1)/30)]
			age.Bills, age.Yen = age.Bills+1, age.Yen+row.Bill.Outstanding
			if len(oldest) < ArrearsShown && (upTo == 0 || late <= upTo) {
				oldest = append(oldest, row.Bill)
			}
		}
	}
}
