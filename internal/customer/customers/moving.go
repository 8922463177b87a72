package customers

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Address is where post goes.
type Address struct{ PostalCode, Line string }

// Words writes it on one line.
func (a Address) Words() lang.Text {
	return lang.Join(lang.Same(" "), lang.Same(a.PostalCode), lang.Same(a.Line))
}

// ForwardPost has a customer's post go to another address from a day.
//
//access:step
func ForwardPost(op *usecase.Op, customerID int64, to Address, from billing.Date) error {
	err := op.Q.SetNextAddress(op, db.SetNextAddressParams{
		ID:             customerID,
		MovingOn:       from,
		NextPostalCode: to.PostalCode,
		NextAddress:    to.Line,
	})
	if err != nil {
		return fmt.Errorf("store the forwarding address: %w", err)
	}
	return nil
}

func clearForwarding(op *usecase.Op, customerID int64) error {
	return ForwardPost(op, customerID, Address{}, 0)
}

// KeepPost calls off the forwarding that was to start on a day.
//
//access:step
func KeepPost(op *usecase.Op, customerID int64, from billing.Date) error {
	c, err := op.Q.Customer(op, customerID)
	if err != nil {
		return fmt.Errorf("load the customer: %w", err)
	}
	if c.MovingOn != from {
		return nil
	}
	return clearForwarding(op, customerID)
}

// CompleteMoves changes the postal address of those whose day has come.
func CompleteMoves(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, _ int64) (int64, error) {
		moved, err := op.Q.CustomersMovedBy(op, op.Today)
		if err != nil {
			return 0, fmt.Errorf("find the customers who have moved: %w", err)
		}
		for _, c := range moved {
			if err := completeMove(op, c); err != nil {
				return 0, err
			}
		}
		// Those who are done drop out of the query, so it runs again until it finds nobody.
		return int64(len(moved)), nil
	})
}

func completeMove(op *usecase.Op, c db.Customer) error {
	c.PostalCode = c.NextPostalCode
	c.Address = c.NextAddress
	if err := Save(op, c); err != nil {
		return err
	}
	if err := clearForwarding(op, c.ID); err != nil {
		return err
	}
	return op.Audit("customer.moved", c.ID, lang.T("郵便の送り先を、引越し先に変更"))
}
