package invoicing

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Redraft prices an issued bill from today's data. It keeps its first issue date, its fees and its one-off charges.
func Redraft(op *usecase.Op, bill db.Bill, why lang.Text) (*Draft, error) {
	inv, err := Load(op, bill)
	if err != nil {
		return nil, err
	}
	c, contractErr := contracts.ByID(op, bill.ContractID)
	g, err := NewGatherer(op)
	if err := errors.Join(contractErr, err); err != nil {
		return nil, err
	}
	d := &Draft{Contract: c, Inputs: new(inv.Inputs), kind: bill.Kind}
	if bill.Kind == KindMonthly {
		if d.Inputs, err = g.Inputs(c, bill.Month, inv.Inputs.IssuedOn); err != nil {
			return nil, err
		}
	}
	d.Inputs.Payment, d.Inputs.PaperStatement = inv.Inputs.Payment, inv.Inputs.PaperStatement
	d.Inputs.Origin, d.Inputs.Correction = cmp.Or(inv.Inputs.Origin, inv.Number), why
	if d.charges, err = g.chargesOf(c); err != nil {
		return nil, err
	}
	d.charges = slices.DeleteFunc(d.charges, func(charge db.Charge) bool { return charge.BillID.ID() != bill.ID })
	err = g.finish(d)
	if cause, held := errors.AsType[*billing.PriceError](err); held {
		return nil, fault.Conflict(lang.F("%s：%s", Title(bill), display.PriceError(cause)))
	}
	return d, err
}

// Differs reports whether the draft would change anything that the customer is asked for.
func (d *Draft) Differs(bill db.Bill) bool {
	p := d.Priced
	if d.kind == KindMonthly && p.Supply != (billing.Span{From: bill.FromOn, To: bill.ToOn}) {
		return true
	}
	return p.Total != bill.Total || p.Tax != bill.Tax || p.DueOn != bill.DueOn || p.KWh != bill.Kwh || p.Demand != bill.Demand && d.Inputs.Measured
}

// Correction is a bill and the one that replaced it.
type Correction struct{ Old, New db.Bill }

// Correct voids a bill and issues it anew. What was paid or written off moves to the new bill, and any
// difference stays on the balance. If nothing would differ, it does nothing and returns nil.
func Correct(op *usecase.Op, bill db.Bill, why lang.Text) (*Correction, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	// The caller's copy may be from before another correction of the same act.
	bill, err := op.Q.Bill(op, bill.ID)
	if err != nil {
		return nil, err
	}
	if !bill.VoidedOn.IsZero() {
		return nil, fault.Conflict(lang.T("この請求は、すでに取り消されています。"))
	}
	d, err := Redraft(op, bill, why)
	if err != nil {
		return nil, err
	}
	dues, err := RightDues(op, bill, d.Priced.Terms)
	if err != nil {
		return nil, err
	}
	if !d.Differs(bill) && slices.Equal(dues, ledger.IssuedDues(bill)) {
		return nil, closeCorrectionTask(op, bill)
	}
	next, err := replace(op, bill, d, dues)
	if err != nil {
		return nil, err
	}
	if err := recheckAfter(op, d); err != nil {
		return nil, err
	}
	summary := lang.F("請求 %s を %s に訂正（%s）", bill.Number, next.Number, display.SignedYen(next.Total-bill.Total))
	return &Correction{Old: bill, New: next}, op.Audit("bill.correct", bill.CustomerID, summary)
}

// RightDues returns the dues that a bill should have been issued with. They are its own, unless it was issued
// by a release that made every amount fall due on the first due date.
func RightDues(op *usecase.Op, bill db.Bill, terms billing.Terms) (billing.Dues, error) {
	if len(bill.Dues) > 0 {
		return bill.Dues, nil
	}
	if bill.ReplacesID == 0 {
		return op.Calendar.FirstDues(terms, whole(bill), bill.IssuedOn), nil
	}
	earlier, err := op.Q.Bill(op, bill.ReplacesID.ID())
	if err != nil {
		return nil, err
	}
	was, err := RightDues(op, earlier, terms)
	if err != nil {
		return nil, err
	}
	return op.Calendar.CorrectedDues(was, terms, whole(bill), bill.IssuedOn), nil
}

