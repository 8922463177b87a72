package invoicing

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

var exportColumns = []string{
	"supply_point", "month", "kwh", "total", "tax", "due_on", "number", "customer_number", "name", "plan",
	"from", "to", "issued_on", "charge", "surcharge", "excess", "fees", "taxed_extras", "untaxed_extras", "payment", "outstanding",
	"carried", "written_off", "dues",
}

// Export writes a month's monthly bills in force as CSV.
func Export(op *usecase.Op, m billing.Month, out io.Writer, dialect table.Dialect) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	w := table.NewWriter(out, dialect)
	if err := w.Write(table.Names(exportColumns...)...); err != nil {
		return err
	}
	err := EachOfMonth(op, m, func(bill db.Bill, p *billing.Bill, h Heading) error {
		if bill.Kind != KindMonthly {
			return nil
		}
		n := func(v int64) string { return strconv.FormatInt(v, 10) }
		cells := table.Names(h.SupplyPoint, m.String(), n(p.KWh), n(p.Total), n(p.Tax), p.DueOn.String(), bill.Number)
		cells = append(cells, table.Text(h.CustomerNumber), table.Text(h.Name))
		return w.Write(append(cells, table.Names(p.LastSegment().Plan, bill.FromOn.String(), bill.ToOn.String(), bill.IssuedOn.String(), n(p.Charge),
			n(p.Surcharge), n(p.Excess), n(p.Fees), n(p.TaxedExtras), n(p.UntaxedExtras), string(bill.Payment), n(bill.Outstanding),
			n(bill.Carried), n(bill.WrittenOff), duesCell(bill))...)...)
	})
	return errors.Join(err, w.Flush())
}

// EachOfMonth calls fn for every bill of a month that is not void, in order of issue.
func EachOfMonth(op *usecase.Op, m billing.Month, fn func(db.Bill, *billing.Bill, Heading) error) error {
	for after := int64(0); ; {
		rows, err := op.Q.MonthBillsAfter(op, m, after)
		if err != nil || len(rows) == 0 {
			return err
		}
		for _, row := range rows {
			var priced billing.Bill
			var heading Heading
			if err := errors.Join(json.Unmarshal([]byte(row.Priced), &priced), json.Unmarshal([]byte(row.Heading), &heading)); err != nil {
				return err
			}
			if err := fn(row.Bill, &priced, heading); err != nil {
				return err
			}
			after = row.Bill.ID
		}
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
