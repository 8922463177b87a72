package invoicing

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/ledger"
	"mypage/internal/notices"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// Redraft prices an issued bill from today's data. It keeps its first issue date, its fees and its one-off charges.
func Redraft(op *core.Op, bill db.Bill, why lang.Text) (*Draft, error) {
	inv, err := Load(op, bill)
	if err != nil {
		return nil, err
	}
	c, contractErr := contracts.ByID(op, bill.ContractID)
	g, err := NewGatherer(op)
	if err := errors.Join(contractErr, err); err != nil {
		return nil, err
	}
	d := &Draft{Contract: c, Inputs: new(inv.Inputs), kind: bill.Kind, replaces: bill.ID}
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
		return nil, fault.Conflict(lang.F("%s：%s", "%s: %s", Title(bill), say.PriceError(cause)))
	}
	return d, err
}

// Differs reports whether the draft would change anything that the customer is asked for.
func (d *Draft) Differs(bill db.Bill) bool {
	p := d.Priced
	return p.Total != bill.Total || p.Tax != bill.Tax || p.DueOn != bill.DueOn || p.KWh != bill.Kwh || p.Demand != bill.Demand && d.Inputs.Measured
}

// Correction is a bill and the one that replaced it.
type Correction struct{ Old, New db.Bill }

// Correct voids a bill and issues it anew. What was paid moves to the new bill, and any
// difference stays on the balance. If nothing would differ, it does nothing and returns nil.
func Correct(op *core.Op, bill db.Bill, why lang.Text) (*Correction, error) {
	if err := op.Actor.Require(core.Billing); err != nil {
		return nil, err
	}
	if !bill.VoidedOn.IsZero() {
		return nil, fault.Conflict(lang.T("この請求は、すでに取り消されています。", "This bill is already void."))
	}
	d, err := Redraft(op, bill, why)
	if err != nil {
		return nil, err
	}
	if !d.Differs(bill) {
		return nil, closeCorrectionTask(op, bill)
	}
	if _, err := void(op, bill); err != nil {
		return nil, err
	}
	next, err := issue(op, d, max(op.Today, bill.IssuedOn))
	if err != nil {
		return nil, err
	}
	// A collection that is already at the bank now pays the new bill, which must not be collected again.
	return &Correction{bill, next}, errors.Join(op.Q.MoveCollections(op, next.ID, bill.ID), recheckAfter(op, d),
		op.Audit("bill.correct", bill.CustomerID, lang.F("請求 %s を %s に訂正（%s）", "Corrected bill %s to %s (%s)", bill.Number, next.Number, say.SignedYen(next.Total-bill.Total))))
}

// recheckAfter queues the later bills whose measured size can depend on this one.
func recheckAfter(op *core.Op, d *Draft) error {
	if !d.Inputs.Measured || d.kind != KindMonthly {
		return nil
	}
	return op.Q.AddRecheck(op, d.Contract.SupplyPoint, d.Priced.Month+1, d.Priced.Month+billing.EarlierPeriods)
}

// ReminderNames returns the names of a bill's two reminders: nearly due, and overdue.
func ReminderNames(billID int64) (due, overdue string) {
	return fmt.Sprintf("due %d", billID), fmt.Sprintf("overdue %d", billID)
}

func void(op *core.Op, bill db.Bill) (released int64, err error) {
	if _, err := op.Q.VoidBill(op, bill.ID, op.Today); err != nil {
		return 0, err
	}
	released, err = ledger.Void(op, bill)
	due, overdue := ReminderNames(bill.ID)
	_, noticeErr := notices.Withdraw(op, due, overdue)
	return released, errors.Join(err, noticeErr, closeCorrectionTask(op, bill))
}

func closeCorrectionTask(op *core.Op, bill db.Bill) error {
	task, err := requests.About(op, requests.Subject(requests.Correction, bill.ID))
	if task == nil {
		return err
	}
	return task.Move(op, requests.Done, lang.T("最新のデータで計算し直しました。", "Priced again from the latest data."))
}

// VoidAll voids every bill of a contract and cancels its charges. What had been paid on them is left as credit.
func VoidAll(op *core.Op, c *contracts.Contract) (voided []db.Bill, released int64, err error) {
	bills, billsErr := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	for _, charge := range charges {
		err = errors.Join(err, op.Q.CancelCharge(op, charge.ID, op.Instant()))
	}
	for _, bill := range bills {
		if bill.VoidedOn.IsZero() && err == nil {
			var paid int64
			paid, err = void(op, bill)
			voided, released = append(voided, bill), released+paid
		}
	}
	return voided, released, errors.Join(billsErr, err)
}
