package payments

import (
	"context"
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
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

// RequestDebits puts every open debit bill that is in no collection into a new batch, and tells each customer
// the amount and the day. It finishes a batch that was interrupted.
func RequestDebits(ctx context.Context, app *usecase.App, actor access.Actor, on billing.Date) (batch db.DebitBatch, err error) {
	err = app.Write(ctx, actor, func(op *usecase.Op) (err error) {
		batch, err = openBatch(op, on)
		return err
	})
	if err != nil {
		return batch, err
	}
	err = eachIdle(ctx, app, endOfTime, func(op *usecase.Op, bill db.Bill) error { return addToBatch(op, batch, bill) })
	if err != nil {
		return batch, err
	}
	err = app.Write(ctx, actor, func(op *usecase.Op) (err error) {
		batch, err = closeBatch(op, batch.ID)
		return err
	})
	return batch, err
}

func addToBatch(op *usecase.Op, batch db.DebitBatch, bill db.Bill) error {
	now, err := op.Q.DebitBatch(op, batch.ID)
	if err != nil {
		return err
	}
	if now.State != batchPreparing {
		return errBatchTaken
	}
	if bill.Deferred && batch.CollectOn < bill.DueOn-receivables.CollectAhead {
		return nil
	}
	return attempt{way: billing.Debit, batch: batch.ID, yen: bill.Outstanding, on: batch.CollectOn}.start(op, bill)
}

func closeBatch(op *usecase.Op, id int64) (db.DebitBatch, error) {
	batch, err := op.Q.TotalDebitBatch(op, id)
	switch {
	case db.IsMissing(err):
		return batch, errBatchTaken
	case err != nil:
		return batch, err
	case batch.Bills == 0:
		return batch, op.Q.SetDebitBatchState(op, batch.ID, batchEmpty)
	}
	summary := lang.F("口座振替の依頼 %d を作成（%d件、%s）", batch.ID, batch.Bills, display.Yen(batch.Total))
	return batch, op.Audit("debit.request", 0, summary)
}

// PastDueWarning says how many of a batch's bills it collects after their due date, if any.
func PastDueWarning(op *usecase.Op, batch db.DebitBatch) (lang.Text, error) {
	bills, err := op.Q.BatchBillsPastDue(op, db.Ref(batch.ID))
	if err != nil {
		return lang.Text{}, err
	}
	bills = slices.DeleteFunc(bills, func(b db.Bill) bool { return len(ledger.OpenDues(b).By(batch.CollectOn-1)) == 0 })
	if len(bills) == 0 {
		return lang.Text{}, nil
	}
	return lang.F("%s件は、振替日が支払期日より後です。期日どおりのお支払いとして扱い、延滞利息はかかりません。", display.Int(len(bills))), nil
}

var errBatchTaken = fault.Conflict(lang.T("同時に別の依頼が作られました。依頼の一覧を確かめてください。"))

func checkDebitDay(op *usecase.Op, on billing.Date) error {
	switch {
	case op.App.Settings.Bank.ConsignorCode == "":
		return fault.Conflict(lang.T("設定ファイルに、委託者の情報（[bank]）がありません。"))
	case on < op.Today:
		return fault.Invalid("on", lang.F("%sは、すでに過ぎています。%s以降の営業日にしてください。", on, op.Today))
	case op.Calendar.IsBankHoliday(on):
		return fault.Invalid("on", lang.F("%sは金融機関の休業日です。翌営業日は%sです。", on, op.Calendar.NextBankDay(on)))
	}
	return nil
}

// openBatch returns the interrupted batch for a day, or a new one. One for another day is given up.
func openBatch(op *usecase.Op, on billing.Date) (none db.DebitBatch, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return none, err
	}
	if err := checkDebitDay(op, on); err != nil {
		return none, err
	}
	recent, err := op.Q.DebitBatches(op)
	if err != nil {
		return none, err
	}
	for _, batch := range recent {
		if batch.State != batchPreparing {
			continue
		}
		if batch.CollectOn == on {
			return batch, nil
		}
		if err := callOff(op, batch.ID, batchEmpty); err != nil {
			return none, err
		}
	}
	return op.Q.AddDebitBatch(op, on, op.Instant())
}

func callOff(op *usecase.Op, batchID int64, state string) error {
	rows, err := op.Q.BatchCollections(op, db.Ref(batchID))
	if err != nil {
		return err
	}
	for _, row := range rows {
		if err := cancel(op, row.Collection, ""); err != nil {
			return err
		}
	}
	return op.Q.SetDebitBatchState(op, batchID, state)
}

// CancelBatch frees the bills of a request that the bank never got.
func CancelBatch(op *usecase.Op, id int64) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	batch, err := op.Q.DebitBatch(op, id)
	if err != nil {
		return err
	}
	if batch.State != BatchSent {
		return fault.Conflict(lang.T("結果待ちの依頼ではありません。"))
	}
	if err := callOff(op, id, BatchCancelled); err != nil {
		return err
	}
	return op.Audit("debit.cancel", 0, lang.F("口座振替の依頼 %d を取消", id))
}

// RequestFile returns a batch as it goes to the bank.
func RequestFile(op *usecase.Op, id int64) (*zengin.File, error) {
	batch, batchErr := op.Q.DebitBatch(op, id)
	rows, err := op.Q.BatchCollections(op, db.Ref(id))
	if batch.State == batchPreparing || batch.State == BatchCancelled {
		err = fault.Conflict(lang.F("依頼 %d は、作成中か取消済みです。", id))
	}
	if err := errors.Join(op.Actor.Require(access.Billing), batchErr, err); err != nil {
		return nil, err
	}
	ours := op.App.Settings.Bank
	file := &zengin.File{ConsignorCode: ours.ConsignorCode, ConsignorName: ours.ConsignorName, Day: batch.CollectOn.Start().Format("0102"), Account: zengin.Account{
		Bank: ours.BankCode, BankName: ours.BankName, Branch: ours.BranchCode, BranchName: ours.BranchName, Type: ours.AccountType, Number: ours.AccountNumber,
	}}
	for _, row := range rows {
		k, m := row.Collection, row.Mandate
		d := zengin.Debit{Account: zengin.Account{Bank: m.BankCode, Branch: m.BranchCode, Type: m.AccountType},
			Holder: m.Holder, Amount: k.Amount, NewCode: "0", CustomerNumber: receivables.DebitNumber(m.ContractID, k.ID), Result: zengin.Collected}
		if k.FirstTime {
			d.NewCode = "1"
		}
		if d.Number, err = contracts.Unseal(op, m); err != nil {
			return nil, err
		}
		file.Debits = append(file.Debits, d)
	}
	return file, nil
}
