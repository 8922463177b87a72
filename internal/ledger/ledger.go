// Package ledger keeps what each customer owes, as entries that are appended and
// reversed but never edited. An entry belongs to a bill, or else is credit;
// money keeps the id of the payment that brought it wherever it moves.
package ledger

import (
	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
)

// Kind says why an entry was posted.
type Kind string

// The kinds of entry. Moves come in pairs that add up to nothing.
const (
	KindBill     Kind = "bill"
	KindVoid     Kind = "void"
	KindPayment  Kind = "payment"
	KindReversal Kind = "reversal"
	KindMove     Kind = "move"
	KindRefund   Kind = "refund"
	KindWriteOff Kind = "write_off"
)

// Entry is one posting. A positive amount is owed by the customer.
type Entry struct {
	CustomerID, BillID, PaymentID int64
	Kind                          Kind
	Amount                        int64
	On                            billing.Date
}

// Post appends entries. Nothing else changes a bill's outstanding amount.
func Post(op *core.Op, entries ...Entry) error {
	for _, e := range entries {
		if e.Amount == 0 {
			continue
		}
		err := op.Q.AddLedgerEntry(op, db.AddLedgerEntryParams{
			CustomerID: e.CustomerID, BillID: db.Ref(e.BillID), PaymentID: db.Ref(e.PaymentID), Kind: string(e.Kind), Amount: e.Amount, PostedOn: e.On,
		})
		if err == nil && e.BillID != 0 {
			err = op.Q.AddToOutstanding(op, e.Amount, e.BillID)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// move takes an amount from credit to a bill; a negative amount goes back.
func move(op *core.Op, bill db.Bill, paymentID, amount int64, on billing.Date) error {
	return Post(op,
		Entry{bill.CustomerID, 0, paymentID, KindMove, amount, on},
		Entry{bill.CustomerID, bill.ID, paymentID, KindMove, -amount, on})
}

// Charge posts a new bill, and pays what it can of it from the customer's credit.
// A bill below zero becomes credit.
func Charge(op *core.Op, bill db.Bill) error {
	if err := Post(op, Entry{bill.CustomerID, bill.ID, 0, KindBill, bill.Total, bill.IssuedOn}); err != nil {
		return err
	}
	if bill.Total < 0 {
		if err := move(op, bill, 0, bill.Total, bill.IssuedOn); err != nil {
			return err
		}
	}
	return UseCredit(op, bill.CustomerID, bill.ID, bill.IssuedOn)
}

// UseCredit pays open bills from the customer's credit: the preferred bill first, then by due date.
func UseCredit(op *core.Op, customerID, preferredBillID int64, on billing.Date) error {
	credits, err := op.Q.Credits(op, customerID)
	if err != nil || len(credits) == 0 {
		return err
	}
	if err := offset(op, customerID, credits, on); err != nil {
		return err
	}
	open, err := op.Q.OpenBills(op, customerID)
	if err != nil {
		return err
	}
	for i, bill := range open {
		if bill.ID == preferredBillID {
			copy(open[1:], open[:i])
			open[0] = bill
			break
		}
	}
	for _, bill := range open {
		for i := range credits {
			amount := min(bill.Outstanding, credits[i].Amount)
			if amount <= 0 {
				continue
			}
			if err := move(op, bill, credits[i].PaymentID.ID(), amount, on); err != nil {
				return err
			}
			bill.Outstanding, credits[i].Amount = bill.Outstanding-amount, credits[i].Amount-amount
		}
	}
	return nil
}

// Receive posts a customer's payment, and settles the preferred bill first.
func Receive(op *core.Op, p db.Payment, preferredBillID int64, on billing.Date) error {
	if err := Post(op, Entry{p.CustomerID.ID(), 0, p.ID, KindPayment, -p.Amount, on}); err != nil {
		return err
	}
	return UseCredit(op, p.CustomerID.ID(), preferredBillID, on)
}
