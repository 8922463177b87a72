// Package ledger keeps what each customer owes, as entries that are appended and reversed but never edited.
// An entry belongs to a bill, or else is credit; credit below zero is a shortfall. Money keeps the id of
// the payment that brought it wherever it moves.
//
// Nothing here authorises its actor: each posting is a step of a use case that has.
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

// changesWriteOff reports whether an entry of this kind changes how much of its bill is written off.
func (k Kind) changesWriteOff() bool { return k == KindWriteOff || k == KindRecovery }

// These stand in for an id where there is none.
const (
	noBill    = 0
	noPayment = 0
)

// entry is one posting. A positive amount is owed by the customer.
type entry struct {
	billID    int64
	paymentID int64
	kind      Kind
	amount    int64
}

// account posts to one customer's ledger, on one day.
type account struct {
	op         *usecase.Op
	customerID int64
	on         billing.Date
}

func accountOn(op *usecase.Op, customerID int64, on billing.Date) account {
	return account{op: op, customerID: customerID, on: on}
}

func accountToday(op *usecase.Op, customerID int64) account {
	return accountOn(op, customerID, op.Today)
}

// post appends entries. Nothing else changes what a bill has outstanding or written off.
func (a account) post(entries ...entry) error {
	for _, e := range entries {
		if e.amount == 0 {
			continue
		}
		if err := a.store(e); err != nil {
			return fmt.Errorf("posting a %s: %w", e.kind, err)
		}
	}
	return nil
}

// store keeps an entry, and its bill's running totals in step with it.
func (a account) store(e entry) error {
	err := a.op.Q.AddLedgerEntry(a.op, db.AddLedgerEntryParams{
		CustomerID: a.customerID,
		BillID:     db.Ref(e.billID),
		PaymentID:  db.Ref(e.paymentID),
		Kind:       string(e.kind),
		Amount:     e.amount,
		PostedOn:   a.on,
	})
	if err != nil {
		return err
	}
	if e.billID == noBill {
		return nil
	}
	var writtenOff int64
	if e.kind.changesWriteOff() {
		writtenOff = -e.amount
	}
	return a.op.Q.AddToBill(a.op, e.amount, writtenOff, e.billID)
}

// move takes a payment's money from credit to a bill. A negative amount goes back.
func (a account) move(billID, paymentID, amount int64) error {
	return a.post(
		entry{paymentID: paymentID, kind: KindMove, amount: amount},
		entry{billID: billID, paymentID: paymentID, kind: KindMove, amount: -amount},
	)
}

// billSums adds up a bill's entries, by kind and payment.
func (a account) billSums(billID int64) ([]db.BillSumsRow, error) {
	sums, err := a.op.Q.BillSums(a.op, db.Ref(billID))
	if err != nil {
		return nil, fmt.Errorf("add up the bill's entries: %w", err)
	}
	return sums, nil
}
