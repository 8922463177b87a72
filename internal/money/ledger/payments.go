package ledger

import (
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
func Receive(op *usecase.Op, p db.Payment, aim Aim, on billing.Date) error {
	a := account{op: op, customer: p.CustomerID.ID(), on: on}
	if err := a.post(entry{payment: p.ID, kind: KindPayment, amount: -p.Amount}); err != nil {
		return err
	}
	if aim.BillID == 0 {
		return a.receiveUnnamed(p)
	}
	bill, err := op.Q.Bill(op, aim.BillID)
	if err != nil {
		return err
	}
	paid := min(p.Amount, bill.Outstanding)
	if err := a.move(bill.ID, p.ID, paid); err != nil {
		return err
	}
	if !aim.Unwanted {
		if err := a.recover(bill.ID, p.ID, min(p.Amount-paid, bill.WrittenOff)); err != nil {
			return err
		}
	}
	return a.useCredit(0)
}

func (a account) receiveUnnamed(p db.Payment) error {
	if err := a.useCredit(0); err != nil {
		return err
	}
	credit, err := CreditsOf(a.op, a.customer)
	if err != nil {
		return err
	}
	writtenOff, err := a.op.Q.WrittenOffBills(a.op, a.customer)
	if err != nil {
		return err
	}
	left := credit.of(p.ID)
	for _, bill := range writtenOff {
		amount := min(left, bill.WrittenOff)
		left -= amount
		if err := a.recover(bill.ID, p.ID, amount); err != nil {
			return err
		}
	}
	return nil
}

// Reverse takes a payment back. The bills that it paid open again, what it recovered is written off again,
// and what was refunded of it is left as a shortfall.
func Reverse(op *usecase.Op, p db.Payment) error {
	a := today(op, p.CustomerID.ID())
	if err := a.takeBack(p); err != nil {
		return err
	}
	return a.useCredit(0)
}

// Reduce is Reverse for a payment of which a part stays, as a new payment for the same bill.
func Reduce(op *usecase.Op, p, rest db.Payment, billID int64) error {
	if err := today(op, p.CustomerID.ID()).takeBack(p); err != nil {
		return err
	}
	return Receive(op, rest, Aim{BillID: billID}, op.Today)
}

func (a account) takeBack(p db.Payment) error {
	sums, err := a.op.Q.PaymentSums(a.op, db.Ref(p.ID))
	if err != nil {
		return err
	}
	var reopened []int64
	for _, sum := range sums {
		billID := sum.BillID.ID()
		switch {
		case billID == 0 || sum.Amount == 0:
		case Kind(sum.Kind) == KindRecovery:
			err = a.post(entry{bill: billID, payment: p.ID, kind: KindRecovery, amount: -sum.Amount})
		default:
			reopened = append(reopened, billID)
			err = a.move(billID, p.ID, sum.Amount)
		}
		if err != nil {
			return err
		}
	}
	for _, billID := range reopened {
		if err := a.keepForgiven(billID); err != nil {
			return err
		}
	}
	return a.post(entry{payment: p.ID, kind: KindReversal, amount: p.Amount})
}
