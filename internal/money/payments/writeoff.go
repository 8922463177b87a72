package payments

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var errNotOutstanding = fault.Conflict(lang.T("この請求には、その額の未払いがありません。"))

// ProposeWriteOff gives up an amount of a bill, or with 0 all of it. Once a bill's write-offs are large
// together, each waits for a second staff member.
func ProposeWriteOff(op *usecase.Op, number string, yen int64, reason string) error {
	bill, err := staffBill(op, number)
	if err != nil {
		return err
	}
	if bill.Outstanding == 0 {
		return errNotOutstanding
	}
	if yen < 0 || yen > bill.Outstanding {
		return fault.Invalid("amount", lang.F("1円から%sまでにしてください。", display.Yen(bill.Outstanding)))
	}
	if yen == 0 {
		yen = bill.Outstanding
	}
	earlier, err := forgivenOf(op, bill)
	if err != nil {
		return err
	}
	payout, err := addPayout(op, earlier+yen, db.AddPayoutParams{
		CustomerID: bill.CustomerID,
		BillID:     db.Ref(bill.ID),
		Kind:       WriteOff,
		Amount:     yen,
		ReasonText: lang.Same(reason),
	})
	if err != nil {
		return err
	}
	if payout.State == Proposed {
		return nil
	}
	return carryOutWriteOff(op, payout)
}

func carryOutWriteOff(op *usecase.Op, payout db.Payout) error {
	bill, err := billByID(op, payout.BillID.ID())
	if err != nil {
		return err
	}
	// The bill may have been paid while the write-off waited for approval.
	if bill.Outstanding < payout.Amount {
		return errNotOutstanding
	}
	if err := closePayout(op, payout, Done); err != nil {
		return err
	}
	if err := ledger.WriteOff(op, bill, payout.Amount); err != nil {
		return err
	}
	return receivables.Review(op, bill.CustomerID)
}

// UndoWriteOff takes back all of a bill's write-offs. It is owed again, from its own due date.
func UndoWriteOff(op *usecase.Op, number, reason string) error {
	bill, err := staffBill(op, number)
	if err != nil {
		return err
	}
	forgiven, err := forgivenOf(op, bill)
	if err != nil {
		return err
	}
	if forgiven == 0 || !bill.VoidedOn.IsZero() {
		return fault.Conflict(lang.T("この請求は、貸倒れになっていません。"))
	}
	if err := op.Q.UndoWriteOffs(op, db.Ref(bill.ID)); err != nil {
		return fmt.Errorf("mark the write-offs as undone: %w", err)
	}
	if err := ledger.UndoWriteOff(op, bill); err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	if err := recordUndoing(op, bill, forgiven, reason); err != nil {
		return err
	}
	return tell(op, bill.ID, lang.T("請求の免除を取り消しました"), lang.Text{})
}

// recordUndoing keeps the reason in a note, as the audit log may hold nothing personal.
func recordUndoing(op *usecase.Op, bill db.Bill, yen int64, reason string) error {
	err := op.Q.AddNote(op, db.AddNoteParams{
		CustomerID: bill.CustomerID,
		ActorName:  op.Actor.Name,
		Body:       bill.Number + "：" + reason,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("note why the write-off was undone: %w", err)
	}
	summary := lang.F("請求 %s の貸倒れ（%s）を取消", bill.Number, display.Yen(yen))
	return op.Audit("payout.undo", bill.CustomerID, summary)
}

// staffBill returns a bill of the customer whom billing staff act for.
func staffBill(op *usecase.Op, number string) (db.Bill, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Bill{}, err
	}
	bill, err := op.Q.OwnBill(op, number, op.Actor.CustomerID)
	if err != nil {
		return db.Bill{}, fmt.Errorf("load the customer's bill: %w", err)
	}
	return bill, nil
}

// forgivenOf returns what staff have given up of a bill so far.
func forgivenOf(op *usecase.Op, bill db.Bill) (int64, error) {
	yen, err := op.Q.Forgiven(op, db.Ref(bill.ID))
	if err != nil {
		return 0, fmt.Errorf("add up the bill's write-offs: %w", err)
	}
	return yen, nil
}
