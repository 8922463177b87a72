// Package accounting reports on the ledger, and verifies it.
package accounting

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/shopspring/decimal"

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
func Report(op *usecase.Op, m billing.Month) (MonthEnd, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return MonthEnd{}, err
	}
	closedThrough, err := ledger.ClosedThrough(op)
	if err != nil {
		return MonthEnd{}, err
	}
	posted, err := postedIn(op, m)
	if err != nil {
		return MonthEnd{}, err
	}
	bills, err := sumBills(op, m)
	if err != nil {
		return MonthEnd{}, err
	}
	unmatched, err := op.Q.UnmatchedTotal(op, m.Last())
	if err != nil {
		return MonthEnd{}, fmt.Errorf("sum the unmatched payments: %w", err)
	}

	movements := posted.movements()
	closing := Row{Key: "outstanding", Label: lang.T("月末の残高"), Yen: posted.closing}
	return MonthEnd{
		Movements: append(movements, closing),
		Details:   bills.details(unmatched),
		Agrees:    sumOf(movements) == posted.closing && bills.total == posted.netBilled(),
		Closed:    m <= closedThrough,
	}, nil
}

func sumOf(rows []Row) (sum int64) {
	for _, row := range rows {
		sum += row.Yen
	}
	return sum
}

// WriteCSV writes the report, a figure to a row.
func (r MonthEnd) WriteCSV(m billing.Month, out io.Writer, dialect table.Dialect) error {
	w := table.NewWriter(out, dialect)
	if err := w.Write(table.Names("month", "item", "label", "yen")...); err != nil {
		return err
	}
	for _, row := range r.rows() {
		err := w.Write(table.Raw(m.String()), table.Raw(row.Key), table.Raw(row.Label.JA), table.Number(row.Yen))
		if err != nil {
			return err
		}
	}
	return w.Flush()
}

// postings is a month of the ledger.
type postings struct {
	opening, closing int64
	kinds            postedByKind
}

func postedIn(op *usecase.Op, m billing.Month) (postings, error) {
	opening, err := op.Q.LedgerBefore(op, m.First())
	if err != nil {
		return postings{}, fmt.Errorf("sum the opening balance: %w", err)
	}
	closing, err := op.Q.LedgerBefore(op, m.Last()+1)
	if err != nil {
		return postings{}, fmt.Errorf("sum the closing balance: %w", err)
	}
	rows, err := op.Q.LedgerKinds(op, m.First(), m.Last())
	if err != nil {
		return postings{}, fmt.Errorf("sum the month's postings: %w", err)
	}
	kinds := postedByKind{}
	for _, row := range rows {
		kinds[ledger.Kind(row.Kind)] = row.Amount
	}
	return postings{opening: opening, closing: closing, kinds: kinds}, nil
}

func (p postings) netBilled() int64 { return p.kinds[ledger.KindBill] + p.kinds[ledger.KindVoid] }

// movements returns the rows that should add up to the closing balance.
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

// billSums is what the bills posted in a month say of themselves, less those voided in it.
type billSums struct {
	total, tax, surcharge, fees, untaxed int64
	subsidy                              decimal.Decimal
}

func sumBills(op *usecase.Op, m billing.Month) (billSums, error) {
	var sums billSums
	for day := m.First(); day <= m.Last(); day++ {
		if err := sums.addDay(op, day); err != nil {
			return billSums{}, fmt.Errorf("sum the bills posted on %s: %w", day, err)
		}
	}
	return sums, nil
}

func (s *billSums) addDay(op *usecase.Op, day billing.Date) error {
	var after int64
	for {
		rows, err := op.Q.BillsPostedAfter(op, day, after)
		if err != nil {
			return err
		}
		if len(rows) == 0 {
			return nil
		}
		for _, row := range rows {
			var priced billing.Bill
			if err := json.Unmarshal([]byte(row.Priced), &priced); err != nil {
				return err
			}
			s.add(&priced, ledger.Kind(row.Kind))
			after = row.ID
		}
	}
}

func (s *billSums) add(bill *billing.Bill, postedAs ledger.Kind) {
	sign := int64(1)
	if postedAs == ledger.KindVoid {
		sign = -1
	}
	s.total += sign * bill.Total
	s.tax += sign * bill.Tax
	s.surcharge += sign * bill.Surcharge
	s.fees += sign * bill.Fees
	s.untaxed += sign * bill.UntaxedExtras
	// A bill's subsidy lines are negative, and the report gives what was granted.
	s.subsidy = s.subsidy.Sub(bill.Sum(billing.LineSubsidy).Mul(decimal.NewFromInt(sign)))
}

func (s *billSums) details(unmatched int64) []Row {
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
