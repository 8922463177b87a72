package imports

import (
	"fmt"
	"strings"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/statement"
	"mypage/internal/format/storefile"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/lang"
	"mypage/store/db"
)

// paymentImport is a payments file on its way in.
type paymentImport struct {
	op  *usecase.Op
	job *job
	// claimed holds the stored payments that the file's rows have turned out to be, or have added.
	claimed map[claim]bool

	withdrawals, lookAlikes int
	// unmatched holds the ids of the payments that the file leaves so, and debitsToStop those of collections.
	unmatched, debitsToStop map[int64]bool
}

func importPayments(op *usecase.Op, j *job) error {
	imp := &paymentImport{
		op:           op,
		job:          j,
		claimed:      map[claim]bool{},
		unmatched:    map[int64]bool{},
		debitsToStop: map[int64]bool{},
	}
	if err := imp.read(); err != nil {
		return err
	}
	imp.addNotes()
	return nil
}

// read knows each kind of file by its content.
func (imp *paymentImport) read() error {
	source, err := imp.job.source.Unzipped()
	if err != nil {
		return err
	}
	switch {
	case zengin.IsCredits(source):
		return imp.readCredits(source)
	case zengin.IsOther(source):
		return source.Refuse(1,
			lang.T("全銀のファイルですが、振込入金通知ではありません。口座振替の結果は、debit result で取り込んでください。"))
	case storefile.Is(source):
		return storefile.Read(source, imp.takeStoreReport)
	}
	imp.withdrawals, err = statement.Read(source, func(entry statement.Entry, row *table.Row) error {
		return refuse(row, imp.takeTransfer(transfer{Entry: entry}))
	})
	return err
}

func (imp *paymentImport) readCredits(source table.Source) error {
	credits, err := zengin.ReadCredits(source)
	if err != nil {
		return err
	}
	faults := &table.Faults{File: source.Name}
	for _, credit := range credits {
		err := imp.takeTransfer(transferOf(credit))
		refusal := fault.As(err)
		if err != nil && refusal == nil {
			return err
		}
		if refusal != nil {
			cause := lang.F("%s（勘定日は令和の年で読み、%sです）", refusal.Message, credit.BookedOn)
			faults.Add(table.Fault{Line: credit.Line, Cause: cause})
		}
	}
	source.Remark(table.UnreadColumns(lang.T("起算日、うち他店券金額、仕向銀行名、仕向店名")))
	return faults.Err()
}

func transferOf(credit zengin.Credit) transfer {
	entry := statement.Entry{
		PaidOn:    credit.BookedOn,
		Amount:    credit.Amount,
		Reference: strings.Trim(credit.PayerCode+"、"+credit.EDI, "、"),
		Payer:     credit.Payer,
		Reversed:  credit.Cancelled,
	}
	// A bank that gives no references fills them with zeros.
	if strings.Trim(credit.Reference, "0") != "" {
		entry.ID = credit.Reference
	}
	return transfer{Entry: entry, fromBank: true}
}

func (imp *paymentImport) takeStoreReport(report storefile.Report, row *table.Row) error {
	outcome, err := payments.TakeStoreReport(imp.op, report)
	if err != nil {
		return refuse(row, err)
	}
	switch {
	case outcome.Reversed.ID != 0:
		imp.job.report.Corrected++
	case outcome.Recorded.ID != 0:
		imp.job.report.Added++
	default:
		imp.job.report.Unchanged++
	}
	delete(imp.unmatched, outcome.Reversed.ID)
	return imp.follow(outcome.Recorded)
}

// follow notes what staff should know of a payment that has been recorded, if one has.
func (imp *paymentImport) follow(added db.Payment) error {
	if added.ID == 0 {
		return nil
	}
	imp.claimed[claim{paymentID: added.ID}] = true
	if added.CustomerID == 0 {
		imp.unmatched[added.ID] = true
		return nil
	}
	alike, err := imp.op.Q.LikePayments(imp.op, added.CustomerID, added.PaidOn, added.Amount)
	if err != nil {
		return fmt.Errorf("look for a like payment: %w", err)
	}
	if alike > 1 {
		imp.lookAlikes++
	}
	debits, err := receivables.DebitsToStop(imp.op, added.CustomerID.ID())
	if err != nil {
		return err
	}
	for _, debit := range debits {
		imp.debitsToStop[debit.ID] = true
	}
	return nil
}

func (imp *paymentImport) addNotes() {
	report := &imp.job.report
	if imp.withdrawals > 0 {
		report.addNote(lang.F("出金%d件は、読み飛ばしました。", imp.withdrawals))
	}
	if len(imp.debitsToStop) > 0 {
		report.addNote(lang.F(
			"口座振替を依頼済みの請求への入金が%d件あります。振替を止める作業が「対応待ち」に入ります。",
			len(imp.debitsToStop)))
	}
	if len(imp.unmatched) > 0 {
		report.addNote(
			lang.F("請求もお客さまも特定できない入金が%d件あります。「入出金」で消し込んでください。",
				len(imp.unmatched)))
	}
	if imp.lookAlikes > 0 {
		report.addNote(lang.F(
			"同じお客さまの、同じ日の同じ額の入金がほかにあるものが%d件あります。二重のお支払いか、同じ入金が別の種類のファイルにもないか、確かめてください。",
			imp.lookAlikes))
	}
}
