package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func slips(c *contracts.Contract, choice payments.SlipChoice) func(*usecase.Op) (*requests.Request, error) {
	return func(op *usecase.Op) (*requests.Request, error) { return payments.ChooseSlip(op, c.ID, choice) }
}

// trySlips has the customer choose slips, unwarned and with no reason.
func trySlips(app *testapp.App, c *contracts.Contract) error {
	return app.Act(testapp.AsHolder(c), testapp.ErrorOf(slips(c, payments.SlipChoice{})))
}

func choosingPaper(c *contracts.Contract) func(*usecase.Op) (*requests.Request, error) {
	return func(op *usecase.Op) (*requests.Request, error) { return payments.SetPaper(op, c.ID, withPaper) }
}

func TestPaperAndSlipsCost110And420Yen(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))

	r := testapp.MustCall(app, testapp.AsHolder(c), choosingPaper(c))
	expect.Contains(t, "the answer", app.ThreadOf(r), "March 2027", "¥110 a month (¥1,320 a year). They are now ¥0")
	expect.Equal(t, "with paper", app.BillOnTime(c, "2027-03").Priced.Fees, 110)

	app.ChooseSlips(c)
	expect.Equal(t, "with both", app.BillOnTime(c, "2027-04").Priced.Fees, 110+420)
}

func TestOnlyTheHolderChoosesPaperOrSlips(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))

	app.ExpectOnlyHolder("choosing paper", c, testapp.ErrorOf(choosingPaper(c)))
	app.ExpectOnlyHolder("choosing slips", c, testapp.ErrorOf(slips(c, payments.SlipChoice{})))
}

func TestPaperAndSlipsCannotBeChosenTwice(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	testapp.MustCall(app, testapp.AsHolder(c), choosingPaper(c))
	app.ChooseSlips(c)

	expect.Invalid(t, "paper again", app.Act(testapp.AsHolder(c), testapp.ErrorOf(choosingPaper(c))), "paper")
	expect.Invalid(t, "slips again", trySlips(app, c), "payment")
}

func webHome() testapp.Site {
	site := testapp.Home(billing.Debit)
	site.Plan = "lv-web"
	return site
}

func TestChoosingSlipsForfeitsTheWebPlanAfterAWarning(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, webHome())
	expect.Invalid(t, "unwarned", trySlips(app, c), "warned", "1 Apr 2027")

	app.ChooseSlips(c)

	c = app.Reload(c)
	expect.List(t, "plans", []string{c.On(testapp.Date("2027-03-31")).Plan, c.On(testapp.Date("2027-04-01")).Plan},
		"lv-web", "lv-standard-b")
	expect.Equal(t, "bills debited", app.RequestDebits("2027-03-25").Bills, 0)
}

func TestRegisteringInTimeKeepsTheWebPlan(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, webHome())
	app.ChooseSlips(c)
	confirm(app, app.RegisterAccount(c))
	expect.Equal(t, "plan", app.Reload(c).On(testapp.Date("2027-04-01")).Plan, "lv-web")
}

func bookWebPlan(app *testapp.App, c *contracts.Contract) {
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestPlan(op, c.ID, changes.PlanChange{Plan: "lv-web", Attested: true})
	})
}

func TestSlipsAreRefusedWhileAPlanThatForbidsThemIsBooked(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	bookWebPlan(app, c)
	expect.Refused(t, "slips", trySlips(app, c), fault.KindConflict, "booked")

	confirm(app, app.RegisterAccount(c))
	expect.Equal(t, "a new account leaves the booking", app.Reload(c).On(testapp.Date("2027-04-01")).Plan, "lv-web")
}

func TestSlipsAboveLowVoltageNeedAReasonAndStaffsAgreement(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Debit))
	expect.Invalid(t, "with no reason", trySlips(app, c), "reason")

	r := testapp.MustCall(app, testapp.AsHolder(c), slips(c, payments.SlipChoice{Reason: "社内の規程"}))
	expect.Equal(t, "until staff agree", app.Reload(c).On(app.Today()).Payment, billing.Debit)
	expect.Contains(t, "what staff see", app.FactsOf(r), "社内の規程")
	app.ExpectOnlyRole("agreeing", access.Support, c, func(op *usecase.Op) error {
		return payments.AgreeToSlips(op, app.Reread(r), lang.Text{})
	})

	testapp.Must(t, app.Decide(r, decisions.Approve, ""))
	expect.Equal(t, "afterwards", app.Reload(c).On(app.Today()).Payment, billing.Slip)
	expect.Equal(t, "the request", app.StateOf(r), requests.Done)
	expect.Equal(t, "its fee", app.BillOnTime(c, "2027-03").Priced.Fees, 0)
}
