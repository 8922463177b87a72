package invoicing_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
)

func TestABackdatedBillGetsTimeOnlyIfDueAndDatedBeforeAnother(t *testing.T) {
	t.Parallel()
	// Each bill is dated 3 March, and due on the 31st.
	for _, test := range []struct{ name, other, today, want string }{
		{name: "due today", other: "2027-03-04", today: "2027-03-31", want: "2027-04-30"},
		{name: "overdue", other: "2027-03-04", today: "2027-04-05", want: "2027-05-31"},
		{name: "not yet due", other: "2027-03-04", today: "2027-03-30", want: "2027-03-31"},
		{name: "in its turn", other: "2027-03-03", today: "2027-04-05", want: "2027-03-31"},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			app := testapp.New(t)
			c := app.AddSite(testapp.Home(billing.Slip))
			app.MeterMonth(c, "2027-02", testapp.UsualLoad)
			app.SetDay(test.other)
			invoiceDamages(app, c)
			app.SetDay(test.today)

			runDated(app, "2027-02", "2027-03-03")

			bill := app.Bill(c, "2027-02").Bill
			expect.Equal(t, "dues", duesOf(bill), fmt.Sprint(bill.Total, " on ", test.want))
		})
	}
}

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

func TestANewBillsMailAsksOnlyForWhatCreditLeaves(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+900)

	march := app.BillOnTime(c, "2027-03")

	expect.Equal(t, "outstanding", march.Outstanding, march.Total-900)
	expect.Contains(t, "the mail", app.InboxOf(c), "Paid, or met from credit", "Please pay "+display.Yen(march.Total-900).EN)
}

func TestAMeasuredSitesOneOffInvoiceAsksForNoSize(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Site{Plan: "hv-business", Start: "2027-02-01", Measured: true})
	invoiceDamages(app, c)
	expect.Equal(t, "tasks", app.TasksSaying("Agree a size"), 0)
}
