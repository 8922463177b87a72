package dossier

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/lang"
	"mypage/store/db"
)

// Bill is one of the customer's bills, void or not.
type Bill struct {
	invoicing.Summary
	CanCorrect      bool
	CanWriteOff     bool
	CanUndoWriteOff bool
}

// Payment is one of the customer's payments, reversed or not.
type Payment struct {
	ID         int64
	PaidOn     billing.Date
	Method     lang.Text
	Yen        int64
	Reversed   bool
	CanReverse bool
}

func billsOf(op *usecase.Op, customerID int64) ([]Bill, error) {
	first := billing.NewMonth(billing.FirstYear, 1)
	last := billing.NewMonth(billing.LastYear, 12)
	rows, err := op.Q.CustomerBillsBetween(op, customerID, first, last)
	if err != nil {
		return nil, fmt.Errorf("list the customer's bills: %w", err)
	}
	bills := make([]Bill, len(rows))
	for i, row := range rows {
		canChange := op.Actor.Has(access.Billing) && row.VoidedOn.IsZero()
		bills[i] = Bill{
			Summary:         invoicing.Summarise(row, op.Today),
			CanCorrect:      canChange,
			CanWriteOff:     canChange && row.Outstanding > 0,
			CanUndoWriteOff: canChange && row.WrittenOff > 0,
		}
	}
	return bills, nil
}

func paymentsOf(op *usecase.Op, customerID int64) ([]Payment, error) {
	rows, err := op.Q.CustomerPayments(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("list the customer's payments: %w", err)
	}
	received := make([]Payment, len(rows))
	for i, row := range rows {
		reversed := !row.ReversedOn.IsZero()
		received[i] = Payment{
			ID:         row.ID,
			PaidOn:     row.PaidOn,
			Method:     payments.MethodName(row.Method),
			Yen:        row.Amount,
			Reversed:   reversed,
			CanReverse: op.Actor.Has(access.Billing) && !reversed,
		}
	}
	return received, nil
}
