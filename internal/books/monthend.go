// Package books reports on the ledger, and verifies it.
package books

import (
	"github.com/shopspring/decimal"

	"encoding/json"
	"errors"
	"io"
	"slices"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/format/table"
	"mypage/internal/lang"
	"mypage/internal/ledger"
)

// Row is one figure of the month-end report. Key is its name in the CSV.
type Row struct {
	Key   string
	Label lang.Text
	Yen   int64
}

// MonthEnd is a calendar month by date of posting, so a month that is over never changes.
type MonthEnd struct {
	// Movements run from the opening balance to the closing one. Details break the billed amount down.
	Movements, Details []Row
	// Agrees is set when the bills' own totals and the movements both match the ledger.
	Agrees bool
}

// Report makes the month-end report.
func Report(op *core.Op, m billing.Month) (report MonthEnd, err error) {
	opening, openingErr := op.Q.LedgerBefore(op, m.First())
	closing, closingErr := op.Q.LedgerBefore(op, m.Last()+1)
	unmatched, unmatchedErr := op.Q.UnmatchedTotal(op, m.Last())
	kinds, kindsErr := op.Q.LedgerKinds(op, m.First(), m.Last())
	sums, err := sumBills(op, m)
	if err := errors.Join(op.Actor.Require(core.Billing), openingErr, closingErr, unmatchedErr, kindsErr, err); err != nil {
		return report, err
	}
	posted := map[ledger.Kind]int64{}
	for _, row := range kinds {
		posted[ledger.Kind(row.Kind)] = row.Amount
	}
	report.Movements = []Row{
		{"opening", lang.T("前月末の残高", "Outstanding at the start"), opening}, {"billed", lang.T("請求", "Billed"), posted[ledger.KindBill]},
		{"voided", lang.T("請求の取消", "Bills voided"), posted[ledger.KindVoid]}, {"collected", lang.T("入金", "Collected"), posted[ledger.KindPayment]},
		{"reversed", lang.T("入金の取消", "Payments reversed"), posted[ledger.KindReversal]}, {"refunded", lang.T("返金", "Refunded"), posted[ledger.KindRefund]},
		{"written_off", lang.T("貸倒れ", "Written off"), posted[ledger.KindWriteOff]},
	}
	var moved int64
	for _, row := range report.Movements {
		moved += row.Yen
	}
	report.Movements = append(report.Movements, Row{"outstanding", lang.T("月末の残高", "Outstanding at the end"), closing})
	report.Details = []Row{
		{"net_billed", lang.T("請求（取消を差し引いた額）", "Billed, less voided"), sums.total}, {"tax", lang.T("うち消費税", "Consumption tax in it"), sums.tax},
		{"surcharge", lang.T("うち再エネ賦課金", "Surcharge in it"), sums.surcharge}, {"fees", lang.T("うち手数料", "Fees in it"), sums.fees},
		{"untaxed", lang.T("うち消費税の対象外", "Untaxed items in it"), sums.untaxed}, {"subsidy", lang.T("国の支援による値引き（1円未満切り捨て）", "Subsidy given, cut to a yen"), sums.subsidy.IntPart()},
		{"unmatched", lang.T("不明入金（残高の外）", "Unmatched payments, outside the balance"), unmatched},
	}
	report.Agrees = moved == closing && sums.total == posted[ledger.KindBill]+posted[ledger.KindVoid]
	return report, nil
}

type billSums struct {
	total, tax, surcharge, fees, untaxed int64
	subsidy                              decimal.Decimal
}

func sumBills(op *core.Op, m billing.Month) (s billSums, err error) {
	for day, after := m.First(), int64(0); day <= m.Last(); {
		rows, err := op.Q.BillsPostedAfter(op, day, after)
		if err != nil {
			return s, err
		}
		if len(rows) == 0 {
			day, after = day+1, 0
		}
		for _, row := range rows {
			var b billing.Bill
			if err := json.Unmarshal([]byte(row.Priced), &b); err != nil {
				return s, err
			}
			sign := int64(1)
			if after = row.ID; ledger.Kind(row.Kind) == ledger.KindVoid {
				sign = -1
			}
			s = billSums{s.total + sign*b.Total, s.tax + sign*b.Tax, s.surcharge + sign*b.Surcharge, s.fees + sign*b.Fees, s.untaxed + sign*b.UntaxedExtras,
				s.subsidy.Sub(b.Sum(billing.LineSubsidy).Mul(decimal.NewFromInt(sign)))}
		}
	}
	return s, nil
}

// WriteCSV writes the report, a figure to a row.
func (r MonthEnd) WriteCSV(m billing.Month, out io.Writer, bom bool) error {
	w := table.NewWriter(out, bom)
	err := w.Write(table.Names("month", "item", "label", "yen")...)
	for _, row := range slices.Concat(r.Movements, r.Details) {
		err = errors.Join(err, w.Write(append(table.Names(m.String(), row.Key, row.Label.JA), table.Number(row.Yen))...))
	}
	return errors.Join(err, w.Flush())
}
