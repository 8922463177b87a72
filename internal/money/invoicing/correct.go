package invoicing

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Correction is a bill and the one that replaced it.
type Correction struct{ Old, New db.Bill }

// Correct voids a bill and issues it anew. What was paid or written off moves to the new bill, and any
// difference stays on the balance. If nothing would differ, it does nothing and returns nil.
func Correct(op *usecase.Op, bill db.Bill, why lang.Text) (*Correction, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	// The caller's copy may be from before another correction of the same act.
	old, err := billByID(op, bill.ID)
	if err != nil {
		return nil, err
	}
	if isVoid(old) {
		return nil, fault.Conflict(lang.T("この請求は、すでに取り消されています。"))
	}
	draft, err := Redraft(op, old, why)
	if err != nil {
		return nil, err
	}
	dues, err := RightDues(op, old, draft.Priced.Terms)
	if err != nil {
		return nil, err
	}
	alreadyRight := !draft.Differs(old) && slices.Equal(dues, ledger.IssuedDues(old))
	if alreadyRight {
		return nil, closeCorrectionTask(op, old)
	}

	next, err := replace(op, old, draft, dues)
	if err != nil {
		return nil, err
	}
	made := Correction{Old: old, New: next}
	if err := draft.tellCorrected(op, made); err != nil {
		return nil, err
	}
	if err := recheckAfter(op, draft); err != nil {
		return nil, err
	}
	summary := lang.F("請求 %s を %s に訂正（%s）", old.Number, next.Number, display.SignedYen(next.Total-old.Total))
	if err := op.Audit("bill.correct", old.CustomerID, summary); err != nil {
		return nil, err
	}
	return &made, nil
}

// replace puts a draft in a bill's place, and returns the new bill as it then stands.
func replace(op *usecase.Op, old db.Bill, draft *Draft, oldDues billing.Dues) (db.Bill, error) {
	if err := retire(op, old); err != nil {
		return db.Bill{}, err
	}
	next := draft.bill(op, max(op.Today, old.IssuedOn))
	next.ReplacesID = db.Ref(old.ID)
	next.Carried = old.Carried
	next.Collector = old.Collector
	next.ExcusedOn = old.ExcusedOn
	dues := op.Calendar.CorrectedDues(oldDues, draft.Priced.Terms, wholeDue(next), next.IssuedOn)
	next, err := draft.store(op, next, dues)
	if err != nil {
		return db.Bill{}, err
	}
	// A collection that is under way now pays the new bill, which must not be collected again.
	if err := op.Q.MoveCollections(op, next.ID, old.ID); err != nil {
		return db.Bill{}, fmt.Errorf("move the collections to the correction: %w", err)
	}
	if err := ledger.Replace(op, old, next); err != nil {
		return db.Bill{}, err
	}
	if err := receivables.StopDebit(op, next); err != nil {
		return db.Bill{}, err
	}
	return reviewed(op, next)
}

func (d *Draft) tellCorrected(op *usecase.Op, made Correction) error {
	position, err := receivables.PositionOf(op, made.New)
	if err != nil {
		return err
	}
	return notices.SendTo(op, d.customer, notices.Notice{
		Title: lang.F("%sを訂正しました", Title(made.New)),
		Body: lang.Sentences(
			d.Inputs.Reason(),
			lang.F("訂正前は%sでした。", display.Yen(made.Old.Total)),
			d.amounts(made.New),
			position.Words(),
			leftOverWords(ledger.Paid(made.Old)-ledger.Paid(made.New)),
		),
		Link: billLink(made.New),
	})
}

// leftOverWords says what becomes of money that was paid and is no longer needed, if any is.
func leftOverWords(yen int64) lang.Text {
	if yen <= 0 {
		return lang.Text{}
	}
	return lang.F(
		"お支払い済みの額から、%sが余りました。ほかのご請求に充て、残りはお預かり金にします。お預かり金は、返金もできます。",
		display.Yen(yen),
	)
}
