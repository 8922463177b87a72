package receivables_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

// asked is a home that is to pay by card, and was asked on 10 February to register one.
func asked(t *testing.T) (*testapp.App, *contracts.Contract) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Card))
	app.GoTo("2027-02-10")
	return app, c
}

func fees(app *testapp.App, c *contracts.Contract, months ...string) (all []int64) {
	for _, month := range months {
		all = append(all, app.BillOnTime(c, month).Priced.Fees)
	}
	return all
}

func TestSlipsBearTheirFeeFromTheSecondBillAfterWeAsk(t *testing.T) {
	app, c := asked(t)
	app.GoTo("2027-02-11")

	expect.Equal(t, "asks", app.Notices(c, "Please register"), 1)
	expect.Contains(t, "the ask", app.InboxOf(c), "From the second bill after this notice, each slip costs ¥420")
	expect.List(t, "fees", fees(app, c, "2027-02", "2027-03", "2027-04"), 0, 420, 420)
}

func TestThereIsNoFeeUntilWeHaveAsked(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Card))
	expect.List(t, "never asked", fees(app, c, "2027-03"), 0)

	app.GoTo("2027-04-03") // the day of March's bill
	expect.List(t, "asked", fees(app, c, "2027-04", "2027-05"), 0, 420)
}

func TestBillsThatWeIssueOnOneDayBringNoFeeBetweenThem(t *testing.T) {
	app, c := asked(t)
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	app.SetDay("2027-04-03")
	app.Run("2027-02")
	expect.List(t, "fees", fees(app, c, "2027-03", "2027-04"), 0, 420)
}

func TestACorrectionIsNoSecondBill(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Card))
	app.GoTo("2027-03-05")
	app.SetDay("2027-03-10")
	app.CorrectTo(c, february, 300)
	expect.List(t, "fees", fees(app, c, "2027-03"), 0)
}

func TestThereIsNoFeeWhileTheMandateWaitsOnUs(t *testing.T) {
	app, c := asked(t)
	expect.List(t, "unregistered", fees(app, c, "2027-02", "2027-03"), 0, 420)

	mandate := app.RegisterAccount(c)
	expect.List(t, "with us", fees(app, c, "2027-04", "2027-05"), 0, 0)

	app.SetDay("2027-06-10")
	decide(app, mandate, decisions.AskMore)
	expect.List(t, "once we ask for the form", fees(app, c, "2027-06", "2027-07"), 0, 420)

	app.Do(c.CustomerID, func(op *usecase.Op) error { return app.Reread(mandate).Reply(op, lang.Same("送りました")) })
	expect.List(t, "with us again", fees(app, c, "2027-08"), 0)
}

func TestOnlyThoseWhoHaveToRegisterAreAsked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	assigned := testapp.Home(billing.Card)
	assigned.Contract.AssignedTo = "提携社"
	ended := testapp.Home(billing.Card)
	ended.End = "2027-02-05"
	var all []*contracts.Contract
	for _, site := range []testapp.Site{testapp.Home(billing.Slip), testapp.Home(billing.Debit), assigned, ended} {
		all = append(all, app.AddSite(site))
	}
	app.GoTo("2027-02-10")
	for _, c := range all {
		expect.Equal(t, "asks at "+c.SupplyPoint, app.Notices(c, "Please register"), 0)
	}
}

func TestAboveLowVoltageTheAskNamesNoFee(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.Do(0, func(op *usecase.Op) error { return op.Q.RetireMandates(op, c.ID) })
	app.GoTo("2027-03-04")
	expect.Equal(t, "asks", app.Notices(c, "Please register"), 1)
	expect.Lacks(t, "the ask", app.InboxOf(c), "each slip costs")
}

func TestTheCostOfPayingCountsTheFeeOfOneWhoHasNotRegistered(t *testing.T) {
	app, c := asked(t)
	feeNow := func() int64 {
		const withoutPaper = false
		cost, err := payments.CostOf(app.Op(), app.Reload(c), billing.Debit, withoutPaper)
		testapp.Must(t, err)
		return cost.Was
	}

	expect.Equal(t, "before the first bill", feeNow(), 0)
	app.BillOnTime(c, "2027-02")
	expect.Equal(t, "before the second", feeNow(), 420)
	app.RegisterAccount(c)
	expect.Equal(t, "once it waits on us", feeNow(), 0)
}

func TestRegisteringSaysNothingOfABillThatStaysWithItsSlip(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))

	decide(app, app.RegisterAccount(c), decisions.Approve)

	expect.Equal(t, "notices", app.Notices(c, "paid another way"), 0)
}
