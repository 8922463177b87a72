package payments

import (
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The states of a debit batch.
const (
	batchPreparing = "preparing"
	batchEmpty     = "empty"
	BatchSent      = "sent"
	BatchAnswered  = "answered"
	BatchCancelled = "cancelled"
)

var errBatchTaken = fault.Conflict(lang.T("同時に別の依頼が作られました。依頼の一覧を確かめてください。"))

// RequestDebits puts every open debit bill that is in no collection into a new batch, and tells each customer
// the amount and the day. It finishes a batch that was interrupted.
func RequestDebits(ctx context.Context, app *usecase.App, actor access.Actor, on billing.Date) (db.DebitBatch, error) {
	if err := actor.Require(access.Billing); err != nil {
		return db.DebitBatch{}, err
	}
	var batch db.DebitBatch
	err := app.Write(ctx, actor, func(op *usecase.Op) (err error) {
		batch, err = openBatch(op, on)
		return err
	})
	if err != nil {
		return db.DebitBatch{}, err
	}
	err = eachIdle(ctx, app, endOfTime, func(op *usecase.Op, bill db.Bill) error { return addToBatch(op, batch, bill) })
	if err != nil {
		return db.DebitBatch{}, err
	}
	err = app.Write(ctx, actor, func(op *usecase.Op) (err error) {
		batch, err = closeBatch(op, batch.ID)
		return err
	})
	if err != nil {
		return db.DebitBatch{}, err
	}
	if batch.State == BatchCancelled {
		return db.DebitBatch{}, fault.Invalid("on",
			lang.T("この日には、同じ口座と金額の依頼がすでにあり、銀行の結果を区別できません。別の日にしてください。"))
	}
	return batch, nil
}

// openBatch returns the interrupted batch for a day, or a new one. One for another day is given up.
func openBatch(op *usecase.Op, on billing.Date) (db.DebitBatch, error) {
	if err := checkBankDay(op, on); err != nil {
		return db.DebitBatch{}, err
	}
	recent, err := op.Q.DebitBatches(op)
	if err != nil {
		return db.DebitBatch{}, fmt.Errorf("load the debit requests: %w", err)
	}
	for _, batch := range recent {
		if batch.State != batchPreparing {
			continue
		}
		if batch.CollectOn == on {
			return batch, nil
		}
		if err := callOffBatch(op, batch.ID, batchEmpty); err != nil {
			return db.DebitBatch{}, err
		}
	}
	batch, err := op.Q.AddDebitBatch(op, on, op.Instant())
	if err != nil {
		return db.DebitBatch{}, fmt.Errorf("store the debit request: %w", err)
	}
	return batch, nil
}

// checkOurAccount is for whatever goes to the bank.
func checkOurAccount(op *usecase.Op) error {
	if op.App.Settings.Bank.ConsignorCode == "" {
		return fault.Conflict(lang.T("設定ファイルに、委託者の情報（[bank]）がありません。"))
	}
	return nil
}

// checkBankDay refuses a file that the bank could not act on.
func checkBankDay(op *usecase.Op, on billing.Date) error {
	if err := op.App.Settings.CheckReal(); err != nil {
		return err
	}
	if err := checkOurAccount(op); err != nil {
		return err
	}
	switch {
	case on < op.Today:
		return fault.Invalid("on", lang.F("%sは、すでに過ぎています。%s以降の営業日にしてください。", on, op.Today))
	case op.Calendar.IsBankHoliday(on):
		next := op.Calendar.NextBankDay(on)
		return fault.Invalid("on", lang.F("%sは金融機関の休業日です。翌営業日は%sです。", on, next))
	}
	return nil
}

func addToBatch(op *usecase.Op, batch db.DebitBatch, bill db.Bill) error {
	// Another request may have closed the batch, or given it up, between our transactions.
	current, err := batchByID(op, batch.ID)
	if err != nil {
		return err
	}
	if current.State != batchPreparing {
		return errBatchTaken
	}
	tooEarly := bill.Deferred && batch.CollectOn < bill.DueOn-receivables.CollectAhead
	if tooEarly {
		return nil
	}
	debit := attempt{way: billing.Debit, batchID: batch.ID, yen: bill.Outstanding, on: batch.CollectOn}
	return startDebit(op, bill, debit)
}

func startDebit(op *usecase.Op, bill db.Bill, debit attempt) error {
	mandate, err := debit.mandateFor(op, bill)
	if err != nil || mandate.ID == 0 {
		return err
	}
	pending, err := op.Q.PendingCollections(op, bill.CustomerID)
	if err != nil {
		return fmt.Errorf("load the customer's pending collections: %w", err)
	}
	row := debit.row(op, bill, mandate)
	row.DebitNumber = contracts.MandateNumber(mandate)
	// The bank knows a mandate from the first request that has it, answered or not.
	row.FirstTime = row.FirstTime && !slices.ContainsFunc(pending, func(other db.Collection) bool {
		return other.MandateID == mandate.ID && other.BatchID != row.BatchID
	})
	if row.FirstTime {
		row.AccountChanged, err = replacesAnotherAccount(op, mandate, pending)
		if err != nil {
			return err
		}
	}
	others := receivables.SameRecord(db.Collection{BatchID: row.BatchID, DebitNumber: row.DebitNumber}, pending)
	_, err = debit.start(op, bill, row, debit.yen+receivables.Total(others))
	return err
}

// replacesAnotherAccount reports whether the last account that the contract was debited from is not the mandate's.
func replacesAnotherAccount(op *usecase.Op, mandate db.Mandate, pending []db.Collection) (bool, error) {
	newestFirst, err := op.Q.Mandates(op, mandate.ContractID)
	if err != nil {
		return false, fmt.Errorf("load the contract's mandates: %w", err)
	}
	for _, earlier := range newestFirst {
		atBank := slices.ContainsFunc(pending, func(debit db.Collection) bool { return debit.MandateID == earlier.ID })
		if earlier.ID >= mandate.ID || earlier.Payment != billing.Debit || !earlier.CollectedOnce && !atBank {
			continue
		}
		before, err := accountOf(op, earlier)
		if err != nil {
			return false, err
		}
		now, err := accountOf(op, mandate)
		return before != now, err
	}
	return false, nil
}

func closeBatch(op *usecase.Op, id int64) (db.DebitBatch, error) {
	batch, stillOurs, err := db.Optional(op.Q.TotalDebitBatch(op, id))
	if err != nil {
		return db.DebitBatch{}, fmt.Errorf("add up debit request %d: %w", id, err)
	}
	if !stillOurs {
		return db.DebitBatch{}, errBatchTaken
	}
	if batch.Bills == 0 {
		return batch, setBatchState(op, batch.ID, batchEmpty)
	}
	isTwin, err := repeatsAnother(op, batch)
	if err != nil {
		return db.DebitBatch{}, err
	}
	if isTwin {
		batch.State = BatchCancelled
		return batch, callOffBatch(op, batch.ID, batchEmpty)
	}
	summary := lang.F("口座振替の依頼 %d を作成（%d件、%s）", batch.ID, batch.Bills, display.Yen(batch.Total))
	return batch, op.Audit("debit.request", 0, summary)
}

func setBatchState(op *usecase.Op, id int64, state string) error {
	if err := op.Q.SetDebitBatchState(op, id, state); err != nil {
		return fmt.Errorf("mark debit request %d as %s: %w", id, state, err)
	}
	return nil
}

// PastDueWarning says how many of a batch's bills it collects after their due date, if any.
func PastDueWarning(op *usecase.Op, batch db.DebitBatch) (lang.Text, error) {
	bills, err := op.Q.BatchBillsPastDue(op, db.Ref(batch.ID))
	if err != nil {
		return lang.Text{}, fmt.Errorf("load the request's bills that are past due: %w", err)
	}
	var pastDue int
	for _, bill := range bills {
		dueBefore := ledger.OpenDues(bill).By(batch.CollectOn - 1)
		if len(dueBefore) > 0 {
			pastDue++
		}
	}
	if pastDue == 0 {
		return lang.Text{}, nil
	}
	return lang.F(
		"%s件は、振替日が支払期日より後です。期日どおりのお支払いとして扱い、延滞利息はかかりません。",
		display.Int(pastDue),
	), nil
}

// CancelBatch frees the bills of a request that the bank never got.
func CancelBatch(op *usecase.Op, id int64) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	batch, err := batchByID(op, id)
	if err != nil {
		return err
	}
	if batch.State != BatchSent {
		return fault.Conflict(lang.T("結果待ちの依頼ではありません。"))
	}
	if err := callOffBatch(op, id, BatchCancelled); err != nil {
		return err
	}
	return op.Audit("debit.cancel", 0, lang.F("口座振替の依頼 %d を取消", id))
}

// callOffBatch cancels each of a batch's debits, and leaves the batch in a state.
func callOffBatch(op *usecase.Op, id int64, state string) error {
	rows, err := debitsIn(op, id)
	if err != nil {
		return err
	}
	for _, row := range rows {
		if err := cancelCollection(op, row.Collection, noResult); err != nil {
			return err
		}
	}
	return setBatchState(op, id, state)
}
