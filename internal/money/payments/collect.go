package payments

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var endOfTime = billing.NewDate(billing.LastYear+1, 12, 31)

// cursor walks the open bills whose first due date is by a day, a page at a time.
type cursor struct {
	dueBy billing.Date
	last  db.Bill
}

func (c *cursor) next(op *usecase.Op) ([]db.OpenBillsAfterRow, error) {
	rows, err := op.Q.OpenBillsAfter(op, c.last.DueOn.String(), c.last.ID, c.dueBy)
	if len(rows) > 0 {
		c.last = rows[len(rows)-1].Bill
	}
	return rows, err
}

// eachIdle calls fn, in short transactions, for the open bills that are in no collection.
func eachIdle(ctx context.Context, app *usecase.App, dueBy billing.Date, fn func(*usecase.Op, db.Bill) error) error {
	walk := &cursor{dueBy: dueBy}
	return app.Batches(ctx, func(op *usecase.Op, _ int64) (int64, error) {
		rows, err := walk.next(op)
		if err != nil {
			return 0, err
		}
		for _, row := range rows {
			if row.Collecting {
				continue
			}
			if err := fn(op, row.Bill); err != nil {
				return 0, fmt.Errorf("bill %s: %w", row.Bill.Number, err)
			}
		}
		return int64(len(rows)), nil
	})
}

// attempt is a collection to be started.
type attempt struct {
	way   billing.Payment
	batch int64
	yen   int64
	on    billing.Date
}

// start puts a bill into collection, if it is ours to collect and its contract's mandate is of this way.
// The customer is told the amount and the day.
func (a attempt) start(op *usecase.Op, bill db.Bill) error {
	if bill.Collector != db.ByUs || bill.IssuedOn > a.on || a.yen == 0 {
		return nil
	}
	m, err := contracts.MandateOf(op, bill.ContractID, contracts.MandateActive)
	if err != nil || m.Payment != a.way {
		return err
	}
	_, err = op.Q.AddCollection(op, db.AddCollectionParams{
		BatchID:   db.Ref(a.batch),
		BillID:    bill.ID,
		MandateID: m.ID,
		Amount:    a.yen,
		CollectOn: a.on,
		FirstTime: !m.CollectedOnce,
		CreatedAt: op.Instant(),
	})
	if err != nil {
		return err
	}
	title := lang.T("口座振替のお知らせ")
	if a.way == billing.Card {
		title = lang.T("カードへのご請求のお知らせ")
	}
	return receivables.Tell(op, bill, title, lang.Text{})
}

// collectionKey names the payment that a collection brought.
func collectionKey(id int64) string { return fmt.Sprint("collection ", id) }

// end records a collection's outcome, and returns its bill.
func end(op *usecase.Op, k db.Collection, state, result string) (db.Bill, error) {
	if err := op.Q.SetCollectionState(op, k.ID, state, result); err != nil {
		return db.Bill{}, err
	}
	if err := receivables.CloseStopTask(op, k); err != nil {
		return db.Bill{}, err
	}
	return op.Q.Bill(op, k.BillID)
}

func collected(op *usecase.Op, k db.Collection, way billing.Payment, result string) error {
	bill, err := end(op, k, receivables.Paid, result)
	if err != nil {
		return err
	}
	if err := op.Q.MarkMandateCollected(op, k.MandateID); err != nil {
		return err
	}
	_, err = receive(op, ledger.Aim{BillID: bill.ID, Unwanted: receivables.Stopped(k)}, db.AddPaymentParams{
		CustomerID: db.Ref(bill.CustomerID),
		Amount:     k.Amount,
		PaidOn:     k.CollectOn,
		Method:     string(way),
		Reference:  bill.Number,
		SourceKey:  collectionKey(k.ID),
	})
	if err != nil {
		return err
	}
	excess := k.Amount - bill.Outstanding
	if receivables.Stopped(k) {
		if err := ownUpToDebit(op, bill, k); err != nil {
			return err
		}
		return returnExcess(op, bill, excess)
	}
	if err := tellRecovered(op, bill, min(excess, bill.WrittenOff)); err != nil {
		return err
	}
	return returnExcess(op, bill, excess-bill.WrittenOff)
}

