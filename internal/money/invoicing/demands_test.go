package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestEarlierDemandsCountIfTheSizeIsMeasuredOnAnyDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, test := range []struct {
		name     string
		measured bool
		change   db.ContractChange
		want     []int64
	}{
		{name: "measured, then agreed", measured: true, change: db.ContractChange{Size: 300}, want: []int64{70, 80}},
		{name: "agreed, then measured", change: db.ContractChange{Measured: true}, want: []int64{70, 80}},
		{name: "agreed throughout", change: db.ContractChange{Size: 300}},
	} {
		imported := db.Contract{EarlierDemands: "70 80"}
		c := app.AddSite(testapp.Site{Plan: "hv-business", Measured: test.measured, Contract: imported})
		changeOn(app, c, "2027-02-15", test.change)
		expect.List(t, test.name, inputsOf(app, c, "2027-02").EarlierDemands, test.want...)
	}
}

func TestAMeasuredSizeLooksBackElevenPeriods(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	// The last of these is the bill month's own.
	imported := db.Contract{EarlierDemands: "1 2 3 4 5 6 7 8 9 10 11 12 13", EarlierDemandsMonth: monthOf("2027-02")}
	c := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true, Contract: imported})
	expect.List(t, "demands", inputsOf(app, c, "2027-02").EarlierDemands, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)
}

func TestADemandComesFromItsBillOrTheImportOrElseItsReadings(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true, Contract: db.Contract{EarlierDemands: "70 80"}})
	app.BillOnTime(c, "2027-02")
	app.BillOnTime(c, "2027-03")
	app.Meter(c, "2027-01-05", "2027-01-05", 5000)
	app.Meter(c, "2027-02-05", "2027-02-05", 5000)
	app.Meter(c, "2027-04-05", "2027-04-05", 5000)
	invoiceDamages(app, c) // April's, and no monthly bill

	demands, err := gatherer(app).Demands(c, monthOf("2026-11"), monthOf("2027-05"))

	testapp.Must(t, err)
	expect.Equal(t, "kW", demands, map[billing.Month]int64{
		monthOf("2026-12"): 70, // the imported ones lead up to the first bill
		monthOf("2027-01"): 80,
		monthOf("2027-02"): 1, // as billed, from 0.8 kW
		monthOf("2027-03"): 1,
		monthOf("2027-04"): 10, // twice 5 kWh
	})
}
