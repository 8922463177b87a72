package imports

import (
	"fmt"
	"path/filepath"

	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

var paymentColumns = []table.Column{
	required("paid_on", "date", "入金日", "取引日", "日付"), required("amount", "金額", "入金額"), column("reference", "bill", "請求番号", "摘要"),
	column("customer_number", "お客さま番号", "お客様番号", "顧客番号"), column("payer", "振込人", "振込依頼人", "依頼人名"),
	column("id", "照会番号", "取引番号"), column("reversed", "取消"),
}

func importPayments(op *usecase.Op, j *job) error {
	alike, unmatched := map[string]int{}, 0
	toStop := map[int64]bool{}
	err := table.Read(j.source, paymentColumns, func(row *table.Row) error {
		in := payments.Incoming{PaidOn: row.Date("paid_on"), Amount: ranged(row, "amount", 1, 9_999_999_999, "円"),
			Reference: text(row, "reference", 200), CustomerNumber: text(row, "customer_number", 40), Payer: text(row, "payer", 200)}
		reversed := row.Bool("reversed")
		if id := text(row, "id", 100); id != "" {
			in.Key = "import " + id
		} else {
			// Two like payments on one day are told apart by their order, so that an overlapping file doubles nothing.
			content := op.App.Secrets.Sign("payment", in.PaidOn.String(), fmt.Sprint(in.Amount), in.Reference, in.CustomerNumber, in.Payer)
			counted := fmt.Sprint(content, reversed)
			alike[counted]++
			in.Key = fmt.Sprint("import ", content, " ", alike[counted])
		}
		if !row.OK() {
			return nil
		}
		stored, existed, err := db.Optional(op.Q.PaymentByKey(op, in.Key))
		switch {
		case err != nil:
			return err
		case existed && stored.Amount != in.Amount:
			row.Fail("id", lang.F("この番号の入金は、%sで登録済みです。", display.Yen(stored.Amount)))
		case reversed && !existed:
			row.Fail("reversed", lang.T("取り消す入金が見つかりません。元の入金と同じ id か内容にしてください。"))
		case reversed && stored.ReversedOn.IsZero():
			j.report.Corrected++
			return refuse(row, payments.Reverse(op, stored.ID, filepath.Base(j.source.Name)))
		case existed:
			j.report.Unchanged++
		default:
			j.report.Added++
			if stored, err = payments.Record(op, in); err != nil {
				return refuse(row, err)
			}
			if stored.CustomerID == 0 {
				unmatched++
			}
			debits, err := receivables.DebitsToStop(op, stored.CustomerID.ID())
			for _, k := range debits {
				toStop[k.ID] = true
			}
			return err
		}
		return nil
	})
	if len(toStop) > 0 {
		j.report.Notes = append(j.report.Notes, lang.F("口座振替を依頼済みの請求への入金が%d件あります。振替を止める作業が「対応待ち」に入ります。", len(toStop)))
	}
	if unmatched > 0 {
		j.report.Notes = append(j.report.Notes, lang.F("請求もお客さまも特定できない入金が%d件あります。「入出金」で消し込んでください。", unmatched))
	}
	return err
}
