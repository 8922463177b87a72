package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
)

// recheck works through whatever is queued.
func recheck(app *testapp.App) {
	app.T.Helper()
	testapp.Must(app.T, invoicing.Recheck(app.T.Context(), app.App))
}

// recheckMonth queues a month of one supply point, or with "" of all, and returns what the open tasks then say.
func recheckMonth(app *testapp.App, supplyPoint, month string) (tasks []string) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return op.Q.AddRecheck(op, supplyPoint, monthOf(month), monthOf(month)) })
	recheck(app)
	for _, row := range app.Queue(requests.Correction) {
		tasks = append(tasks, app.FactsOf(&requests.Request{Request: row}))
	}
	return tasks
}

func TestARecheckKeepsToItsMonths(t *testing.T) {
	t.Parallel()
	for name, everyPoint := range map[string]bool{"of one supply point": false, "of all": true} {
		t.Run(name, func(t *testing.T) {
			app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
			march := app.BillOnTime(c, "2027-03")
			app.BillOnTime(c, "2027-04")
			recheck(app)
			for _, month := range []string{"2027-02", "2027-03", "2027-04"} {
				lowerPowerFactor(app, c, month)
			}
			point := c.SupplyPoint
			if everyPoint {
				point = ""
			}

			tasks := recheckMonth(app, point, "2027-03")

			expect.Equal(t, "tasks", len(tasks), 1)
			expect.Contains(t, "the task", fmt.Sprint(tasks), march.Number, "As issued: "+display.Yen(march.Total).EN)
		})
	}
}

func TestARecheckOfOneSupplyPointLeavesTheOthers(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
	other, _ := app.Billed(testapp.Works(billing.Slip))
	recheck(app)
	lowerPowerFactor(app, other, "2027-02")
	expect.List(t, "tasks", recheckMonth(app, c.SupplyPoint, "2027-02"))
}

func TestAVoidBillIsNotRechecked(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.CorrectTo(c, bill, 300)
	expect.List(t, "tasks", recheckMonth(app, c.SupplyPoint, "2027-02"))
}

func TestABillThatCanNoLongerBePricedGoesToStaffWithTheCause(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-02-01", End: "2027-02-20"})
	app.Meter(c, "2027-02-01", "2027-02-19", testapp.UsualLoad)
	app.SetDay("2027-03-03")
	app.Run("2027-02")
	bill := app.Bill(c, "2027-02").Bill
	c.EndOn++ // a day with no readings
	app.Do(0, c.Save)

	tasks := recheckMonth(app, c.SupplyPoint, "2027-02")

	expect.Contains(t, "the task", fmt.Sprint(tasks), bill.Number, "Priced again: February 2027", "48 half")
	expect.Refused(t, "correcting it", app.Try(0, testapp.ErrorOf(correction(bill))),
		fault.KindConflict, "February 2027")
}

func TestOnlyAMeasuredMonthsCorrectionQueuesTheElevenAfterIt(t *testing.T) {
	t.Parallel()
	for name, measured := range map[string]bool{"measured": true, "agreed": false} {
		t.Run(name, func(t *testing.T) {
			site := testapp.Site{Plan: "hv-business", Start: "2027-02-01", Measured: measured}
			app, c, bill := testapp.FirstBill(t, site)
			invoiceDamages(app, c)
			recheck(app)
			lowerPowerFactor(app, c, "2027-02")

			app.Do(c.CustomerID, cancelling(c, 1))
			testapp.MustCall(app, access.Operator(), correction(bill))

			queued, err := app.Op().Q.Rechecks(t.Context())
			testapp.Must(t, err)
			var got, want []string
			for _, r := range queued {
				got = append(got, fmt.Sprint(r.FirstMonth, " to ", r.LastMonth))
			}
			if measured {
				want = []string{"2027-03 to 2028-01"}
			}
			expect.List(t, "queued", got, want...)
		})
	}
}

func TestMonthsWithBillsAreListedOldestFirst(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.BillOnTime(c, "2027-03")

	months, err := invoicing.Months(app.Op())

	testapp.Must(t, err)
	expect.List(t, "months", months, monthOf("2027-02"), monthOf("2027-03"))
}

func TestChangedReadingsPutOnlyTheirOwnBillInTheQueue(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Billed(testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03")
	app.BillOnTime(c, "2027-04")
	app.GoTo("2027-05-03")
	expect.Equal(t, "tasks at first", len(app.Queue(requests.Correction)), 0)

	app.MeterMonth(c, "2027-03", 500)
	app.GoTo("2027-05-04")

	queue := app.Queue(requests.Correction)
	expect.Equal(t, "tasks", len(queue), 1)
	task, err := requests.Load(app.Op(), queue[0])
	testapp.Must(t, err)
	expect.Contains(t, "the task", app.FactsOf(task), march.Number)
	expect.Equal(t, "the bill, until staff act", app.Bill(c, "2027-03").ID, march.ID)

	testapp.Must(t, app.Decide(task, decisions.Approve, ""))
	expect.Contains(t, "the task had the new total", app.FactsOf(task), display.Yen(app.Bill(c, "2027-03").Total).EN)
	expect.Equal(t, "the task", app.StateOf(task), requests.Done)
}

func TestChangedPricesPutEveryBillOfTheirMonthInTheQueue(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	other, _ := app.Billed(testapp.Home(billing.Slip))
	app.BillOnTime(c, "2027-03")
	app.BillOnTime(other, "2027-03")

	app.Import("prices", "month,class,adjustment,subsidy,surcharge\n2027-02,low,1.00,0,3.98\n")
	app.GoTo("2027-04-04")

	queue := app.Queue(requests.Correction)
	expect.Equal(t, "tasks", len(queue), 2)

	// With the prices put back, there is nothing to correct, and the task closes.
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.Import("prices", string(demo.PricesFile(billing.NewMonth(2027, 2), billing.NewMonth(2027, 3))))
	testapp.MustCall(app, access.Operator(), correction(app.Bill(c, "2027-02").Bill))
	expect.Equal(t, "tasks left", len(app.Queue(requests.Correction)), 1)
}

func TestCorrectingADemandRechecksTheBillsWhoseSizeItSet(t *testing.T) {
	site := testapp.Works(billing.Slip)
	site.Measured = true
	app, c, february := testapp.FirstBill(t, site)
	march := app.BillOnTime(c, "2027-03")
	expect.Equal(t, "March's size, from 0.8 kW", march.Priced.LastSegment().Size, 1)

	app.CorrectTo(c, february, 50_000)
	app.GoTo("2027-04-04")

	expect.Equal(t, "tasks", len(app.Queue(requests.Correction)), 1)
	testapp.MustCall(app, access.Operator(), correction(march.Bill))
	expect.Equal(t, "March's size, from February's 100 kW", app.Bill(c, "2027-03").Priced.LastSegment().Size, 100)
}
