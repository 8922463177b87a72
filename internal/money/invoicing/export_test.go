package invoicing_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheExportShowsADueDateThatIsNotTheTerms(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-04-05")
	app.Run("2027-02")
	var out strings.Builder

	testapp.Must(t, invoicing.Export(app.Op(), monthOf("2027-02"), &out, table.Plain))

	expect.Contains(t, "the row", out.String(), ",2027-03-31,", fmt.Sprint(",2027-05-31=", app.Balance(c)))
}

func TestTheExportHasTheMonthlyBillsInForce(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	app.SetDay("2027-03-05")
	raised := app.CorrectTo(c, bill, 500)
	app.WriteOff(raised, 7)
	march := app.BillOnTime(c, "2027-03")
	export := func(m billing.Month) []string {
		var out strings.Builder
		testapp.Must(t, invoicing.Export(app.Op(), m, &out, table.Plain))
		return strings.Split(strings.TrimSpace(out.String()), "\n")
	}
	raise(app, c, billing.LineConstruction, 110_000)
	app.ExpectOnlyRole("exporting", access.Billing, c, func(op *usecase.Op) error {
		return invoicing.Export(op, bill.Month, io.Discard, table.Plain)
	})

	rows := export(bill.Month)

	expect.Equal(t, "rows", len(rows), 2)
	expect.Contains(t, "the header", rows[0],
		"supply_point,month,kwh,total,tax,due_on,", ",outstanding,carried,written_off,dues")
	expect.Contains(t, "the row", rows[1],
		fmt.Sprintf("%s,2027-02,672,%d,%d,2027-03-23,%s,", c.SupplyPoint, raised.Total, raised.Total/11, raised.Number),
		fmt.Sprintf(",%d,0,7,2027-03-23=%d 2027-03-25=%d", raised.Total-7, bill.Total, raised.Total-bill.Total))
	expect.Equal(t, "a plain bill's dues are empty", strings.HasSuffix(export(march.Month)[1], ",0,0,"), true)
	expect.Equal(t, "rows of a month with only a one-off invoice", len(export(march.Month+1)), 1)
}
