// Package ledger keeps what each customer owes, as entries that are appended and reversed but never edited.
// An entry belongs to a bill, or else is credit; credit below zero is a shortfall. Money keeps the id of
// the payment that brought it wherever it moves.
package ledger

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Kind says why an entry was posted.
type Kind string

// The kinds of entry.
const (
	KindBill     Kind = "bill"
	KindVoid     Kind = "void"
	KindPayment  Kind = "payment"
	KindReversal Kind = "reversal"
	KindRefund   Kind = "refund"
	KindWriteOff Kind = "write_off"
	// KindRecovery puts back as much of a write-off as a payment has come for.
	KindRecovery Kind = "recovery"
	// KindMove takes money between credit and a bill, and KindCarry a shortfall. Each adds up to nothing.
	KindMove  Kind = "move"
	KindCarry Kind = "carry"
)

// entry is one posting. A positive amount is owed by the customer.
type entry struct {
	bill, payment int64
	kind          Kind
	amount        int64
}

// account posts to one customer's ledger, on one day.
type account struct {
	op       *usecase.Op
	customer int64
	on       billing.Date
}

func today(op *usecase.Op, customerID int64) account {
	return account{op: op, customer: customerID, on: op.Today}
}

func dated(op *usecase.Op, customerID int64, on billing.Date) (account, error) {
	on, err := PostingDay(op, on)
	return account{op: op, customer: customerID, on: on}, err
}

// PostingDay returns the day itself, or the first open day if its month is closed.
func PostingDay(op *usecase.Op, on billing.Date) (billing.Date, error) {
	if on.Month() >= op.Today.Month() {
		return on, nil // only a month that is over can be closed
	}
	closed, err := ClosedThrough(op)
	if err != nil || on.Month() > closed {
		return on, err
	}
	return closed.Last() + 1, nil
}

// ClosedThrough returns the last closed month, or zero.
func ClosedThrough(op *usecase.Op) (billing.Month, error) {
	month, _, err := db.Optional(op.Q.LastClosedMonth(op))
	return month, err
}

// post appends entries. Nothing else changes what a bill has outstanding or written off.
func (a account) post(entries ...entry) error {
	for _, e := range entries {
		if e.amount == 0 {
			continue
		}
		err := a.op.Q.AddLedgerEntry(a.op, db.AddLedgerEntryParams{
			CustomerID: a.customer,
			BillID:     db.Ref(e.bill),
			PaymentID:  db.Ref(e.payment),
			Kind:       string(e.kind),
			Amount:     e.amount,
			PostedOn:   a.on,
		})
		if err != nil {
			return fmt.Errorf("posting a %s: %w", e.kind, err)
		}
		if e.bill == 0 {
			continue
		}
		var writtenOff int64
		if e.kind == KindWriteOff || e.kind == KindRecovery {
			writtenOff = -e.amount
		}
		if err := a.op.Q.AddToBill(a.op, e.amount, writtenOff, e.bill); err != nil {
			return fmt.Errorf("posting a %s: %w", e.kind, err)
		}
	}
	return nil
}

// move takes a payment's money from credit to a bill. A negative amount goes back.
func (a account) move(billID, paymentID, amount int64) error {
	return a.post(
		entry{payment: paymentID, kind: KindMove, amount: amount},
		entry{bill: billID, payment: paymentID, kind: KindMove, amount: -amount})
}