// ownUpToDebit tells the customer and staff of a debit that the bank took after we had called it off.
func ownUpToDebit(op *usecase.Op, bill db.Bill, k db.Collection) error {
	yen, day := display.Yen(k.Amount), display.Date(k.CollectOn)
	err := requests.AddTask(op, requests.New{
		CustomerID: bill.CustomerID,
		ContractID: bill.ContractID,
		Subject:    requests.Subject("taken after stop", k.ID),
		Next:       lang.F("止めたはずの口座振替（%s、%s）が引き落とされました。銀行に事情を確かめ、お客さまにおわびしてください。", day, yen),
	})
	if err != nil {
		return err
	}
	return tell(op, bill.ID, lang.T("取りやめた口座振替が行われました"),
		lang.F("取りやめをお知らせした%sの%sが、引き落とされました。申し訳ありません。", day, yen))
}

func tellRecovered(op *usecase.Op, bill db.Bill, yen int64) error {
	if yen <= 0 {
		return nil
	}
	return tell(op, bill.ID, lang.T("免除した分が引き落とされました"),
		lang.F("免除した%sは、振替の停止が間に合わなかったため、この請求のお支払いとしてお受けしました。", display.Yen(yen)))
}

// returnExcess tells the customer of money that we took and were no longer owed. After a cooling-off it is refunded.
func returnExcess(op *usecase.Op, bill db.Bill, yen int64) error {
	if yen <= 0 {
		return nil
	}
	c, err := contracts.ByID(op, bill.ContractID)
	if err != nil {
		return err
	}
	if c.CooledOff() {
		return OweRefund(op, c.CustomerID, yen)
	}
	return tell(op, bill.ID, lang.T("多くいただいた分をお返しします"),
		lang.F("%sを多くいただきました。ほかのご請求に充て、残りはお預かり金にします。お預かり金は、返金もできます。", display.Yen(yen)))
}

// tell sends a notice about a bill as it now stands.
func tell(op *usecase.Op, billID int64, title, words lang.Text) error {
	bill, err := op.Q.Bill(op, billID)
	if err != nil {
		return err
	}
	return receivables.Tell(op, bill, title, words)
}

// cancel ends a collection that took nothing through no fault of the customer's. The bill can be collected again.
func cancel(op *usecase.Op, k db.Collection, result string) error {
	bill, err := end(op, k, receivables.Cancelled, result)
	if err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	if k.BatchID == 0 || receivables.Stopped(k) {
		return nil // the customer never heard of it, or has heard that it is off
	}
	if bill, err = op.Q.Bill(op, bill.ID); err != nil {
		return err
	}
	return receivables.TellCalledOff(op, bill, k)
}

// failed hands the bill to the customer, suspends the mandate and starts slips. The plan stays, as the customer
// did not choose this. They are late only from the day after we tried.
func failed(op *usecase.Op, k db.Collection, result string, why lang.Text) error {
	bill, err := end(op, k, receivables.Failed, result)
	if err != nil {
		return err
	}
	c, err := contracts.ByID(op, bill.ContractID)
	if err != nil || c.CooledOff() {
		return err
	}
	if err := op.Q.SetCollector(op, bill.ID, db.ByCustomer, max(bill.ExcusedOn, k.CollectOn)); err != nil {
		return err
	}
	words := lang.F("%sを引き落とせませんでした（%s）。", display.Yen(k.Amount), why)
	suspended, err := suspend(op, k.MandateID)
	if err != nil {
		return err
	}
	if suspended {
		err := c.Append(op, db.ContractChange{EffectiveOn: op.Today, Reason: contracts.ReasonFailure, Payment: billing.Slip})
		if err != nil {
			return err
		}
		words = lang.Sentences(words, slipsFromNow(op, c))
	}
	if err := receivables.ReviewMandate(op, c.ID); err != nil {
		return err
	}
	summary := lang.F("請求 %s の引き落としが不能（%s）", bill.Number, why)
	if err := op.Audit("collection.fail", c.CustomerID, summary); err != nil {
		return err
	}
	return tell(op, bill.ID, lang.T("お引き落としができませんでした"), words)
}

func slipsFromNow(op *usecase.Op, c *contracts.Contract) lang.Text {
	fee := op.Catalog.FeesOn(c.PlanOn(op.Today).Class, op.Today).Slip
	if fee == 0 {
		return lang.T("口座かカードをあらためて登録されるまでは、払込票でのお支払いになります。")
	}
	return lang.F("口座かカードをあらためて登録されるまでは、払込票（手数料は1回%s）でのお支払いになります。", display.Yen(fee))
}

// suspend takes a mandate out of use, and reports whether it was in use.
func suspend(op *usecase.Op, mandateID int64) (bool, error) {
	m, err := op.Q.Mandate(op, mandateID)
	if err != nil || m.State != contracts.MandateActive {
		return false, err
	}
	return true, op.Q.SetMandateState(op, m.ID, contracts.MandateSuspended)
}
