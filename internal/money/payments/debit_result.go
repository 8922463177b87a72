package payments

import (
	"context"
	"fmt"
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
	var answers []DebitRecord
	err = app.Snapshot(ctx, actor, func(op *usecase.Op) (err error) {
		batchID, answers, err = checkResult(op, source, file)
		return err
	})
	if err != nil {
		return Result{}, err
	}
	var result Result
	for some := range slices.Chunk(answers, resultsPerTransaction) {
		err := app.Write(ctx, actor, func(op *usecase.Op) error { return result.takeAll(op, batchID, some) })
		if err != nil {
			return Result{}, err
		}
	}
	return result, nil
}

func (r *Result) takeAll(op *usecase.Op, batchID int64, answers []DebitRecord) error {
	for _, answer := range answers {
		if err := r.takeRecord(op, answer); err != nil {
			return err
		}
	}
	return setBatchState(op, batchID, BatchAnswered)
}

// takeRecord gives a record's result to each of its bills.
func (r *Result) takeRecord(op *usecase.Op, answer DebitRecord) error {
	// A debit that should not have been taken, or not for so much, is no failure of the customer's.
	unwanted := answer.Result == zengin.StoppedByUs
	var collections []db.Collection
	for _, asChecked := range answer.Collections {
		collection, err := collectionByID(op, asChecked.ID)
		if err != nil {
			return err
		}
		collections = append(collections, collection)
		unwanted = unwanted || collection.Stop != ""
	}
	for _, collection := range collections {
		if err := r.take(op, collection.ID, answer.Result, unwanted); err != nil {
			return err
		}
	}
	return nil
}

func (r *Result) take(op *usecase.Op, collectionID int64, result string, unwanted bool) error {
	// Settling the bill before it may have brought it a task.
	collection, err := collectionByID(op, collectionID)
	if err != nil {
		return err
	}
	if collection.State != receivables.Pending {
		r.Repeated++
		return nil
	}
	if result == zengin.Collected {
		r.Collected++
		r.Yen += collection.Amount
		return settleCollection(op, collection, billing.Debit, result)
	}
	r.Failed++
	if unwanted {
		return cancelCollection(op, collection, result)
	}
	return failCollection(op, collection, result, zengin.Why(result))
}

// A refusal names a line of the file: the header, then a line for each debit, then the trailer.
const (
	headerLine     = 1
	firstDebitLine = 2
)

var answersAnotherRequest = lang.T("当社の依頼と合いません。別の依頼の結果でないか確かめてください。")

// checkResult finds the one request of ours that a file answers, record for record. It returns its records
// with their results.
func checkResult(
	op *usecase.Op, source table.Source, file *zengin.File,
) (batchID int64, answers []DebitRecord, err error) {
	if !file.Answered {
		trailerLine := firstDebitLine + len(file.Debits)
		return 0, nil, source.Refuse(trailerLine, lang.T(
			"これは依頼のファイルです（トレーラーに結果がありません）。銀行から戻った結果のファイルを選んでください。",
		))
	}
	if file.ConsignorCode != op.App.Settings.Bank.ConsignorCode {
		return 0, nil, source.Refuse(headerLine, answersAnotherRequest)
	}
	// The file gives no year, so the latest request that fits is taken.
	latestFirst, err := op.Q.BatchesAtBank(op, "%-"+file.Day[:2]+"-"+file.Day[2:])
	if err != nil {
		return 0, nil, fmt.Errorf("load the debit requests of the file's day: %w", err)
	}
	furthest := headerLine
	for _, batch := range latestFirst {
		asked, err := DebitRecords(op, batch.ID)
		if err != nil {
			return 0, nil, err
		}
		answers, line := pairUp(asked, file.Debits)
		if line == 0 {
			return batch.ID, answers, checkAgainstTaken(source, answers)
		}
		furthest = max(furthest, line)
	}
	return 0, nil, source.Refuse(furthest, answersAnotherRequest)
}

// pairUp wants each record answered once, in any order. If they are not, it gives the line at which that shows.
func pairUp(asked []DebitRecord, answered []zengin.Debit) (answers []DebitRecord, wrongLine int) {
	if len(asked) != len(answered) {
		return nil, headerLine
	}
	unanswered := map[recordKey][]DebitRecord{}
	for _, record := range asked {
		unanswered[keyOf(record.Debit)] = append(unanswered[keyOf(record.Debit)], record)
	}
	for i, debit := range answered {
		like := unanswered[keyOf(debit)]
		if len(like) == 0 {
			return nil, firstDebitLine + i
		}
		unanswered[keyOf(debit)] = like[1:]
		answers = append(answers, DebitRecord{Debit: debit, Collections: like[0].Collections})
	}
	return answers, 0
}

// checkAgainstTaken refuses an answer that differs from one already taken.
func checkAgainstTaken(source table.Source, answers []DebitRecord) error {
	for i, answer := range answers {
		first := answer.Collections[0]
		if first.State != receivables.Pending && first.Result != answer.Result {
			return source.Refuse(firstDebitLine+i, lang.T(
				"取り込み済みの結果と違います。入金の取消や登録は、お客さまの画面から行ってください。",
			))
		}
	}
	return nil
}