func replace(op *usecase.Op, old db.Bill, d *Draft, was billing.Dues) (db.Bill, error) {
	if err := retire(op, old); err != nil {
		return old, err
	}
	next := d.bill(op, max(op.Today, old.IssuedOn))
	next.ReplacesID = db.Ref(old.ID)
	next.Carried, next.Collector, next.ExcusedOn = old.Carried, old.Collector, old.ExcusedOn
	if err := d.store(op, &next, op.Calendar.CorrectedDues(was, d.Priced.Terms, whole(next), next.IssuedOn)); err != nil {
		return next, err
	}
	// A collection that is under way now pays the new bill, which must not be collected again.
	if err := op.Q.MoveCollections(op, next.ID, old.ID); err != nil {
		return next, err
	}
	if err := ledger.Replace(op, old, next); err != nil {
		return next, err
	}
	if err := receivables.StopDebit(op, next); err != nil {
		return next, err
	}
	next, err := reviewed(op, next)
	if err != nil {
		return next, err
	}
	position, err := receivables.PositionOf(op, next)
	if err != nil {
		return next, err
	}
	return next, notices.SendTo(op, d.customer, notices.Notice{
		Title: lang.F("%sを訂正しました", Title(next)),
		Body: lang.Sentences(d.Inputs.Reason(), lang.F("訂正前は%sでした。", display.Yen(old.Total)),
			d.amounts(next), position.Words(), leftOver(ledger.Paid(old)-ledger.Paid(next))),
		Link: "/bills/" + next.Number,
	})
}

func leftOver(yen int64) lang.Text {
	if yen <= 0 {
		return lang.Text{}
	}
	return lang.F("お支払い済みの額から、%sが余りました。ほかのご請求に充て、残りはお預かり金にします。お預かり金は、返金もできます。", display.Yen(yen))
}

// recheckAfter queues the later bills whose measured size can depend on this one.
func recheckAfter(op *usecase.Op, d *Draft) error {
	if !d.Inputs.Measured || d.kind != KindMonthly {
		return nil
	}
	return op.Q.AddRecheck(op, d.Contract.SupplyPoint, d.Priced.Month+1, d.Priced.Month+billing.EarlierPeriods)
}

// ReminderNames returns the names of the two reminders for one of a bill's due dates: nearly due, and overdue.
func ReminderNames(bill db.Bill, on billing.Date) (due, overdue string) {
	name := fmt.Sprint(bill.ID)
	if on != bill.DueOn {
		name += " " + on.String()
	}
	return "due " + name, "overdue " + name
}

// retire marks a bill void, and withdraws its reminders. Its ledger entries are the caller's to undo.
func retire(op *usecase.Op, bill db.Bill) error {
	if _, err := op.Q.VoidBill(op, bill.ID, op.Today); err != nil {
		return err
	}
	for _, due := range slices.Concat(ledger.IssuedDues(bill), ledger.Dues(bill)) {
		nearlyDue, overdue := ReminderNames(bill, due.On)
		if _, err := notices.Withdraw(op, nearlyDue, overdue); err != nil {
			return err
		}
	}
	return closeCorrectionTask(op, bill)
}

func closeCorrectionTask(op *usecase.Op, bill db.Bill) error {
	task, err := requests.About(op, requests.Subject(requests.Correction, bill.ID))
	if task == nil {
		return err
	}
	return task.Move(op, requests.Done, lang.T("最新のデータで計算し直しました。"))
}

// VoidAll voids every bill of a contract and cancels its charges. What had been paid on them is left as credit.
func VoidAll(op *usecase.Op, c *contracts.Contract) (released int64, err error) {
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return 0, err
	}
	for _, charge := range charges {
		if err := op.Q.CancelCharge(op, charge.ID, op.Instant()); err != nil {
			return 0, err
		}
	}
	bills, err := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	if err != nil {
		return 0, err
	}
	for _, bill := range bills {
		if !bill.VoidedOn.IsZero() {
			continue
		}
		if err := retire(op, bill); err != nil {
			return 0, err
		}
		paid, err := ledger.Void(op, bill)
		if err != nil {
			return 0, err
		}
		released += paid
	}
	return released, nil
}
