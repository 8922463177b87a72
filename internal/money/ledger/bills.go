package ledger

import (
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Charge posts a new bill, moves the shortfall that it carries onto it, and pays what it can of it from
// credit, which the caller has just read. A bill below zero becomes credit.
func Charge(op *usecase.Op, bill db.Bill, credit Credits) error {
	a, err := dated(op, bill.CustomerID, bill.IssuedOn)
	if err != nil {
		return err
	}
	if err := a.charge(bill); err != nil {
		return err
	}
	if len(credit) == 0 && Owed(bill) >= 0 {
		return nil
	}
	for _, part := range credit {
		if part.Amount >= 0 {
			continue
		}
		err := a.post(
			entry{payment: part.PaymentID.ID(), kind: KindCarry, amount: part.Amount},
			entry{bill: bill.ID, kind: KindCarry, amount: -part.Amount})
		if err != nil {
			return err
		}
	}
	return a.useCredit(bill.ID)
}

func (a account) charge(bill db.Bill) error {
	if err := a.post(entry{bill: bill.ID, kind: KindBill, amount: bill.Total}); err != nil {
		return err
	}
	return a.move(bill.ID, 0, min(0, Owed(bill)))
}

// holding is the money that a bill held, by payment: what paid it, and what was recovered after a write-off.
type holding struct {
	payment, paid, recovered int64
}

// Void takes a bill off the balance for good. What had been paid on it is left as credit, for the caller
// to refund or use, and a shortfall that it carried is one again.
func Void(op *usecase.Op, bill db.Bill) (released int64, err error) {
	a := today(op, bill.CustomerID)
	held, err := a.void(bill)
	if err != nil {
		return 0, err
	}
	for _, h := range held {
		released += h.paid + h.recovered
	}
	return released, a.post(
		entry{bill: bill.ID, kind: KindCarry, amount: -bill.Carried},
		entry{kind: KindCarry, amount: bill.Carried})
}

// void undoes all of a bill's entries but its carry.
func (a account) void(bill db.Bill) (held []holding, err error) {
	sums, err := a.op.Q.BillSums(a.op, db.Ref(bill.ID))
	if err != nil {
		return nil, err
	}
	recovered := map[db.Ref]int64{}
	for _, sum := range sums {
		if Kind(sum.Kind) == KindRecovery {
			recovered[sum.PaymentID] = sum.Amount
		}
	}
	for _, sum := range sums {
		if Kind(sum.Kind) != KindMove {
			continue
		}
		if err := a.move(bill.ID, sum.PaymentID.ID(), sum.Amount); err != nil {
			return nil, err
		}
		back := recovered[sum.PaymentID]
		held = append(held, holding{payment: sum.PaymentID.ID(), paid: -sum.Amount - back, recovered: back})
	}
	if err := a.unforgive(bill.ID, sums); err != nil {
		return nil, err
	}
	a.on = max(a.on, bill.IssuedOn)
	return held, a.post(entry{bill: bill.ID, kind: KindVoid, amount: -bill.Total})
}

// Replace voids a bill and posts its correction, which takes over what was paid and then what was written off,
// up to its own amount. Money that it does not need becomes credit.
func Replace(op *usecase.Op, old, next db.Bill) error {
	held, err := today(op, old.CustomerID).void(old)
	if err != nil {
		return err
	}
	a := account{op: op, customer: next.CustomerID, on: next.IssuedOn}
	if err := a.charge(next); err != nil {
		return err
	}
	err = a.post(
		entry{bill: old.ID, kind: KindCarry, amount: -old.Carried},
		entry{bill: next.ID, kind: KindCarry, amount: old.Carried})
	if err != nil {
		return err
	}
	if err := a.takeOver(next, held); err != nil {
		return err
	}
	if err := op.Q.MoveWriteOffs(op, db.Ref(next.ID), db.Ref(old.ID)); err != nil {
		return err
	}
	if err := op.Q.MoveNamedBills(op, next.ID, old.ID); err != nil {
		return err
	}
	if err := a.keepForgiven(next.ID); err != nil {
		return err
	}
	return a.useCredit(next.ID)
}

func (a account) takeOver(next db.Bill, held []holding) error {
	room := max(0, Owed(next))
	for _, h := range held {
		paid := min(max(0, h.paid), room)
		room -= paid
		if err := a.move(next.ID, h.payment, paid); err != nil {
			return err
		}
	}
	for _, h := range held {
		recovered := min(h.recovered, room)
		room -= recovered
		if err := a.post(entry{bill: next.ID, kind: KindWriteOff, amount: -recovered}); err != nil {
			return err
		}
		if err := a.recover(next.ID, h.payment, recovered); err != nil {
			return err
		}
	}
	return nil
}
