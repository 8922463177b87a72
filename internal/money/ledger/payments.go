package ledger

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Aim is the bill that a payment is for, if it is for one.
type Aim struct {
	BillID int64
	// Unwanted is money that we took after saying that we would not. It recovers no write-off.
	Unwanted bool
}

// Receive posts a customer's payment on a day. It goes first to the bill that it is for, written off or not,
// and then to the open ones. If it is for none, what those leave recovers any that were written off.
//
//access:step
func Receive(op *usecase.Op, payment db.Payment, aim Aim, on billing.Date) error {
	a := accountOn(op, payment.CustomerID.ID(), on)
	if err := a.post(entry{paymentID: payment.ID, kind: KindPayment, amount: -payment.Amount}); err != nil {
		return err
	}
	if aim.BillID == noBill {
		return a.applyUnaimed(payment)
	}
	return a.applyAimed(payment, aim)
}

func (a account) applyAimed(payment db.Payment, aim Aim) error {
	bill, err := a.op.Q.Bill(a.op, aim.BillID)
	if err != nil {
		return fmt.Errorf("load the bill that the payment is for: %w", err)
	}
	paid := min(payment.Amount, bill.Outstanding)
	if err := a.move(bill.ID, payment.ID, paid); err != nil {
		return err
	}
	if !aim.Unwanted {
		recovered := min(payment.Amount-paid, bill.WrittenOff)
		if err := a.recover(bill.ID, payment.ID, recovered); err != nil {
			return err
		}
	}
	return a.useCredit(noBill)
}

func (a account) applyUnaimed(payment db.Payment) error {
	if err := a.useCredit(noBill); err != nil {
		return err
	}
	credits, err := CreditsOf(a.op, a.customerID)
	if err != nil {
		return err
	}
	writtenOff, err := a.op.Q.WrittenOffBills(a.op, a.customerID)
	if err != nil {
		return fmt.Errorf("load the written-off bills: %w", err)
	}
	left := credits.leftOf(payment.ID)
	for _, bill := range writtenOff {
		recovered := min(left, bill.WrittenOff)
		left -= recovered
		if err := a.recover(bill.ID, payment.ID, recovered); err != nil {
			return err
		}
	}
	return nil
}

// Reverse takes a payment back. The bills that it paid open again, what it recovered is written off again,
// and what was refunded of it is left as a shortfall.
//
//access:step
func Reverse(op *usecase.Op, payment db.Payment) error {
	a := accountToday(op, payment.CustomerID.ID())
	if err := a.takeBack(payment); err != nil {
		return err
	}
	return a.useCredit(noBill)
}

// Reduce is Reverse for a payment of which a part stays, as a new payment for the same bill.
//
//access:step
func Reduce(op *usecase.Op, payment, rest db.Payment, billID int64) error {
	a := accountToday(op, payment.CustomerID.ID())
	if err := a.takeBack(payment); err != nil {
		return err
	}
	return Receive(op, rest, Aim{BillID: billID}, op.Today)
}

func (a account) takeBack(payment db.Payment) error {
	reopened, err := a.takeOffBills(payment.ID)
	if err != nil {
		return err
	}
	for _, billID := range reopened {
		if err := a.keepForgiven(billID); err != nil {
			return err
		}
	}
	return a.post(entry{paymentID: payment.ID, kind: KindReversal, amount: payment.Amount})
}

// takeOffBills moves a payment's money back to credit, and returns the ids of the bills that held any.
func (a account) takeOffBills(paymentID int64) (reopened []int64, err error) {
	sums, err := a.op.Q.PaymentSums(a.op, db.Ref(paymentID))
	if err != nil {
		return nil, fmt.Errorf("add up the payment's entries: %w", err)
	}
	for _, sum := range sums {
		billID := sum.BillID.ID()
		if billID == noBill || sum.Amount == 0 {
			continue
		}
		if Kind(sum.Kind) == KindRecovery {
			undone := entry{billID: billID, paymentID: paymentID, kind: KindRecovery, amount: -sum.Amount}
			if err := a.post(undone); err != nil {
				return nil, err
			}
			continue
		}
		if err := a.move(billID, paymentID, sum.Amount); err != nil {
			return nil, err
		}
		reopened = append(reopened, billID)
	}
	return reopened, nil
}
