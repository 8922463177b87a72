package invoicing

import (
	"context"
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
		return err
	}
	for _, customer := range shortfalls {
		err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error { return invoiceShortfall(op, customer.ID) })
		if err != nil {
			return err
		}
	}
	return nil
}

func invoiceLeftoverCharges(op *usecase.Op, after int64) (last int64, err error) {
	batch, err := contracts.After(op, after)
	if err != nil || len(batch) == 0 {
		return 0, err
	}
	last = batch[len(batch)-1].ID
	batch = slices.DeleteFunc(batch, func(c *contracts.Contract) bool { return !c.Ended(op.Today) })
	if len(batch) == 0 {
		return last, nil
	}
	g, err := NewGatherer(op)
	if err != nil {
		return 0, err
	}
	if err := g.cover(batch[0].ID, last); err != nil {
		return 0, err
	}
	for _, c := range batch {
		charges, err := g.dueCharges(c, nil, op.Today)
		if err != nil {
			return 0, err
		}
		if len(charges) == 0 {
			continue
		}
		if err := invoiceIfFinished(op, c); err != nil {
			return 0, err
		}
	}
	return last, nil
}

func invoiceShortfall(op *usecase.Op, customerID int64) error {
	credit, err := ledger.Credit(op, customerID)
	if err != nil || credit >= 0 {
		return err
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
	if err != nil || !finished {
		return err
	}
	_, err = InvoiceNow(op, all[0])
	return err
}

// AllFinished reports whether none of some contracts will have another monthly bill.
func AllFinished(op *usecase.Op, all []*contracts.Contract) (bool, error) {
	for _, c := range all {
		if finished, err := finished(op, c); err != nil || !finished {
			return false, err
		}
	}
	return true, nil
}
