package payments

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Result is what the bank's answer did.
type Result struct {
	Collected, Failed, Repeated int
	Yen                         int64
}

// Words puts the result in a sentence.
func (r Result) Words() lang.Text {
	return lang.F("振替済み %d件（%s）、不能 %d件、取り込み済み %d件", r.Collected, display.Yen(r.Yen), r.Failed, r.Repeated)
}

func collectionID(d zengin.Debit) int64 {
	id, _ := strconv.ParseInt(d.CustomerNumber[max(0, len(d.CustomerNumber)-10):], 10, 64) // 0 matches nothing
	return id
}

// TakeResult records the bank's answer. The whole file is checked before anything is
// stored; if it is then interrupted, running it again does the rest.
func TakeResult(ctx context.Context, app *usecase.App, actor access.Actor, source table.Source) (result Result, err error) {
	file, err := zengin.Read(source)
	if err != nil {
		return result, err
	}
	var batchID int64
	if err := app.Snapshot(ctx, actor, func(op *usecase.Op) (err error) {
		batchID, err = checkResult(op, source, file)
		return err
	}); err != nil {
		return result, err
	}
	for debits := range slices.Chunk(file.Debits, 100) {
		if err := app.Write(ctx, actor, func(op *usecase.Op) (err error) {
			for _, d := range debits {
				err = errors.Join(err, result.take(op, d))
			}
			return errors.Join(err, op.Q.SetDebitBatchState(op, batchID, BatchAnswered))
		}); err != nil {
			return result, err
		}
	}
	return result, nil
}

func (r *Result) take(op *usecase.Op, d zengin.Debit) error {
	k, err := op.Q.Collection(op, collectionID(d))
	switch {
	case err != nil:
		return err
	case k.State != receivables.Pending:
		r.Repeated++
		return nil
	case d.Result == zengin.Collected:
		r.Collected, r.Yen = r.Collected+1, r.Yen+k.Amount
		return collected(op, k, billing.Debit, d.Result)
	}
	r.Failed++
	// A debit that should not have been taken is no failure of the customer's.
	if d.Result == zengin.StoppedByUs || k.Stop != "" {
		return cancel(op, k, d.Result)
	}
	return failed(op, k, d.Result, zengin.Why(d.Result))
}

// checkResult makes sure that the file answers, record for record, one request of ours.
func checkResult(op *usecase.Op, source table.Source, file *zengin.File) (batchID int64, err error) {
	if !file.Answered {
		return 0, source.Refuse(len(file.Debits)+2, lang.T("これは依頼のファイルです（トレーラーに結果がありません）。銀行から戻った結果のファイルを選んでください。"))
	}
	another := lang.T("当社の依頼と合いません。別の依頼の結果でないか確かめてください。")
	first, _, err := db.Optional(op.Q.Collection(op, collectionID(file.Debits[0])))
	if err != nil || first.BatchID == 0 {
		return 0, cmp.Or(err, source.Refuse(2, another))
	}
	asked, err := RequestFile(op, first.BatchID.ID())
	if err != nil {
		return 0, err
	}
	if asked.ConsignorCode != file.ConsignorCode || asked.Day != file.Day || len(asked.Debits) != len(file.Debits) {
		return 0, source.Refuse(1, another)
	}
	unanswered := map[string]zengin.Debit{}
	for _, d := range asked.Debits {
		unanswered[d.CustomerNumber] = d
	}
	for i, d := range file.Debits {
		want, ok := unanswered[d.CustomerNumber]
		if delete(unanswered, d.CustomerNumber); !ok || want.Amount != d.Amount || want.Bank != d.Bank || want.Number != d.Number {
			return 0, source.Refuse(i+2, another)
		}
		k, err := op.Q.Collection(op, collectionID(d))
		if err != nil {
			return 0, err
		}
		if k.State != receivables.Pending && k.Result != d.Result {
			return 0, source.Refuse(i+2, lang.T("取り込み済みの結果と違います。入金の取消や登録は、お客さまの画面から行ってください。"))
		}
	}
	return first.BatchID.ID(), nil
}
