package imports

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var paymentColumns = []table.Column{
	table.Required("paid_on", "date", "入金日", "取引日", "日付"),
	table.Required("amount", "金額", "入金額"),
	table.Optional("reference", "bill", "請求番号", "摘要"),
	table.Optional("customer_number", "お客さま番号", "お客様番号", "顧客番号"),
	table.Optional("payer", "振込人", "振込依頼人", "依頼人名"),
	table.Optional("id", "照会番号", "取引番号"),
	table.Optional("reversed", "取消"),
}

// paymentImport is a payments file on its way in.
type paymentImport struct {
	op  *usecase.Op
	job *job
	// alike counts the rows so far that have no id and say the same.
	alike map[likeness]int

	unmatched    int
	debitsToStop map[int64]bool
}

type likeness struct {
	content  string
	reversed bool
}

// paymentRow is a payment, or the word that one was taken back.
type paymentRow struct {
	payments.Incoming
	reversed bool
}

func importPayments(op *usecase.Op, j *job) error {
	imp := &paymentImport{op: op, job: j, alike: map[likeness]int{}, debitsToStop: map[int64]bool{}}
	if err := table.Read(j.source, paymentColumns, imp.take); err != nil {
		return err
	}
	if len(imp.debitsToStop) > 0 {
		j.report.addNote(lang.F(
			"口座振替を依頼済みの請求への入金が%d件あります。振替を止める作業が「対応待ち」に入ります。",
			len(imp.debitsToStop)))
	}
	if imp.unmatched > 0 {
		j.report.addNote(
			lang.F("請求もお客さまも特定できない入金が%d件あります。「入出金」で消し込んでください。", imp.unmatched))
	}
	return nil
}

func (imp *paymentImport) take(row *table.Row) error {
	given := imp.read(row)
	if !row.OK() {
		return nil
	}
	stored, existed, err := db.Optional(imp.op.Q.PaymentByKey(imp.op, given.Key))
	if err != nil {
		return fmt.Errorf("look for an earlier payment: %w", err)
	}
	switch {
	case existed && stored.Amount != given.Amount:
		row.Fail("id", lang.F("この番号の入金は、%sで登録済みです。", display.Yen(stored.Amount)))
	case given.reversed && !existed:
		row.Fail("reversed", lang.T("取り消す入金が見つかりません。元の入金と同じ id か内容にしてください。"))
	case given.reversed && stored.ReversedOn.IsZero():
		imp.job.report.Corrected++
		return refuse(row, payments.Reverse(imp.op, stored.ID, imp.job.fileName()))
	case existed:
		imp.job.report.Unchanged++
	default:
		imp.job.report.Added++
		return imp.record(row, given.Incoming)
	}
	return nil
}

func (imp *paymentImport) read(row *table.Row) paymentRow {
	given := paymentRow{
		Incoming: payments.Incoming{
			PaidOn:         row.Date("paid_on"),
			Amount:         ranged(row, "amount", 1, 9_999_999_999, "円"),
			Reference:      text(row, "reference", 200),
			CustomerNumber: text(row, "customer_number", 40),
			Payer:          text(row, "payer", 200),
		},
		reversed: row.Bool("reversed"),
	}
	given.Key = imp.keyOf(given, text(row, "id", 100))
	return given
}

// keyOf says what a payment is known by. With no id, two like payments on one day are told apart by their order,
// so that an overlapping file doubles nothing.
func (imp *paymentImport) keyOf(given paymentRow, id string) string {
	if id != "" {
		return "import " + id
	}
	content := imp.op.App.Secrets.Sign("payment",
		given.PaidOn.String(), fmt.Sprint(given.Amount), given.Reference, given.CustomerNumber, given.Payer)
	like := likeness{content: content, reversed: given.reversed}
	imp.alike[like]++
	return fmt.Sprint("import ", content, " ", imp.alike[like])
}

func (imp *paymentImport) record(row *table.Row, in payments.Incoming) error {
	stored, err := payments.Record(imp.op, in)
	if err != nil {
		return refuse(row, err)
	}
	if stored.CustomerID == 0 {
		imp.unmatched++
	}
	debits, err := receivables.DebitsToStop(imp.op, stored.CustomerID.ID())
	if err != nil {
		return err
	}
	for _, debit := range debits {
		imp.debitsToStop[debit.ID] = true
	}
	return nil
}
