package payments

import (
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// staffBill returns a bill of the customer whom billing staff act for.
func staffBill(op *usecase.Op, number string) (db.Bill, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return db.Bill{}, err
	}
	return op.Q.OwnBill(op, number, op.Actor.CustomerID)
}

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
	earlier, err := op.Q.Forgiven(op, db.Ref(bill.ID))
	if err != nil {
		return err
	}
	p, err := addPayout(op, earlier+yen, db.AddPayoutParams{
		CustomerID: bill.CustomerID,
		BillID:     db.Ref(bill.ID),
		Kind:       WriteOff,
		Amount:     yen,
		ReasonText: lang.Same(reason),
	})
	if err != nil || p.State == Proposed {
		return err
	}
	return writeOff(op, p)
}

var errNotOutstanding = fault.Conflict(lang.T("この請求には、その額の未払いがありません。"))

func writeOff(op *usecase.Op, p db.Payout) error {
	bill, err := op.Q.Bill(op, p.BillID.ID())
	if err != nil {
		return err
	}
	if bill.Outstanding < p.Amount {
		return errNotOutstanding
	}
	p.State, p.ClosedOn = Done, op.Today
	if err := savePayout(op, p); err != nil {
		return err
	}
	if err := ledger.WriteOff(op, bill, p.Amount); err != nil {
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
	forgiven, err := op.Q.Forgiven(op, db.Ref(bill.ID))
	if err != nil {
		return err
	}
	if forgiven == 0 || !bill.VoidedOn.IsZero() {
		return fault.Conflict(lang.T("この請求は、貸倒れになっていません。"))
	}
	if err := op.Q.UndoWriteOffs(op, db.Ref(bill.ID)); err != nil {
		return err
	}
	if err := ledger.UndoWriteOff(op, bill); err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	note := db.AddNoteParams{CustomerID: bill.CustomerID, ActorName: op.Actor.Name, Body: bill.Number + "：" + reason, CreatedAt: op.Instant()}
	if err := op.Q.AddNote(op, note); err != nil {
		return err
	}
	summary := lang.F("請求 %s の貸倒れ（%s）を取消", bill.Number, display.Yen(forgiven))
	if err := op.Audit("payout.undo", bill.CustomerID, summary); err != nil {
		return err
	}
	return tell(op, bill.ID, lang.T("請求の免除を取り消しました"), lang.Text{})
}
