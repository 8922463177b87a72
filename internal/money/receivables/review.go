// Package receivables says what becomes of an open bill: who collects it, how much and when, and whether
// the customer is late. After any event that touches money, [Review] brings the account into line with that.
package receivables

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// The states of a collection.
const (
	Pending   = "pending"
	Paid      = "paid"
	Failed    = "failed"
	Cancelled = "cancelled"
)

// Review settles who collects each of a customer's open bills, has staff stop debits that would take
// too much, and withdraws termination notices whose arrears are gone.
func Review(op *usecase.Op, customerID int64) error {
	own, err := contracts.OfCustomer(op, customerID)
	if err != nil {
		return err
	}
	open, err := op.Q.OpenBills(op, customerID)
	if err != nil {
		return err
	}
	for _, bill := range open {
		i := slices.IndexFunc(own, func(c *contracts.Contract) bool { return c.ID == bill.ContractID })
		if err := reviewCollector(op, own[i], bill); err != nil {
			return fmt.Errorf("who collects bill %s: %w", bill.Number, err)
		}
	}
	if err := stopExcessDebits(op, customerID); err != nil {
		return err
	}
	for _, c := range own {
		if err := liftTermination(op, c); err != nil {
			return err
		}
	}
	return nil
}

// ReviewDaily reviews the accounts where a debit or a termination notice may have outlived its cause.
func ReviewDaily(ctx context.Context, app *usecase.App) error {
	customers, err := app.Store.Reads().CustomersToReview(ctx)
	if err != nil {
		return err
	}
	for _, id := range customers {
		if err := app.Write(ctx, access.Operator(), func(op *usecase.Op) error { return Review(op, id) }); err != nil {
			return err
		}
	}
	return nil
}

// Mandates holds, by contract, the way of its mandate in use. One that waits on us or the bank has the empty way.
type Mandates map[int64]billing.Payment

// MandatesBetween reads those of the contracts with ids in a range.
func MandatesBetween(op *usecase.Op, firstID, lastID int64) (Mandates, error) {
	rows, err := op.Q.CollectableBetween(op, firstID, lastID)
	mandates := Mandates{}
	for _, row := range rows {
		mandates[row.ContractID] = cmp.Or(mandates[row.ContractID], row.Payment)
	}
	return mandates, err
}

// Collector says whose turn a new bill is.
func (m Mandates) Collector(c *contracts.Contract, payment billing.Payment) db.Collector {
	_, registered := m[c.ID]
	switch {
	case c.AssignedTo != "":
		return db.ByPartner
	case payment != billing.Slip && registered:
		return db.ByUs
	}
	return db.ByCustomer
}

// collectorNow says whose turn an open bill should be today.
func collectorNow(op *usecase.Op, c *contracts.Contract, bill db.Bill) (db.Collector, error) {
	attempts, err := op.Q.BillCollections(op, bill.ID)
	if err != nil {
		return "", err
	}
	if slices.ContainsFunc(attempts, isPending) {
		return db.ByUs, nil
	}
	mandates, err := MandatesBetween(op, c.ID, c.ID)
	if err != nil {
		return "", err
	}
	collector := mandates.Collector(c, bill.Payment)
	// A bill is tried once. Nor do we take over one that is late: the customer may be paying its slip.
	late := bill.Collector == db.ByCustomer && ledger.Dues(bill)[0].On < op.Today
	if collector == db.ByUs && (late || slices.ContainsFunc(attempts, wentWrong)) {
		return db.ByCustomer, nil
	}
	return collector, nil
}

func isPending(k db.Collection) bool { return k.State == Pending }

func wentWrong(k db.Collection) bool { return k.State == Failed || k.Returned > 0 }

// reviewCollector hands a bill over, if need be. A customer who is handed one that is already due gets the time
// of a new bill, as until now they had nothing to do.
func reviewCollector(op *usecase.Op, c *contracts.Contract, bill db.Bill) error {
	collector, err := collectorNow(op, c, bill)
	if err != nil || collector == bill.Collector {
		return err
	}
	bill.Collector = collector
	if collector == db.ByCustomer && ledger.Dues(bill)[0].On <= op.Today {
		bill.ExcusedOn = op.Calendar.DueIfIssued(c.PlanOn(bill.ToOn).Terms, op.Today)
	}
	if err := op.Q.SetCollector(op, bill.ID, bill.Collector, bill.ExcusedOn); err != nil {
		return err
	}
	return Tell(op, bill, anotherWay, lang.Text{})
}

var anotherWay = lang.T("お支払いの方法が変わりました")

// TellNewWay follows a change between debit and card, which changes how and when a contract's open bills are taken.
func TellNewWay(op *usecase.Op, c *contracts.Contract) error {
	open, err := op.Q.OpenBills(op, c.CustomerID)
	if err != nil {
		return err
	}
	for _, bill := range open {
		if bill.ContractID != c.ID || bill.Collector != db.ByUs {
			continue
		}
		if err := Tell(op, bill, anotherWay, lang.Text{}); err != nil {
			return err
		}
	}
	return nil
}

// Tell sends a notice about a bill.
func Tell(op *usecase.Op, bill db.Bill, title, words lang.Text) error {
	notice, err := Notice(op, bill, title, words)
	if err != nil {
		return err
	}
	return notices.Send(op, bill.CustomerID, notice)
}

// Notice writes a notice about a bill: some words, and then what is to be paid, how and when.
func Notice(op *usecase.Op, bill db.Bill, title, words lang.Text) (notices.Notice, error) {
	position, err := PositionOf(op, bill)
	return notices.Notice{
		Title: title,
		Body:  lang.Sentences(lang.F("%s（請求番号 %s）。", Title(bill), bill.Number), words, position.Words()),
		Link:  "/bills/" + bill.Number,
	}, err
}
