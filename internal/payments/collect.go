package payments

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
	"mypage/internal/notices"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// The states of a collection.
const (
	Pending   = "pending"
	Paid      = "paid"
	Failed    = "failed"
	Cancelled = "cancelled"
)

// collectAhead is how many days before its due date a card is charged, or a deferred bill may be debited.
const collectAhead = 7

var endOfTime = billing.NewDate(billing.LastYear+1, 12, 31)

// cursor walks the open bills that fall due by a day, a page at a time.
type cursor struct {
	dueBy billing.Date
	last  db.Bill
}

func (c *cursor) next(op *core.Op) ([]db.OpenBillsAfterRow, error) {
	rows, err := op.Q.OpenBillsAfter(op, c.last.DueOn.String(), c.last.ID, c.dueBy)
	if len(rows) > 0 {
		c.last = rows[len(rows)-1].Bill
	}
	return rows, err
}

// eachOpen calls fn, in short transactions, for the open bills that are ours to collect.
func eachOpen(ctx context.Context, app *core.App, dueBy billing.Date, fn func(*core.Op, db.OpenBillsAfterRow) error) error {
	walk := &cursor{dueBy: dueBy}
	return app.Batches(ctx, func(op *core.Op, _ int64) (int64, error) {
		rows, err := walk.next(op)
		for _, row := range rows {
			if err == nil && row.AssignedTo == "" {
				err = fn(op, row)
			}
		}
		return int64(len(rows)), err
	})
}

// startCollection puts a bill into collection, if it is to be paid this way and its contract has a mandate for that.
func startCollection(op *core.Op, row db.OpenBillsAfterRow, way billing.Payment, batchID int64, on billing.Date) error {
	if row.Collecting || row.Failed || row.Bill.Payment == billing.Slip || row.Bill.IssuedOn > on {
		return nil
	}
	mandates, err := op.Q.Mandates(op, row.Bill.ContractID)
	for _, m := range mandates {
		if m.State == contracts.MandateActive && m.Payment == way {
			_, err = op.Q.AddCollection(op, db.AddCollectionParams{
				BatchID: db.Ref(batchID), BillID: row.Bill.ID, MandateID: m.ID, Amount: row.Bill.Outstanding, CollectOn: on, FirstTime: !m.CollectedOnce, CreatedAt: op.Instant(),
			})
			break
		}
	}
	return err
}

func collected(op *core.Op, k db.Collection, way billing.Payment, result string) error {
	bill, err := op.Q.Bill(op, k.BillID)
	if err != nil {
		return err
	}
	_, err = receive(op, bill.ID, db.AddPaymentParams{
		CustomerID: db.Ref(bill.CustomerID), Amount: k.Amount, PaidOn: k.CollectOn, Method: string(way), Reference: bill.Number, SourceKey: fmt.Sprint("collection ", k.ID),
	})
	c, contractErr := contracts.ByID(op, bill.ContractID)
	if contractErr == nil && c.CooledOff() {
		err = errors.Join(err, OweRefund(op, c.CustomerID, k.Amount))
	}
	return errors.Join(err, contractErr, op.Q.SetCollectionState(op, k.ID, Paid, result), op.Q.MarkMandateCollected(op, k.MandateID))
}

// failed suspends the mandate and starts slips. The plan stays, as the customer did not choose this.
func failed(op *core.Op, k db.Collection, result string, why lang.Text) error {
	bill, billErr := op.Q.Bill(op, k.BillID)
	m, mandateErr := op.Q.Mandate(op, k.MandateID)
	c, err := contracts.ByID(op, m.ContractID)
	if err := errors.Join(billErr, mandateErr, err, op.Q.SetCollectionState(op, k.ID, Failed, result)); err != nil || c.CooledOff() {
		return err
	}
	body := lang.F("%s（%s）を引き落とせませんでした（%s）。払込票でお支払いください。", "We could not collect %[2]s for %[1]s (%[3]s). Please pay it with the slip.", invoicing.Title(bill), say.Yen(k.Amount), why)
	if m.State == contracts.MandateActive {
		err = errors.Join(op.Q.SetMandateState(op, m.ID, contracts.MandateSuspended),
			c.Append(op, db.ContractChange{EffectiveOn: op.Today, Reason: contracts.ReasonFailure, Payment: billing.Slip}))
		body = lang.Sentences(body, lang.F("口座かカードをあらためて登録されるまでは、払込票（手数料は1回%s）でのお支払いになります。",
			"Until you register an account or card again, you will get slips, at %s each.", say.Yen(op.Catalog.FeesOn(c.PlanOn(op.Today).Class, op.Today).Slip)))
	}
	return errors.Join(err, op.Audit("collection.fail", c.CustomerID, lang.F("請求 %s の引き落としが不能（%s）", "Could not collect bill %s (%s)", bill.Number, why)),
		notices.Send(op, c.CustomerID, notices.Notice{Title: lang.T("お引き落としができませんでした", "We could not collect your payment"), Body: body, Link: "/bills/" + bill.Number}))
}

// StopCollection asks staff to call off a debit that is already at the bank.
func StopCollection(op *core.Op, bill db.Bill) error {
	all, err := op.Q.BillCollections(op, bill.ID)
	for _, k := range all {
		if k.State == Pending && k.BatchID != 0 {
			err = errors.Join(err, requests.AddTask(op, requests.New{
				CustomerID: bill.CustomerID, ContractID: bill.ContractID, Subject: requests.Subject("stop", k.ID),
				Next: lang.F("%sの口座振替（%s、顧客番号 %s）の停止を、銀行に依頼してください。", "Ask the bank to stop the debit on %s (%s, customer number %s).",
					say.Date(k.CollectOn), say.Yen(k.Amount), debitNumber(bill.ContractID, k.ID)),
			}))
		}
	}
	return err
}

// HowToPay says what becomes of an open bill, and whether the customer has to send the money. Of any other bill it says nothing.
func HowToPay(op *core.Op, bill db.Bill) (words lang.Text, mustSend bool, err error) {
	if bill.Outstanding <= 0 {
		return words, false, nil
	}
	c, contractErr := contracts.ByID(op, bill.ContractID)
	all, err := op.Q.BillCollections(op, bill.ID)
	if err := errors.Join(contractErr, err); err != nil {
		return words, false, err
	}
	m, err := c.Mandate(op, contracts.MandateActive)
	switch {
	case c.AssignedTo != "":
		return lang.F("このご請求は、%sの案内にしたがってお支払いください。", "Please pay this bill as %s instructs.", c.AssignedTo), false, err
	case len(all) > 0 && all[0].State == Pending:
		return lang.F("%sに引き落とします。お手続きは要りません。", "We will collect it on %s. You need do nothing.", say.Date(all[0].CollectOn)), false, err
	case slices.ContainsFunc(all, func(k db.Collection) bool { return k.State == Failed }):
		return lang.T("お引き落としができませんでした。払込票でお支払いください。", "We could not collect it. Please pay with the slip."), true, err
	case bill.Payment == billing.Slip:
		return lang.T("払込票でお支払いください。", "Please pay with the slip."), true, err
	case m.ID == 0:
		return lang.T("口座やカードの登録がすんでいません。支払期日までにすまないときは、払込票でお支払いください。", "No account or card is registered yet. If that is not done by the due date, please pay with the slip."), true, err
	}
	return lang.F("%sでお支払いいただきます。お手続きは要りません。", "We will collect it (%s). You need do nothing.", say.Payment(m.Payment)), false, err
}
