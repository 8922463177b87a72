package ledger

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Charge posts a new bill, moves the shortfall that it carries onto it, and pays what it can of it from
// credit, which the caller has just read. A bill below zero becomes credit.
//
//access:step
func Charge(op *usecase.Op, bill db.Bill, credit Credits) error {
	day, err := PostingDay(op, bill.IssuedOn)
	if err != nil {
		return err
	}
	a := accountOn(op, bill.CustomerID, day)
	if err := a.charge(bill); err != nil {
		return err
	}
	if len(credit) == 0 && Owed(bill) >= 0 {
		return nil
	}
	if err := a.carryShortfall(bill.ID, credit); err != nil {
		return err
	}
	return a.useCredit(bill.ID)
}

func (a account) charge(bill db.Bill) error {
	if err := a.post(entry{billID: bill.ID, kind: KindBill, amount: bill.Total}); err != nil {
		return err
	}
	belowZero := min(0, Owed(bill))
	return a.move(bill.ID, noPayment, belowZero)
}

// carryShortfall moves onto a bill each part of the credit that is below zero.
func (a account) carryShortfall(billID int64, credit Credits) error {
	for _, part := range credit {
		if part.Amount >= 0 {
			continue
		}
		err := a.post(
			entry{paymentID: part.PaymentID.ID(), kind: KindCarry, amount: part.Amount},
			entry{billID: billID, kind: KindCarry, amount: -part.Amount},
		)
		if err != nil {
			return err
		}
	}
	return nil
}

// Void takes a bill off the balance for good. What had been paid on it is left as credit, for the caller
// to refund or use, and a shortfall that it carried is one again.
//
//access:step
func Void(op *usecase.Op, bill db.Bill) (released int64, err error) {
	a := accountToday(op, bill.CustomerID)
	holdings, err := a.void(bill)
	if err != nil {
		return 0, err
	}
	if err := a.passCarried(bill, noBill); err != nil {
		return 0, err
	}
	for _, held := range holdings {
		released += held.paid + held.recovered
	}
	return released, nil
}

// holding is the money that a bill held of one payment.
type holding struct {
	paymentID int64
	paid      int64
	// recovered came after a write-off.
	recovered int64
}

// void undoes all of a bill's entries but its carry, and returns the money that it held.
func (a account) void(bill db.Bill) ([]holding, error) {
	sums, err := a.billSums(bill.ID)
	if err != nil {
		return nil, err
	}
	holdings := holdingsIn(sums)
	for _, held := range holdings {
		if err := a.move(bill.ID, held.paymentID, -(held.paid + held.recovered)); err != nil {
			return nil, err
		}
	}
	if err := a.unforgive(bill.ID, sums); err != nil {
		return nil, err
	}
	// A bill may be dated ahead, and cannot be void before it is issued.
	a.on = max(a.on, bill.IssuedOn)
	if err := a.post(entry{billID: bill.ID, kind: KindVoid, amount: -bill.Total}); err != nil {
		return nil, err
	}
	return holdings, nil
}

func holdingsIn(sums []db.BillSumsRow) []holding {
	recovered := map[db.Ref]int64{}
	for _, sum := range sums {
		if Kind(sum.Kind) == KindRecovery {
			recovered[sum.PaymentID] = sum.Amount
		}
	}
	var holdings []holding
	for _, sum := range sums {
		if Kind(sum.Kind) != KindMove {
			continue
		}
		holdings = append(holdings, holding{
			paymentID: sum.PaymentID.ID(),
			paid:      -sum.Amount - recovered[sum.PaymentID],
			recovered: recovered[sum.PaymentID],
		})
	}
	return holdings
}

// passCarried moves the shortfall that a bill carried to another bill, or with noBill back to the credit.
func (a account) passCarried(from db.Bill, toBillID int64) error {
	return a.post(
		entry{billID: from.ID, kind: KindCarry, amount: -from.Carried},
		entry{billID: toBillID, kind: KindCarry, amount: from.Carried},
	)
}

// Replace voids a bill and posts its correction, which takes over what was paid and then what was written off,
// up to its own amount. Money that it does not need becomes credit.
//
//access:step
func Replace(op *usecase.Op, old, next db.Bill) error {
	holdings, err := accountToday(op, old.CustomerID).void(old)
	if err != nil {
		return err
	}
	a := accountOn(op, next.CustomerID, next.IssuedOn)
	if err := a.charge(next); err != nil {
		return err
	}
	if err := a.passCarried(old, next.ID); err != nil {
		return err
	}
	if err := a.takeOver(next, holdings); err != nil {
		return err
	}
	if err := op.Q.MoveWriteOffs(op, db.Ref(next.ID), db.Ref(old.ID)); err != nil {
		return fmt.Errorf("move the write-offs to the correction: %w", err)
	}
	if err := op.Q.MoveNamedBills(op, next.ID, old.ID); err != nil {
		return fmt.Errorf("have termination notices name the correction: %w", err)
	}
	if err := a.keepForgiven(next.ID); err != nil {
		return err
	}
	return a.useCredit(next.ID)
}

// takeOver puts the money that a void bill held onto its correction, as far as there is room.
func (a account) takeOver(next db.Bill, holdings []holding) error {
	room := max(0, Owed(next))
	for _, held := range holdings {
		paid := min(max(0, held.paid), room)
		room -= paid
		if err := a.move(next.ID, held.paymentID, paid); err != nil {
			return err
		}
	}
	for _, held := range holdings {
		recovered := min(held.recovered, room)
		room -= recovered
		if err := a.writeOff(next.ID, recovered); err != nil {
			return err
		}
		if err := a.recover(next.ID, held.paymentID, recovered); err != nil {
			return err
		}
	}
	return nil
}
