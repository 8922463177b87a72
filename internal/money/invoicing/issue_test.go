package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
)

func TestANewBillsMailAsksOnlyForWhatCreditLeaves(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+900)

	march := app.BillOnTime(c, "2027-03")

	expect.Equal(t, "outstanding", march.Outstanding, march.Total-900)
	expect.Contains(t, "the mail", app.InboxOf(c),
		"Paid, or met from credit", "Please pay "+display.Yen(march.Total-900).EN)
}

func TestAMeasuredSitesOneOffInvoiceAsksForNoSize(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Site{Plan: "hv-business", Start: "2027-02-01", Measured: true})
	invoiceDamages(app, c)
	expect.Equal(t, "tasks", app.TasksSaying("Agree a size"), 0)
}
