package invoicing

import (
	"context"
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
)

// InvoiceLeftovers invoices what waits for a next bill that will never come: interest on a final bill,
// a charge, or the shortfall of a customer who has left.
func InvoiceLeftovers(ctx context.Context, app *usecase.App) error {
	if err := app.Batches(ctx, invoiceLeftoverCharges); err != nil {
		return err
	}
	shortfalls, err := app.Store.Reads().Shortfalls(ctx)
	if err != nil {
		return fmt.Errorf("list the customers with a shortfall: %w", err)
	}
	for _, customer := range shortfalls {
		err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
			return invoiceShortfall(op, customer.ID)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func invoiceLeftoverCharges(op *usecase.Op, after int64) (lastID int64, err error) {
	page, err := contracts.After(op, after)
	if err != nil {
		return 0, err
	}
	if len(page) == 0 {
		return 0, nil
	}
	lastID = page[len(page)-1].ID
	ended := slices.DeleteFunc(page, func(contract *contracts.Contract) bool { return !contract.Ended(op.Today) })
	if len(ended) == 0 {
		return lastID, nil
	}
	g, err := NewGatherer(op)
	if err != nil {
		return 0, err
	}
	if err := g.cover(ended[0].ID, lastID); err != nil {
		return 0, err
	}
	for _, contract := range ended {
		charges, err := g.dueCharges(contract, nil, op.Today)
		if err != nil {
			return 0, err
		}
		if len(charges) == 0 {
			continue
		}
		if err := invoiceIfFinished(op, contract); err != nil {
			return 0, err
		}
	}
	return lastID, nil
}

// invoiceShortfall puts it on the customer's newest contract.
func invoiceShortfall(op *usecase.Op, customerID int64) error {
	credit, err := ledger.Credit(op, customerID)
	if err != nil {
		return err
	}
	if credit >= 0 {
		return nil
	}
	own, err := contracts.OfCustomer(op, customerID)
	if err != nil {
		return err
	}
	slices.Reverse(own)
	return invoiceIfFinished(op, own...)
}

// invoiceIfFinished invoices on the first of some contracts, if none of them will have another monthly bill.
func invoiceIfFinished(op *usecase.Op, all ...*contracts.Contract) error {
	finished, err := AllFinished(op, all)
	if err != nil {
		return err
	}
	if !finished {
		return nil
	}
	_, err = InvoiceNow(op, all[0])
	return err
}

// AllFinished reports whether none of some contracts will have another monthly bill.
func AllFinished(op *usecase.Op, all []*contracts.Contract) (bool, error) {
	for _, contract := range all {
		if !contract.Ended(op.Today) {
			return false, nil
		}
		_, unbilled, err := unbilledMonthsOf(op, contract)
		if err != nil {
			return false, err
		}
		if len(unbilled) > 0 {
			return false, nil
		}
	}
	return true, nil
}
