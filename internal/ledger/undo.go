package ledger

import (
	"errors"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
)

// Void takes a bill off the balance, and returns what had been paid on it to credit.
func Void(op *core.Op, bill db.Bill) (released int64, err error) {
	sums, err := op.Q.BillSums(op, db.Ref(bill.ID))
	for _, sum := range sums {
		switch Kind(sum.Kind) {
		case KindMove:
			released -= sum.Amount
			err = errors.Join(err, move(op, bill, sum.PaymentID.ID(), sum.Amount, op.Today))
		case KindWriteOff:
			err = errors.Join(err, Post(op, Entry{bill.CustomerID, bill.ID, 0, KindWriteOff, -sum.Amount, op.Today}))
		default:
		}
	}
	return released, errors.Join(err, Post(op, Entry{bill.CustomerID, bill.ID, 0, KindVoid, -bill.Total, max(op.Today, bill.IssuedOn)}))
}

// Reverse takes a payment back, which opens the bills that it had settled.
func Reverse(op *core.Op, p db.Payment) error {
	customerID := p.CustomerID.ID()
	sums, err := op.Q.PaymentSums(op, db.Ref(p.ID))
	for _, sum := range sums {
		if sum.BillID != 0 {
			err = errors.Join(err, move(op, db.Bill{ID: sum.BillID.ID(), CustomerID: customerID}, p.ID, sum.Amount, op.Today))
		}
	}
	return errors.Join(err, Post(op, Entry{customerID, 0, p.ID, KindReversal, p.Amount, op.Today}), UseCredit(op, customerID, 0, op.Today))
}

// Credit returns what the customer has paid that is on no bill.
func Credit(op *core.Op, customerID int64) (total int64, err error) {
	credits, err := op.Q.Credits(op, customerID)
	for _, credit := range credits {
		total += credit.Amount
	}
	return total, err
}

// Refund takes an amount out of credit, newest payment first. The caller has checked that there is enough.
func Refund(op *core.Op, customerID, amount int64) error {
	credits, err := op.Q.Credits(op, customerID)
	for i := len(credits) - 1; i >= 0 && err == nil; i-- {
		if part := min(amount, credits[i].Amount); part > 0 {
			amount -= part
			err = Post(op, Entry{customerID, 0, credits[i].PaymentID.ID(), KindRefund, part, op.Today})
		}
	}
	return err
}

// offset nets credit against credit below zero, which is left when money is reversed after it was refunded.
func offset(op *core.Op, customerID int64, credits []db.CreditsRow, on billing.Date) error {
	for debt := range credits {
		for i := 0; i < len(credits) && credits[debt].Amount < 0; i++ {
			amount := min(credits[i].Amount, -credits[debt].Amount)
			if amount <= 0 {
				continue
			}
			credits[i].Amount, credits[debt].Amount = credits[i].Amount-amount, credits[debt].Amount+amount
			if err := Post(op, Entry{customerID, 0, credits[i].PaymentID.ID(), KindMove, amount, on},
				Entry{customerID, 0, credits[debt].PaymentID.ID(), KindMove, -amount, on}); err != nil {
				return err
			}
		}
	}
	return nil
}
