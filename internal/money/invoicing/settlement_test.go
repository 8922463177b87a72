package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// halfOfTheWorks is 100 of its 200 kW, held since it started.
var halfOfTheWorks = []billing.Tranche{{Since: testapp.Date("2027-02-01"), Size: 100}}

func bookSettlement(app *testapp.App, c *contracts.Contract, before string) {
	app.T.Helper()
	basis := invoicing.Basis{Cut: halfOfTheWorks, Before: testapp.Date(before)}
	addCharge(app, chargeOf(c, billing.LineSettlement, 0, basis))
}

func TestASettlementIsWorkedOutWithTheLastBillBeforeItsDay(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
	bookSettlement(app, c, "2027-04-01")

	march := app.BillOnTime(c, "2027-03")

	// Half of two months' 170 kW and of 1,133 kWh:
	// 553,553 yen at 3,171.12 and 25.53, less 462,435 at 2,642.60 and 23.29.
	expect.Equal(t, "settlement", march.Priced.TaxedExtras, 91_118)
	app.CorrectTo(c, march.Bill, 300)
	expect.Equal(t, "on a correction", app.Bill(c, "2027-03").Priced.TaxedExtras, 91_118)
}

func TestASettlementWaitsWhileADayBeforeItIsUnbilled(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
	bookSettlement(app, c, "2027-04-02")
	expect.Equal(t, "a one-off invoice has only its damages", invoiceDamages(app, c).Total, 500)
	expect.List(t, "March's extras", app.BillOnTime(c, "2027-03").Inputs.Extras)
}

func TestASettlementLooksBackAYearAtMost(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
	// Half of February's 170 kW and 538 kWh, at each plan's prices.
	for before, want := range map[string]billing.Settlement{
		"2028-02-28": {Paid: 230_886, Temporary: 276_412},
		"2028-02-29": {},
	} {
		got, err := invoicing.Settle(app.Op(), c, halfOfTheWorks, testapp.Date(before))
		testapp.Must(t, err)
		expect.Equal(t, before, got, want)
	}
}
