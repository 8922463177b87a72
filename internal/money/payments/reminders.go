package payments

import (
	"context"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/lang"
	"mypage/store/db"
)

// remindAhead is how many days before its due date a customer is reminded of a bill.
const remindAhead = 5

// Remind tells customers, once each, of amounts that are nearly due and of those that they are late with.
// A bill that is being collected needs no reminder, and one that waits on us is never late.
func Remind(ctx context.Context, app *usecase.App) error {
	return eachIdle(ctx, app, app.Today()+remindAhead, func(op *usecase.Op, bill db.Bill) error {
		for _, due := range ledger.OpenDues(bill).By(op.Today + remindAhead) {
			nearlyDue, overdue := invoicing.ReminderNames(bill, due.On)
			var err error
			switch {
			case due.On >= op.Today && bill.Collector != db.ByPartner:
				err = remind(op, bill, nearlyDue, lang.T("まもなく支払期日です"))
			case bill.Collector == db.ByCustomer:
				err = remind(op, bill, overdue, lang.T("お支払いを確認できていません"))
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func remind(op *usecase.Op, bill db.Bill, once string, title lang.Text) error {
	sent, err := op.Q.NoticeSent(op, once)
	if err != nil || sent {
		return err
	}
	notice, err := receivables.Notice(op, bill, title, lang.Text{})
	if err != nil {
		return err
	}
	notice.Once = once
	return notices.Send(op, bill.CustomerID, notice)
}
