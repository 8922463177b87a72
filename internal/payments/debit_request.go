package payments

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/format/zengin"
	"mypage/internal/lang"
	"mypage/internal/say"
)

// The states of a debit batch.
const (
	batchPreparing = "preparing"
	batchEmpty     = "empty"
	BatchSent      = "sent"
	BatchAnswered  = "answered"
	BatchCancelled = "cancelled"
)

// debitNumber is the file's customer number, which the bank hands back.
func debitNumber(contractID, collectionID int64) string {
	return fmt.Sprintf("%010d%010d", contractID, collectionID)
}

// RequestDebits puts every open debit bill that is in no collection into a new batch. It finishes a batch that was interrupted.
func RequestDebits(ctx context.Context, app *core.App, actor core.Actor, on billing.Date) (batch db.DebitBatch, err error) {
	if err := app.Write(ctx, actor, func(op *core.Op) (err error) {
		batch, err = openBatch(op, on)
		return err
	}); err != nil {
		return batch, err
	}
	if err := eachOpen(ctx, app, endOfTime, func(op *core.Op, row db.OpenBillsAfterRow) error {
		if now, err := op.Q.DebitBatch(op, batch.ID); err != nil || now.State != batchPreparing {
			return cmp.Or(err, errBatchTaken)
		}
		if row.Bill.Deferred && on < row.Bill.DueOn-collectAhead {
			return nil
		}
		return startCollection(op, row, billing.Debit, batch.ID, on)
	}); err != nil {
		return batch, err
	}
	err = app.Write(ctx, actor, func(op *core.Op) (err error) {
		switch batch, err = op.Q.TotalDebitBatch(op, batch.ID); {
		case db.IsMissing(err):
			return errBatchTaken
		case err == nil && batch.Bills == 0:
			return op.Q.SetDebitBatchState(op, batch.ID, batchEmpty)
		}
		return errors.Join(err, op.Audit("debit.request", 0, lang.F("口座振替の依頼 %d を作成（%d件、%s）", "Made debit request %d (%d bills, %s)", batch.ID, batch.Bills, say.Yen(batch.Total))))
	})
	return batch, err
}

var errBatchTaken = fault.Conflict(lang.T("同時に別の依頼が作られました。依頼の一覧を確かめてください。", "Another request was made at the same time. Check the list of requests."))

func openBatch(op *core.Op, on billing.Date) (none db.DebitBatch, err error) {
	switch {
	case !op.Actor.Has(core.Billing):
		return none, fault.Forbidden()
	case op.App.Settings.Bank.ConsignorCode == "":
		return none, fault.Conflict(lang.T("設定ファイルに、委託者の情報（[bank]）がありません。", "The settings have no consignor: fill in the [bank] section of mypage.toml."))
	case op.Calendar.IsBankHoliday(on):
		return none, fault.Invalid("on", lang.F("%sは金融機関の休業日です。翌営業日は%sです。", "%s is a bank holiday. The next bank day is %s.", on, op.Calendar.NextBankDay(on)))
	}
	recent, err := op.Q.DebitBatches(op)
	for _, batch := range recent {
		if batch.State == batchPreparing && batch.CollectOn == on {
			return batch, err
		} else if batch.State == batchPreparing {
			err = errors.Join(err, op.Q.CancelCollections(op, db.Ref(batch.ID)), op.Q.SetDebitBatchState(op, batch.ID, batchEmpty))
		}
	}
	batch, addErr := op.Q.AddDebitBatch(op, on, op.Instant())
	return batch, errors.Join(err, addErr)
}

// CancelBatch frees the bills of a request that the bank never got.
func CancelBatch(op *core.Op, id int64) error {
	batch, err := op.Q.DebitBatch(op, id)
	if err == nil && batch.State != BatchSent {
		err = fault.Conflict(lang.T("結果待ちの依頼ではありません。", "This request is not waiting for a result."))
	}
	return errors.Join(op.Actor.Require(core.Billing), err, op.Q.CancelCollections(op, db.Ref(id)), op.Q.SetDebitBatchState(op, id, BatchCancelled),
		op.Audit("debit.cancel", 0, lang.F("口座振替の依頼 %d を取消", "Cancelled debit request %d", id)))
}

// RequestFile returns a batch as it goes to the bank.
func RequestFile(op *core.Op, id int64) (*zengin.File, error) {
	batch, batchErr := op.Q.DebitBatch(op, id)
	rows, err := op.Q.BatchCollections(op, db.Ref(id))
	if batch.State == batchPreparing || batch.State == BatchCancelled {
		err = fault.Conflict(lang.F("依頼 %d は、作成中か取消済みです。", "Request %d is unfinished or cancelled.", id))
	}
	if err := errors.Join(op.Actor.Require(core.Billing), batchErr, err); err != nil {
		return nil, err
	}
	ours := op.App.Settings.Bank
	file := &zengin.File{ConsignorCode: ours.ConsignorCode, ConsignorName: ours.ConsignorName, Day: batch.CollectOn.Start().Format("0102"), Account: zengin.Account{
		Bank: ours.BankCode, BankName: ours.BankName, Branch: ours.BranchCode, BranchName: ours.BranchName, Type: ours.AccountType, Number: ours.AccountNumber,
	}}
	for _, row := range rows {
		k, m := row.Collection, row.Mandate
		d := zengin.Debit{Account: zengin.Account{Bank: m.BankCode, Branch: m.BranchCode, Type: m.AccountType},
			Holder: m.Holder, Amount: k.Amount, NewCode: "0", CustomerNumber: debitNumber(m.ContractID, k.ID), Result: zengin.Collected}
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
