// Package receivables says what becomes of an open bill: who collects it, how much and when, and whether
// the customer is late. After any event that touches money, [Review] brings the account into line with that.
package receivables

import (
	"context"
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// Review settles who collects each of a customer's open bills, has staff stop debits that would take
// too much, and withdraws termination notices whose arrears are gone.
//
//access:step
func Review(op *usecase.Op, customerID int64) error {
	pending, err := pendingCollections(op, customerID)
	if err != nil {
		return err
	}
	if err := dropStaleCharges(op, pending); err != nil {
		return err
	}
	own, err := contracts.OfCustomer(op, customerID)
	if err != nil {
		return err
	}
	open, err := openBills(op, customerID)
	if err != nil {
		return err
	}
	for _, bill := range open {
		i := slices.IndexFunc(own, func(contract *contracts.Contract) bool { return contract.ID == bill.ContractID })
		if err := reviewCollector(op, own[i], bill); err != nil {
			return fmt.Errorf("who collects bill %s: %w", bill.Number, err)
		}
	}
	if err := stopExcessDebits(op, pending); err != nil {
		return err
	}
	for _, contract := range own {
		if err := liftTermination(op, contract); err != nil {
			return err
		}
	}
	return nil
}

// ReviewDaily reviews the accounts where a debit or a termination notice may have outlived its cause.
func ReviewDaily(ctx context.Context, app *usecase.App) error {
	customerIDs, err := app.Store.Reads().CustomersToReview(ctx)
	if err != nil {
		return fmt.Errorf("list the accounts to review: %w", err)
	}
	for _, id := range customerIDs {
		err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error { return Review(op, id) })
		if err != nil {
			return err
		}
	}
	return nil
}
