package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func setPaper(app *testapp.App, c *contracts.Contract, paper bool) *requests.Request {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return payments.SetPaper(op, c.ID, paper)
	})
}

func costOf(app *testapp.App, c *contracts.Contract, way billing.Payment) payments.Cost {
	app.T.Helper()
	cost, err := payments.CostOf(app.Op(), app.Reload(c), way, withoutPaper)
	testapp.Must(app.T, err)
	return cost
}

func TestPaperIsPricedWithTheSlipsOfOneWhoNeverRegistered(t *testing.T) {
	site := testapp.Home(billing.Card)
	site.Plan = "lv-web"
	app, c, _ := testapp.FirstBill(t, site)
	app.GoTo("2027-03-04") // asks them to register
	app.BillOnTime(c, "2027-03")

	cost, err := payments.CostOfPaper(app.Op(), app.Reload(c), withPaper)

	testapp.Must(t, err)
	expect.List(t, "with paper, and now", []int64{cost.Monthly, cost.Was}, 530, 420)
	expect.Equal(t, "the first bill", cost.FirstMonth, billing.NewMonth(2027, 4))
	expect.Equal(t, "the warning of a lost plan", cost.Warning().EN, "")
}

func TestStoppingPaperEndsItsFee(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	setPaper(app, c, withPaper)
	expect.Contains(t, "the answer", app.ThreadOf(setPaper(app, c, withoutPaper)),
		"¥0 a month (¥0 a year). They are now ¥110")
	expect.Equal(t, "fees", app.BillOnTime(c, "2027-03").Priced.Fees, 0)
}

func TestOnlyChoosingSlipsForfeitsTheWebPlan(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, webHome())
	expect.Equal(t, "turning to a card", costOf(app, c, billing.Card).Warning().EN, "")

	app.BankAnswers(app.RequestDebits("2027-03-25"), testapp.NoFunds)
	expect.Equal(t, "staying with the slips of a failure", costOf(app, c, billing.Slip).Warning().EN, "")
}

func TestAPlanIsForfeitedNoSoonerThanSupplyStarts(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(webHome())
	expect.Date(t, "from", costOf(app, c, billing.Slip).FallbackOn, "2027-02-01")
}

func TestSlipsMayBeChosenWhileAPlanThatAllowsThemIsBooked(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestPlan(op, c.ID, changes.PlanChange{Plan: "lv-flat", Attested: true})
	})
	app.ChooseSlips(c)
	now := app.Reload(c).On(testapp.Date("2027-04-01"))
	expect.List(t, "plan and payment", []string{now.Plan, string(now.Payment)}, "lv-flat", "slip")
}

func TestChoosingSlipsRetiresTheMandateAndHandsOverOpenBills(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.ChooseSlips(c)
	expect.List(t, "mandates", mandateStates(app, c), contracts.MandateRetired)
	expect.Equal(t, "whose turn", app.Now(bill).Collector, db.ByCustomer)
}

func TestABillBecomesOursOnceAnAccountWaitsOnStaff(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Card))
	expect.Equal(t, "with no mandate", bill.Collector, db.ByCustomer)
	app.RegisterAccount(c)
	expect.Equal(t, "with one that waits", app.Now(bill).Collector, db.ByUs)
}

func TestABillBecomesOursOnceACardIsRegistered(t *testing.T) {
	h := withCard(t, goodCard)
	expect.List(t, "before, and after",
		[]db.Collector{h.bill.Collector, h.Now(h.bill).Collector}, db.ByCustomer, db.ByUs)
}
