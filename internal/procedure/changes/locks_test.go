package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func changedOn(day, from string) db.Contract {
	return db.Contract{LastPlanChangeOn: date(day), PreviousPlan: from}
}

func TestTheFirstDayForAChangeOfPlanFollowsTheTerms(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for name, c := range map[string]struct {
		site     testapp.Site
		to, want string
	}{
		"low voltage, never changed": {to: "lv-flat", want: "2027-04-01"},
		"low voltage, changed on 1 April": {
			site: testapp.Site{Contract: changedOn("2026-04-01", "lv-web")}, to: "lv-flat", want: "2027-04-01",
		},
		"low voltage, changed on 2 April": {
			site: testapp.Site{Contract: changedOn("2026-04-02", "lv-web")}, to: "lv-flat", want: "2028-04-01",
		},
		"low voltage, not started until next term": {
			site: testapp.Site{Start: "2027-05-01"}, to: "lv-flat", want: "2028-04-01",
		},
		"high voltage, read on the 1st": {
			site: testapp.Site{Plan: "hv-business"}, to: "hv-business-tou", want: "2027-01-01",
		},
		"high voltage, read tomorrow": {
			site: testapp.Site{Plan: "hv-business", Contract: db.Contract{ReadingDay: 21}}, to: "hv-power",
			want: "2026-12-21",
		},
		"high voltage, read today": {
			site: testapp.Site{Plan: "hv-business", Contract: db.Contract{ReadingDay: 20}}, to: "hv-power",
			want: "2027-01-20",
		},
		"on a locked plan": {site: testapp.Site{Plan: "hv-business-tou"}, to: "hv-business", want: "2027-04-01"},
		"on a snow plan":   {site: testapp.Site{Plan: "hv-snow-a"}, to: "hv-power", want: "2027-04-01"},
		"on 深夜電力B":         {site: testapp.Site{Plan: "hv-night-b"}, to: "hv-power", want: "2027-04-01"},
		"left a locked plan, and wants another": {
			site: testapp.Site{Plan: "hv-business", Contract: changedOn("2026-04-01", "hv-business-tou")},
			to:   "hv-business-weekend", want: "2027-04-01",
		},
		"left a locked plan, and wants an unlocked one": {
			site: testapp.Site{Plan: "hv-business", Contract: changedOn("2026-04-01", "hv-business-tou")},
			to:   "hv-power", want: "2027-01-01",
		},
		"left an unlocked plan, and wants a locked one": {
			site: testapp.Site{Plan: "hv-business", Contract: changedOn("2026-04-01", "hv-power")},
			to:   "hv-business-weekend", want: "2027-01-01",
		},
	} {
		site := app.AddSite(c.site)
		expect.Date(t, name, asked(app, site, forPlan(site, c.to)).EffectiveOn, c.want)
	}
}

func TestAChangeMadeHereByExceptionStartsTheLowVoltageLock(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2026-07-01")
	c := app.AddSite(testapp.Site{})
	agreed(app, c, forException(c, "lv-flat", "2026-07-15"))

	for _, today := range []string{"2026-07-15", "2026-12-20"} {
		app.SetDay(today)
		option := optionFor(app, c, "lv-standard-b")
		expect.Date(t, "first day, asked on "+today, option.Earliest, "2028-04-01")
		expect.Equal(t, "lock", option.Lock, billing.LockRecentChange)
	}
}

func TestLeavingALockedPlanHereBarsLockedPlansForAYear(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business-tou"})
	agreed(app, c, forPlan(c, "hv-business"))

	app.SetDay("2027-04-10")

	expect.Date(t, "a locked plan", optionFor(app, c, "hv-business-weekend").Earliest, "2028-04-01")
	expect.Date(t, "an unlocked plan", optionFor(app, c, "hv-power").Earliest, "2027-05-01")
}

func TestAWithdrawnChangeStartsNoLock(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	testapp.Must(t, app.Withdraw(agreed(app, c, forException(c, "lv-flat", "2027-01-15"))))

	app.SetDay("2027-02-01")

	expect.Date(t, "first day", optionFor(app, c, "lv-flat").Earliest, "2027-04-01")
}

func TestTheMoveOffTheWebPlanForPayingBySlipStartsNoLock(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "lv-web", Payment: billing.Debit})
	asked(app, c, func(op *usecase.Op) (*requests.Request, error) {
		return payments.ChooseSlip(op, c.ID, payments.SlipChoice{Warned: true})
	})

	app.SetDay("2027-02-01")

	expect.Equal(t, "plan before the reading day", serviceOn(app, c, "2026-12-31").Plan, "lv-web")
	expect.Equal(t, "plan from it", serviceOn(app, c, "2027-01-01").Plan, "lv-standard-b")
	expect.Date(t, "first day", optionFor(app, c, "lv-flat").Earliest, "2027-04-01")
}

func TestARefusedCustomerIsToldWhyFromWhenAndHowToAskForAnException(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	on := func(day string) ask {
		return forChange(c, changes.PlanChange{Plan: "lv-flat", On: date(day), Attested: true})
	}

	expect.Invalid(t, "a day early", tryAsk(app, c, on("2027-03-31")), "reason",
		"before the term ends", "1 Apr 2027", "give a reason")
	expect.Allowed(t, "on the first day", tryAsk(app, c, on("2027-04-01")))
}
