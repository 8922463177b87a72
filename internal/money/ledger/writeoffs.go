package ledger

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// WriteOff gives up an amount of a bill. The caller has checked that it is outstanding.
//
//access:step
func WriteOff(op *usecase.Op, bill db.Bill, amount int64) error {
	return accountToday(op, bill.CustomerID).writeOff(bill.ID, amount)
}

func (a account) writeOff(billID, amount int64) error {
	return a.post(entry{billID: billID, kind: KindWriteOff, amount: -amount})
}

// UndoWriteOff opens a bill as if it had never been written off. What was recovered counts as paid.
//
//access:step
func UndoWriteOff(op *usecase.Op, bill db.Bill) error {
	a := accountToday(op, bill.CustomerID)
	sums, err := a.billSums(bill.ID)
	if err != nil {
		return err
	}
	if err := a.unforgive(bill.ID, sums); err != nil {
		return err
	}
	return a.useCredit(bill.ID)
}

// unforgive reverses a bill's write-offs and recoveries.
func (a account) unforgive(billID int64, sums []db.BillSumsRow) error {
	for _, sum := range sums {
		kind := Kind(sum.Kind)
		if !kind.changesWriteOff() {
			continue
		}
		reversal := entry{billID: billID, paymentID: sum.PaymentID.ID(), kind: kind, amount: -sum.Amount}
		if err := a.post(reversal); err != nil {
			return err
		}
	}
	return nil
}

// recover takes a payment's money for a part of a bill that is written off.
func (a account) recover(billID, paymentID, amount int64) error {
	if err := a.post(entry{billID: billID, paymentID: paymentID, kind: KindRecovery, amount: amount}); err != nil {
		return err
	}
	return a.move(billID, paymentID, amount)
}

// keepForgiven writes off as much of a bill as staff gave up and the ledger does not yet show. The two
// part when a correction lowers the bill, and meet again if it is raised or a payment is reversed.
func (a account) keepForgiven(billID int64) error {
	forgiven, err := a.op.Q.Forgiven(a.op, db.Ref(billID))
	if err != nil {
		return fmt.Errorf("add up the bill's write-offs: %w", err)
	}
	if forgiven == 0 {
		return nil
	}
	sums, err := a.billSums(billID)
	if err != nil {
		return err
	}
	var outstanding, posted int64
	for _, sum := range sums {
		outstanding += sum.Amount
		if Kind(sum.Kind) == KindWriteOff {
			posted -= sum.Amount
		}
	}
	return a.writeOff(billID, min(forgiven-posted, outstanding))
}
