package ledger

import (
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// WriteOff gives up an amount of a bill. The caller has checked that it is outstanding.
func WriteOff(op *usecase.Op, bill db.Bill, amount int64) error {
	return today(op, bill.CustomerID).post(entry{bill: bill.ID, kind: KindWriteOff, amount: -amount})
}

// UndoWriteOff opens a bill as if it had never been written off. What was recovered counts as paid.
func UndoWriteOff(op *usecase.Op, bill db.Bill) error {
	sums, err := op.Q.BillSums(op, db.Ref(bill.ID))
	if err != nil {
		return err
	}
	a := today(op, bill.CustomerID)
	if err := a.unforgive(bill.ID, sums); err != nil {
		return err
	}
	return a.useCredit(bill.ID)
}

func (a account) unforgive(billID int64, sums []db.BillSumsRow) error {
	for _, sum := range sums {
		kind := Kind(sum.Kind)
		if kind != KindWriteOff && kind != KindRecovery {
			continue
		}
		if err := a.post(entry{bill: billID, payment: sum.PaymentID.ID(), kind: kind, amount: -sum.Amount}); err != nil {
			return err
		}
	}
	return nil
}

// recover takes a payment's money for a part of a bill that is written off.
func (a account) recover(billID, paymentID, amount int64) error {
	if err := a.post(entry{bill: billID, payment: paymentID, kind: KindRecovery, amount: amount}); err != nil {
		return err
	}
	return a.move(billID, paymentID, amount)
}

// keepForgiven writes off as much of a bill as staff gave up and the ledger does not yet show. The two
// part when a correction lowers the bill, and meet again if it is raised or a payment is reversed.
func (a account) keepForgiven(billID int64) error {
	unposted, err := a.op.Q.Forgiven(a.op, db.Ref(billID))
	if err != nil || unposted == 0 {
		return err
	}
	sums, err := a.op.Q.BillSums(a.op, db.Ref(billID))
	if err != nil {
		return err
	}
	var outstanding int64
	for _, sum := range sums {
		outstanding += sum.Amount
		if Kind(sum.Kind) == KindWriteOff {
			unposted += sum.Amount
		}
	}
	return a.post(entry{bill: billID, kind: KindWriteOff, amount: -min(unposted, outstanding)})
}
