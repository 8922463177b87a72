// Package accounting reports on the ledger, and verifies it.
package accounting

import (
	"github.com/shopspring/decimal"

	"encoding/json"
	"errors"
	"io"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/ledger"
	"mypage/lang"
)

// Row is one figure of the month-end report. Key is its name in the CSV.
type Row struct {
	Key   string
	Label lang.Text
	Yen   int64
}

// MayChange is what the report of an open month says.
var MayChange = lang.T("この月はまだ締めていないため、数字は変わることがあります。")

// MonthEnd is a calendar month by date of posting.
type MonthEnd struct {
	// Movements run from the opening balance to the closing one. Details break the billed amount down.
	Movements, Details []Row
	// Agrees is set when the bills' own totals and the movements both match the ledger.
	Agrees bool
	// Closed is set once nothing more can be posted in the month.
	Closed bool
}

func (r MonthEnd) rows() []Row { return slices.Concat(r.Movements, r.Details) }

// Report makes the month-end report.
func Report(op *usecase.Op, m billing.Month) (report MonthEnd, err error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return report, err
	}
	closedThrough, err := ledger.ClosedThrough(op)
	if err != nil {
		return report, err
	}
	posted, err := postedIn(op, m)
	if err != nil {
		return report, err
	}
	sums, err := sumBills(op, m)
	if err != nil {
		return report, err
	}
	unmatched, err := op.Q.UnmatchedTotal(op, m.Last())
	if err != nil {
		return report, err
	}
	report = MonthEnd{Movements: posted.movements(), Details: sums.details(unmatched), Closed: m <= closedThrough}
	var moved int64
	for _, row := range report.Movements {
		moved += row.Yen
	}
	report.Agrees = moved == posted.closing && sums.total == posted.kinds[ledger.KindBill]+posted.kinds[ledger.KindVoid]
	closing := Row{Key: "outstanding", Label: lang.T("月末の残高"), Yen: posted.closing}
	report.Movements = append(report.Movements, closing)
	return report, nil
}

// postings is a month of the ledger.
type postings struct {
	opening, closing int64
	kinds            map[ledger.Kind]int64
}

func postedIn(op *usecase.Op, m billing.Month) (p postings, err error) {
	if p.opening, err = op.Q.LedgerBefore(op, m.First()); err != nil {
		return p, err
	}
	if p.closing, err = op.Q.LedgerBefore(op, m.Last()+1); err != nil {
		return p, err
	}
	rows, err := op.Q.LedgerKinds(op, m.First(), m.Last())
	p.kinds = map[ledger.Kind]int64{}
	for _, row := range rows {
		p.kinds[ledger.Kind(row.Kind)] = row.Amount
	}
	return p, err
}

func (p postings) movements() []Row {
	rows := []Row{
		{Key: "opening", Label: lang.T("前月末の残高"), Yen: p.opening},
		{Key: "billed", Label: lang.T("month-end report|請求"), Yen: p.kinds[ledger.KindBill]},
		{Key: "voided", Label: lang.T("請求の取消"), Yen: p.kinds[ledger.KindVoid]},
		{Key: "collected", Label: lang.T("month-end report|入金"), Yen: p.kinds[ledger.KindPayment]},
		{Key: "reversed", Label: lang.T("入金の取消"), Yen: p.kinds[ledger.KindReversal]},
		{Key: "refunded", Label: lang.T("month-end report|返金"), Yen: p.kinds[ledger.KindRefund]},
		{Key: "written_off", Label: lang.T("month-end report|貸倒れ"), Yen: p.kinds[ledger.KindWriteOff]},
	}
	if recovered := p.kinds[ledger.KindRecovery]; recovered != 0 {
		rows = append(rows, Row{Key: "recovered", Label: lang.T("貸倒れの回収"), Yen: recovered})
	}
	return rows
}

func (s billSums) details(unmatched int64) []Row {
	return []Row{
		{Key: "net_billed", Label: lang.T("請求（取消を差し引いた額）"), Yen: s.total},
		{Key: "tax", Label: lang.T("うち消費税"), Yen: s.tax},
		{Key: "surcharge", Label: lang.T("うち再エネ賦課金"), Yen: s.surcharge},
		{Key: "fees", Label: lang.T("うち手数料"), Yen: s.fees},
		{Key: "untaxed", Label: lang.T("うち消費税の対象外"), Yen: s.untaxed},
		{Key: "subsidy", Label: lang.T("国の支援による値引き（1円未満切り捨て）"), Yen: s.subsidy.IntPart()},
		{Key: "unmatched", Label: lang.T("不明入金（残高の外）"), Yen: unmatched},
	}
}

type billSums struct {
	total, tax, surcharge, fees, untaxed int64
	subsidy                              decimal.Decimal
}

func sumBills(op *usecase.Op, m billing.Month) (s billSums, err error) {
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
func (r MonthEnd) WriteCSV(m billing.Month, out io.Writer, dialect table.Dialect) error {
	w := table.NewWriter(out, dialect)
	err := w.Write(table.Names("month", "item", "label", "yen")...)
	for _, row := range r.rows() {
		err = errors.Join(err, w.Write(append(table.Names(m.String(), row.Key, row.Label.JA), table.Number(row.Yen))...))
	}
	return errors.Join(err, w.Flush())
}
