package payments

import (
	"context"
	"fmt"

	"mypage/billing"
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
	return eachIdle(ctx, app, app.Today()+remindAhead, remindOfBill)
}

func remindOfBill(op *usecase.Op, bill db.Bill) error {
	for _, due := range ledger.OpenDues(bill).By(op.Today + remindAhead) {
		if err := remindOfDueDate(op, bill, due.On); err != nil {
			return err
		}
	}
	return nil
}

func remindOfDueDate(op *usecase.Op, bill db.Bill, dueOn billing.Date) error {
	nearlyDue, overdue := invoicing.ReminderNames(bill, dueOn)
	switch {
	case dueOn >= op.Today && bill.Collector != db.ByPartner:
		return remindOnce(op, bill, nearlyDue, lang.T("まもなく支払期日です"))
	case bill.Collector == db.ByCustomer:
		return remindOnce(op, bill, overdue, lang.T("お支払いを確認できていません"))
	}
	return nil
}

// remindOnce looks first, to save writing a notice that has gone already.
func remindOnce(op *usecase.Op, bill db.Bill, name string, title lang.Text) error {
	sent, err := op.Q.NoticeSent(op, name)
	if err != nil {
		return fmt.Errorf("look for an earlier reminder: %w", err)
	}
	if sent {
		return nil
	}
	notice, err := receivables.Notice(op, bill, title, lang.Text{})
	if err != nil {
		return err
	}
	notice.Once = name
	return notices.Send(op, bill.CustomerID, notice)
}
