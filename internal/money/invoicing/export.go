package invoicing

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

// exportColumns name the cells of exportRow, line for line.
var exportColumns = []string{
	"supply_point",
	"month",
	"kwh",
	"total",
	"tax",
	"due_on",
	"number",
	"customer_number",
	"name",
	"plan",
	"from",
	"to",
	"issued_on",
	"charge",
	"surcharge",
	"excess",
	"fees",
	"taxed_extras",
	"untaxed_extras",
	"payment",
	"outstanding",
	"carried",
	"written_off",
	"dues",
}

func exportRow(bill db.Bill, priced *billing.Bill, heading Heading) []table.Cell {
	return []table.Cell{
		table.Raw(heading.SupplyPoint),
		table.Raw(bill.Month.String()),
		table.Number(priced.KWh),
		table.Number(priced.Total),
		table.Number(priced.Tax),
		table.Raw(priced.DueOn.String()),
		table.Raw(bill.Number),
		table.Text(heading.CustomerNumber),
		table.Text(heading.Name),
		table.Raw(priced.LastSegment().Plan),
		table.Raw(bill.FromOn.String()),
		table.Raw(bill.ToOn.String()),
		table.Raw(bill.IssuedOn.String()),
		table.Number(priced.Charge),
		table.Number(priced.Surcharge),
		table.Number(priced.Excess),
		table.Number(priced.Fees),
		table.Number(priced.TaxedExtras),
		table.Number(priced.UntaxedExtras),
		table.Raw(string(bill.Payment)),
		table.Number(bill.Outstanding),
		table.Number(bill.Carried),
		table.Number(bill.WrittenOff),
		table.Raw(duesCell(bill)),
	}
}

// duesCell writes each due date with its amount, as in "2027-01-04=8348 2027-02-01=120".
// It is empty when everything is due on due_on.
func duesCell(bill db.Bill) string {
	dues := ledger.Dues(bill)
	if len(dues) == 1 && dues[0].On == bill.DueOn {
		return ""
	}
	var parts []string
	for _, due := range dues {
		parts = append(parts, fmt.Sprint(due.On, "=", due.Yen))
	}
	return strings.Join(parts, " ")
}

// Export writes a month's monthly bills in force as CSV.
func Export(op *usecase.Op, month billing.Month, out io.Writer, dialect table.Dialect) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	w := table.NewWriter(out, dialect)
	if err := w.Write(table.Names(exportColumns...)...); err != nil {
		return err
	}
	err := EachOfMonth(op, month, func(bill db.Bill, priced *billing.Bill, heading Heading) error {
		if bill.Kind != KindMonthly {
			return nil
		}
		return w.Write(exportRow(bill, priced, heading)...)
	})
	if err != nil {
		return err
	}
	return w.Flush()
}

// EachOfMonth visits every bill of a month that is not void, in order of issue.
func EachOfMonth(op *usecase.Op, month billing.Month, visit func(db.Bill, *billing.Bill, Heading) error) error {
	var after int64
	for {
		rows, err := op.Q.MonthBillsAfter(op, month, after)
		if err != nil {
			return fmt.Errorf("load the bills of %s: %w", month, err)
		}
		if len(rows) == 0 {
			return nil
		}
		for _, row := range rows {
			var priced billing.Bill
			if err := json.Unmarshal([]byte(row.Priced), &priced); err != nil {
				return fmt.Errorf("read the lines of bill %s: %w", row.Bill.Number, err)
			}
			var heading Heading
			if err := json.Unmarshal([]byte(row.Heading), &heading); err != nil {
				return fmt.Errorf("read the heading of bill %s: %w", row.Bill.Number, err)
			}
			if err := visit(row.Bill, &priced, heading); err != nil {
				return err
			}
			after = row.Bill.ID
		}
	}
}
