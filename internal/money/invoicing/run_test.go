package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
)

func TestARunIssuesWhatItCanAndHoldsTheRest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	metered, lacking := app.AddSite(testapp.Home(billing.Slip)), app.AddSite(testapp.Home(billing.Slip))
	app.AddSite(testapp.Site{Start: "2027-03-01"})
	app.MeterMonth(metered, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-03-03")
	holds := func() int {
		held, err := app.Op().Q.Holds(t.Context(), billing.NewMonth(2027, 2))
		testapp.Must(t, err)
		return len(held)
	}

	first := app.Run("2027-02")

	bill := app.Bill(metered, "2027-02")
	expect.Equal(t, "the first run", first, invoicing.Totals{Issued: 1, Held: 1, Yen: bill.Total})
	expect.Equal(t, "28 days of 19.2 kWh", bill.Kwh, 538)
	expect.Equal(t, "holds", holds(), 1)
	expect.Contains(t, "the mail", app.InboxOf(metered),
		"Your bill is ready: February 2027", "Please pay "+display.Yen(bill.Total).EN+" with the slip by")

	app.MeterMonth(lacking, "2027-02", testapp.UsualLoad)
	expect.Equal(t, "the second", app.Run("2027-02"), invoicing.Totals{Issued: 1, AlreadyBilled: 1, Yen: bill.Total})
	expect.Equal(t, "holds left", holds(), 0)
	expect.List(t, "numbers", []string{bill.Number, app.Bill(lacking, "2027-02").Number},
		"202702-0000001", "202702-0000002")
	expect.Equal(t, "a third", app.Run("2027-02"), invoicing.Totals{AlreadyBilled: 2})
	expect.Equal(t, "audited", app.Audited(0, "bills.issue.2027-02"), 2)
}

func TestADryRunIssuesNothingAndAPeriodMustBeOver(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	run := func(actor access.Actor, on string) (outcomes []invoicing.Outcome, err error) {
		report := func(_ int, batch []invoicing.Outcome) { outcomes = append(outcomes, batch...) }
		dryRun := invoicing.Run{Month: billing.NewMonth(2027, 2), On: testapp.Date(on), DryRun: true, Report: report}
		_, err = dryRun.Do(t.Context(), app.App, actor)
		return outcomes, err
	}

	early, err := run(access.Operator(), "2027-02-28")
	testapp.Must(t, err)
	expect.Contains(t, "on its last day", early[0].Held.EN, "runs until 2027-02-28")
	due, err := run(access.Operator(), "2027-03-01")
	testapp.Must(t, err)
	expect.Equal(t, "kWh the day after", due[0].KWh, 538)
	expect.Equal(t, "balance", app.Balance(c), 0)
	_, err = run(testapp.AsStaff(access.Support, nil), "2027-03-01")
	expect.Refused(t, "by support", err, fault.KindForbidden)
}

func TestABillThatWeIssueLateIsNotOverdueOnArrival(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-04-05")

	app.Run("2027-02")

	bill := app.Bill(c, "2027-02")
	expect.Equal(t, "dues", duesOf(bill.Bill), fmt.Sprint(bill.Total, " on 2027-05-31"))
	expect.Contains(t, "remarks", fmt.Sprint(bill.Remarks()), "We issued this bill late")
	app.GoTo("2027-05-31")
	expect.Equal(t, "reminders", app.Notices(c, "overdue"), 0)
	expect.Equal(t, "a correction keeps the day", duesOf(app.CorrectTo(c, bill.Bill, 300)),
		fmt.Sprint(app.Bill(c, "2027-02").Total, " on 2027-05-31"))
}

func TestAMeasuredSizeOf500KWAsksStaffToAgreeOne(t *testing.T) {
	site := testapp.Works(billing.Slip)
	site.Measured = true
	app, c, bill := testapp.FirstBill(t, site)
	bill = app.CorrectTo(c, bill, 249_500)
	expect.Equal(t, "tasks at 499 kW", app.TasksSaying("Agree a size"), 0)
	app.CorrectTo(c, bill, 250_000)
	expect.Equal(t, "tasks at 500 kW", app.TasksSaying("Agree a size"), 1)
}
