package relief_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestOnlyTheCustomerOrStaffApplyAndOnlyBillingStaffGrantOrRevoke(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := app.AddSite(testapp.Site{}), flood(app)
	app.ExpectOnlyHolder("applying", c, testapp.ErrorOf(applying(c, d, laterDueDates())))
	r := applied(app, c, d, laterDueDates())

	type decision = func(*usecase.Op, *requests.Request, lang.Text) ([]invoicing.Correction, error)
	for name, decide := range map[string]decision{
		"granting": relief.Approve,
		"revoking": relief.Revoke,
	} {
		app.ExpectOnlyRole(name, access.Billing, c, func(op *usecase.Op) error {
			_, err := decide(op, app.Reread(r), lang.Same("理由"))
			return err
		})
	}
}

func TestAnApplicationNamesItsMeasuresAndWaitsForStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other, d := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{}), flood(app)
	all := unusable(10, "2026-12-31")
	all.Defer, all.NoUse, all.Works = true, true, true

	everything, one := applied(app, c, d, all), applied(app, other, d, laterDueDates())

	expect.Equal(t, "state", app.StateOf(everything), requests.Open)
	expect.Equal(t, "exception", everything.IsException, false)
	expect.Contains(t, "facts", app.FactsOf(everything),
		"Later due dates", "days without use", "unusable equipment", "No construction costs", "10 A, until 31 Dec 2026")
	expect.Contains(t, "facts of one measure", app.FactsOf(one), "Measures: Later due dates\n")
	expect.Lacks(t, "facts of one measure", app.FactsOf(one), "Unusable")
	expect.Refused(t, "a second while it waits", tryApply(app, c, d, laterDueDates()), fault.KindConflict)
}

func TestAnApplicationFromOutsideTheAreaIsAnExceptionWithItsReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(at("千歳市架空町1"))

	r := applied(app, c, flood(app), relief.Ask{Defer: true, Reason: "川向かいで浸水"})

	expect.Equal(t, "exception", r.IsException, true)
	expect.Contains(t, "facts", app.FactsOf(r), "not among", "川向かいで浸水")
	expect.Invalid(t, "granting it without a reason", app.Decide(r, decisions.Approve, ""), "words")
}

func TestAFormerCustomerCanApplyIfSuppliedOnTheDayOfTheDisaster(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	d := flood(app)

	for end, invalid := range map[string]string{"2026-11-10": "reason", "2026-11-11": ""} {
		expect.Verdict(t, "ended on "+end,
			tryApply(app, app.AddSite(testapp.Site{End: end}), d, laterDueDates()), invalid)
	}
}

func TestUnusableEquipmentIsWithinTheContractsSizeAndFromTheDisasterOn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home, d := app.AddSite(testapp.Site{}), flood(app)
	measured := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true})

	expect.Allowed(t, "all of it, for a day", tryApply(app, home, d, unusable(30, "2026-11-10")))
	expect.Allowed(t, "1 kW of a measured size", tryApply(app, measured, d, unusable(1, "2026-11-10")))
	expect.Invalid(t, "more than all", tryApply(app, home, d, unusable(31, "2026-11-10")), "unusable")
	expect.Invalid(t, "until before it", tryApply(app, home, d, unusable(1, "2026-11-09")), "until")
	expect.Invalid(t, "no measure", tryApply(app, home, d, relief.Ask{}), "measures")
}

func TestAMeasureThatIsGrantedIsNotAskedForAgain(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := app.AddSite(testapp.Site{}), flood(app)
	another := declared(app, relief.ReliefAct, "2026-12-01", "2026-12-01", furano)
	measures := []relief.Ask{{Defer: true}, {NoUse: true}, {Works: true}, unusable(10, "2026-12-31")}

	for _, measure := range measures {
		alone := app.AddSite(testapp.Site{})
		granted(app, alone, d, measure)
		expect.Invalid(t, "again, as the only one", tryApply(app, alone, d, measure), "measures")

		granted(app, c, d, measure)
		expect.Invalid(t, "again", tryApply(app, c, d, measure), "measures")
	}

	expect.Allowed(t, "unusable for longer", tryApply(app, c, d, unusable(10, "2027-01-01")))
	expect.Allowed(t, "more unusable", tryApply(app, c, d, unusable(20, "2026-12-31")))
	expect.Allowed(t, "for another disaster", tryApply(app, c, another, laterDueDates()))
	expect.Allowed(t, "for another site", tryApply(app, app.AddSite(testapp.Site{HeldWith: c}), d, laterDueDates()))
}

func TestAMeasureThatWasDeclinedCanBeAskedForAgain(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := app.AddSite(testapp.Site{}), flood(app)

	testapp.Must(t, app.Decide(applied(app, c, d, laterDueDates()), decisions.Decline, "証明がない"))

	expect.Allowed(t, "again", tryApply(app, c, d, laterDueDates()))
}
