package payments

import (
	"context"
	"slices"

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

const resultsPerTransaction = 100

// Result is what the bank's answer did.
type Result struct {
	Collected, Failed, Repeated int
	Yen                         int64
}

// Words puts the result in a sentence.
func (r Result) Words() lang.Text {
	return lang.F(
		"振替済み %d件（%s）、不能 %d件、取り込み済み %d件",
		r.Collected, display.Yen(r.Yen), r.Failed, r.Repeated,
	)
}

// TakeResult records the bank's answer. The whole file is checked before anything is
// stored; if it is then interrupted, running it again does the rest.
func TakeResult(ctx context.Context, app *usecase.App, actor access.Actor, source table.Source) (Result, error) {
	if err := actor.Require(access.Billing); err != nil {
		return Result{}, err
	}
	file, err := zengin.Read(source)
	if err != nil {
		return Result{}, err
	}
	var batchID int64
	err = app.Snapshot(ctx, actor, func(op *usecase.Op) (err error) {
		batchID, err = checkResult(op, source, file)
		return err
	})
	if err != nil {
		return Result{}, err
	}
	var result Result
	for debits := range slices.Chunk(file.Debits, resultsPerTransaction) {
		err := app.Write(ctx, actor, func(op *usecase.Op) error { return result.takeAll(op, batchID, debits) })
		if err != nil {
			return Result{}, err
		}
	}
	return result, nil
}

func (r *Result) takeAll(op *usecase.Op, batchID int64, debits []zengin.Debit) error {
	for _, debit := range debits {
		if err := r.take(op, debit); err != nil {
			return err
		}
	}
	return setBatchState(op, batchID, BatchAnswered)
}

func (r *Result) take(op *usecase.Op, debit zengin.Debit) error {
	collection, err := collectionByID(op, collectionIDOf(debit))
	if err != nil {
		return err
	}
	if collection.State != receivables.Pending {
		r.Repeated++
		return nil
	}
	if debit.Result == zengin.Collected {
		r.Collected++
		r.Yen += collection.Amount
		return settleCollection(op, collection, billing.Debit, debit.Result)
	}
	r.Failed++
	// A debit that should not have been taken is no failure of the customer's.
	unwanted := debit.Result == zengin.StoppedByUs || collection.Stop != ""
	if unwanted {
		return cancelCollection(op, collection, debit.Result)
	}
	return failCollection(op, collection, debit.Result, zengin.Why(debit.Result))
}

// A refusal names a line of the file: the header, then a line for each debit, then the trailer.
const (
	headerLine     = 1
	firstDebitLine = 2
)

var answersAnotherRequest = lang.T("当社の依頼と合いません。別の依頼の結果でないか確かめてください。")

// checkResult makes sure that the file answers, record for record, one request of ours.
func checkResult(op *usecase.Op, source table.Source, answer *zengin.File) (batchID int64, err error) {
	if !answer.Answered {
		trailerLine := firstDebitLine + len(answer.Debits)
		return 0, source.Refuse(trailerLine, lang.T(
			"これは依頼のファイルです（トレーラーに結果がありません）。銀行から戻った結果のファイルを選んでください。",
		))
	}
	first, found, err := db.Optional(collectionByID(op, collectionIDOf(answer.Debits[0])))
	if err != nil {
		return 0, err
	}
	if !found || !receivables.IsDebit(first) {
		return 0, source.Refuse(firstDebitLine, answersAnotherRequest)
	}
	batchID = first.BatchID.ID()
	asked, err := RequestFile(op, batchID)
	if err != nil {
		return 0, err
	}
	sameHeader := asked.ConsignorCode == answer.ConsignorCode && asked.Day == answer.Day
	if !sameHeader || len(asked.Debits) != len(answer.Debits) {
		return 0, source.Refuse(headerLine, answersAnotherRequest)
	}
	if err := checkAnsweredDebits(op, source, asked.Debits, answer.Debits); err != nil {
		return 0, err
	}
	return batchID, nil
}

// checkAnsweredDebits wants each debit answered once, in any order, and no answer that differs from one already taken.
func checkAnsweredDebits(op *usecase.Op, source table.Source, asked, answered []zengin.Debit) error {
	unanswered := map[string]zengin.Debit{}
	for _, debit := range asked {
		unanswered[debit.CustomerNumber] = debit
	}
	for i, debit := range answered {
		line := firstDebitLine + i
		want, wasAsked := unanswered[debit.CustomerNumber]
		asAsked := want.Amount == debit.Amount && want.Bank == debit.Bank && want.Number == debit.Number
		if !wasAsked || !asAsked {
			return source.Refuse(line, answersAnotherRequest)
		}
		delete(unanswered, debit.CustomerNumber)

		collection, err := collectionByID(op, collectionIDOf(debit))
		if err != nil {
			return err
		}
		if collection.State != receivables.Pending && collection.Result != debit.Result {
			return source.Refuse(line, lang.T(
				"取り込み済みの結果と違います。入金の取消や登録は、お客さまの画面から行ってください。",
			))
		}
	}
	return nil
}
