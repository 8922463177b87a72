package payments

import (
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/store/db"
)

// ChargeCards charges what is nearly due of the card bills. Each attempt is stored before
// it is sent and has its own idempotency key, so a crash cannot charge twice.
func ChargeCards(ctx context.Context, app *usecase.App) error {
	if !CardsOffered(app) {
		return nil
	}
	dueBy := app.Today() + receivables.CollectAhead
	err := eachIdle(ctx, app, dueBy, func(op *usecase.Op, bill db.Bill) error { return startCharge(op, bill, dueBy) })
	if err != nil {
		return err
	}
	return sendPendingCharges(ctx, app)
}

func chargeOf(op *usecase.Op, bill db.Bill, dueBy billing.Date) attempt {
	return attempt{way: billing.Card, yen: ledger.OpenDues(bill).By(dueBy).Total(), on: op.Today}
}

// startCharge takes along the contract's bills that are too small to be charged alone.
func startCharge(op *usecase.Op, bill db.Bill, dueBy billing.Date) error {
	own := chargeOf(op, bill, dueBy)
	mandate, err := own.mandateFor(op, bill)
	if err != nil || mandate.ID == 0 {
		return err
	}
	small, err := smallIdleBills(op, bill, dueBy)
	if err != nil {
		return err
	}
	isThisBill := func(other db.Bill) bool { return other.ID == bill.ID }
	if own.yen < receivables.LeastCharge && !slices.ContainsFunc(small, isThisBill) {
		return nil // another has just taken it along
	}
	riders := slices.DeleteFunc(small, isThisBill)
	total := own.yen
	for _, rider := range riders {
		total += chargeOf(op, rider, dueBy).yen
	}
	if total < receivables.LeastCharge {
		return nil
	}

	lead, err := own.start(op, bill, own.row(op, bill, mandate), total)
	if err != nil {
		return err
	}
	for _, rider := range riders {
		part := chargeOf(op, rider, dueBy)
		row := part.row(op, rider, mandate)
		row.LeadID = lead.ID
		if _, err := part.start(op, rider, row, total); err != nil {
			return err
		}
	}
	return nil
}

// smallIdleBills lists the bills of one's contract that are ours to charge, are in no collection, and ask too little.
func smallIdleBills(op *usecase.Op, of db.Bill, dueBy billing.Date) ([]db.Bill, error) {
	open, err := op.Q.OpenBills(op, of.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the open bills: %w", err)
	}
	small := slices.DeleteFunc(open, func(bill db.Bill) bool {
		yen := chargeOf(op, bill, dueBy).yen
		ours := bill.ContractID == of.ContractID && bill.Collector == db.ByUs && bill.IssuedOn <= op.Today
		return !ours || yen == 0 || yen >= receivables.LeastCharge
	})
	if len(small) == 0 {
		return nil, nil
	}
	pending, err := op.Q.PendingCollections(op, of.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the pending collections: %w", err)
	}
	return slices.DeleteFunc(small, func(bill db.Bill) bool {
		return slices.ContainsFunc(pending, func(collection db.Collection) bool { return collection.BillID == bill.ID })
	}), nil
}

// partsOf returns all that one charge takes: its own collection, and then those that go with it.
func partsOf(op *usecase.Op, lead db.Collection) ([]db.Collection, error) {
	riders, err := op.Q.RidingCollections(op, lead.ID)
	if err != nil {
		return nil, fmt.Errorf("load what goes with the charge: %w", err)
	}
	return append([]db.Collection{lead}, riders...), nil
}

// eachPart acts on all that one charge takes.
func eachPart(op *usecase.Op, lead db.Collection, act func(part db.Collection) error) error {
	parts, err := partsOf(op, lead)
	if err != nil {
		return err
	}
	for _, part := range parts {
		if err := act(part); err != nil {
			return err
		}
	}
	return nil
}
