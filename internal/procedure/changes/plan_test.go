package changes_test

import (
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestALowVoltageChangeIsBookedWithoutStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	r := asked(app, c, forPlan(c, "lv-flat"))

	expect.Equal(t, "state", app.StateOf(r), requests.Booked)
	expect.Equal(t, "31 March", serviceOn(app, c, "2027-03-31"), billing.Service{Plan: "lv-standard-b", Size: 30})
	expect.Equal(t, "1 April", serviceOn(app, c, "2027-04-01"), billing.Service{Plan: "lv-flat", Size: 30})
	expect.Contains(t, "inbox", app.InboxOf(c), "It takes effect on 1 Apr 2027")
}

func TestAChangeAskedForOnItsFirstDayOrLaterIsNoException(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, day := range []string{"2027-04-01", "2027-06-15"} {
		c := app.AddSite(testapp.Site{})

		r := asked(app, c, forException(c, "lv-flat", day))

		expect.Date(t, "booked for", r.EffectiveOn, "2027-04-01")
		expect.Equal(t, "exception", r.IsException, false)
		expect.Lacks(t, "facts", app.FactsOf(r), "家族が増えた")
	}
}

func TestAHighVoltageChangeWaitsUntilStaffAgree(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business"})

	r := asked(app, c, forPlan(c, "hv-business-tou"))
	expect.Equal(t, "state", app.StateOf(r), requests.Open)
	expect.Equal(t, "plan before staff agree", serviceOn(app, c, "2027-01-01").Plan, "hv-business")

	testapp.Must(t, app.Decide(r, decisions.Approve, ""))
	expect.Equal(t, "state", app.StateOf(r), requests.Booked)
	expect.Equal(t, "31 December", serviceOn(app, c, "2026-12-31").Plan, "hv-business")
	expect.Equal(t, "1 January", serviceOn(app, c, "2027-01-01"), billing.Service{Plan: "hv-business-tou", Size: 200})
}

func TestOnlyStaffApproveAChange(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business"})
	r := asked(app, c, forPlan(c, "hv-power"))

	app.ExpectOnlyRole("approving", access.Support, c, func(op *usecase.Op) error {
		return changes.Approve(op, app.Reread(r), lang.Text{})
	})
}

func TestAnExceptionWaitsForStaffWhoMustGiveAReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	r := asked(app, c, forException(c, "lv-flat", "2027-01-15"))
	expect.Equal(t, "state", app.StateOf(r), requests.Open)
	expect.Contains(t, "facts", app.FactsOf(r), "家族が増えた", "Under the terms: Possible from 1 Apr 2027")
	expect.Equal(t, "plan before staff agree", serviceOn(app, c, "2027-04-01").Plan, "lv-standard-b")

	expect.Invalid(t, "approving with no reason", app.Decide(r, decisions.Approve, ""), "words")
	testapp.Must(t, app.Decide(r, decisions.Approve, "事情を確認"))
	expect.Equal(t, "14 January", serviceOn(app, c, "2027-01-14").Plan, "lv-standard-b")
	expect.Equal(t, "15 January", serviceOn(app, c, "2027-01-15").Plan, "lv-flat")
	expect.Contains(t, "thread", app.ThreadOf(r), "事情を確認")
}

func TestEvenAnExceptionStartsNoEarlierThanTomorrow(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	expect.Invalid(t, "today", tryAsk(app, c, forException(c, "lv-flat", "2026-12-20")), "on")
	expect.Allowed(t, "tomorrow", tryAsk(app, c, forException(c, "lv-flat", "2026-12-21")))
}

func TestAChangeApprovedAfterItsDayTakesTheNextThatIsPossible(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	office, home := app.AddSite(testapp.Site{Plan: "hv-business"}), app.AddSite(testapp.Site{})
	ordinary := asked(app, office, forPlan(office, "hv-power"))
	exception := asked(app, home, forException(home, "lv-flat", "2026-12-25"))
	size := asked(app, office, forSize(office, 300, "2026-12-25"))

	app.SetDay("2027-01-01")

	for _, r := range []*requests.Request{ordinary, exception, size} {
		testapp.Must(t, app.Decide(r, decisions.Approve, "遅くなりました"))
	}
	expect.Date(t, "ordinary change", app.Reread(ordinary).EffectiveOn, "2027-02-01")
	expect.Date(t, "exception", app.Reread(exception).EffectiveOn, "2027-01-02")
	expect.Date(t, "size", app.Reread(size).EffectiveOn, "2027-01-02")
	expect.Equal(t, "the office today", serviceOn(app, office, "2027-01-01"),
		billing.Service{Plan: "hv-business", Size: 200})
}

func TestAChangeCannotBeApprovedOnceItsPlanHasClosedOrItsContractEnded(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	running := app.AddSite(testapp.Site{Plan: "hv-business"})
	ending := app.AddSite(testapp.Site{Plan: "hv-business", End: "2027-01-10"})
	toClosed := asked(app, running, forPlan(running, "hv-power"))
	tooLate := asked(app, ending, forSize(ending, 300, "2027-01-05"))
	const plan = `id = "hv-power"`
	app.Import("plans", strings.Replace(billing.DefaultCatalog().Source(), plan, plan+"\nclosed = true", 1))
	app.SetDay("2027-01-10")

	expect.Refused(t, "a closed plan", app.Decide(toClosed, decisions.Approve, ""), fault.KindConflict)
	expect.Refused(t, "an ended contract",
		app.Decide(tooLate, decisions.Approve, ""), fault.KindConflict, "already ended")
}

func TestAChangeOfPlanNeedsTheAttestationAndKeepsIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	own, helped := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})

	expect.Invalid(t, "without it", tryAsk(app, own, forChange(own, changes.PlanChange{Plan: "lv-flat"})), "attested")
	online := attestationOf(app, asked(app, own, forPlan(own, "lv-flat")))
	staff := testapp.AsStaff(access.Support, helped)
	byStaff := attestationOf(app, testapp.MustCall(app, staff, forPlan(helped, "lv-flat")))

	expect.List(t, "online", []string{online.Channel, online.Name, online.TakenBy}, "web", app.CustomerOf(own).Name, "")
	expect.List(t, "through staff", []string{byStaff.Channel, byStaff.TakenBy}, "staff", testapp.StaffName)
}

func TestSomePlansCannotBeHadOnAnyDate(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for name, c := range map[string]struct {
		site testapp.Site
		to   string
	}{
		"no such plan":             {to: "lv-nothing"},
		"the present plan":         {to: "lv-standard-b"},
		"lv-web, paying by slip":   {to: "lv-web"},
		"motive power, for a home": {to: "lv-power"},
		"a closed plan":            {site: testapp.Site{Plan: "hv-power"}, to: "hv-snow-a"},
		"temporary supply":         {site: testapp.Site{Plan: "hv-power"}, to: "hv-temp-business"},
		"a reserve":                {site: testapp.Site{Plan: "hv-power"}, to: "hv-reserve-line"},
		"amperes, at 7 kVA":        {site: testapp.Site{Plan: "lv-standard-c", Size: 7}, to: "lv-standard-b"},
		"on the day that it ends":  {site: testapp.Site{End: "2027-04-01"}, to: "lv-flat"},
	} {
		site := app.AddSite(c.site)
		expect.Invalid(t, name, tryAsk(app, site, forPlan(site, c.to)), "plan")
		expect.Invalid(t, name+", as an exception", tryAsk(app, site, forException(site, c.to, "2026-12-25")), "plan")
	}
	lasting := app.AddSite(testapp.Site{End: "2027-04-02", Payment: billing.Debit})
	expect.Allowed(t, "lv-web by debit, the day before the end", tryAsk(app, lasting, forPlan(lasting, "lv-web")))
}

func TestTheOptionsAreTheOtherPlansOfTheVoltageClass(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	words := map[string]string{}
	for _, option := range changes.Options(app.Op(), c) {
		words[option.Plan.ID] = option.Words().EN
	}

	expect.Equal(t, "the seven low-voltage plans, less its own", len(words), 6)
	expect.Contains(t, "lv-flat", words["lv-flat"], "Possible from 1 Apr 2027")
	expect.Contains(t, "lv-web", words["lv-web"], "debit")
	expect.Lacks(t, "lv-web", words["lv-web"], "Possible from")
}

func TestAPlanInAnotherUnitTakesTheSizeThatCarriesAsMuch(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Size: 60})

	asked(app, c, forPlan(c, "lv-time3"))

	expect.Equal(t, "60 A in kVA", serviceOn(app, c, "2027-04-01"), billing.Service{Plan: "lv-time3", Size: 6})
}

func TestAMeasuredSizeStaysMeasuredOnAnotherPlan(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Measured: true})

	agreed(app, c, forPlan(c, "hv-power"))

	expect.Equal(t, "service", serviceOn(app, c, "2027-01-01"), billing.Service{Plan: "hv-power", Measured: true})
}

func TestABookedChangeCanBeWithdrawnUntilTheDayBefore(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	early, late := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	inTime, tooLate := asked(app, early, forPlan(early, "lv-flat")), asked(app, late, forPlan(late, "lv-flat"))

	app.SetDay("2027-03-31")
	expect.Allowed(t, "the day before", app.Withdraw(inTime))
	app.SetDay("2027-04-01")
	expect.Refused(t, "on the day", app.Withdraw(tooLate), fault.KindConflict)

	expect.Equal(t, "withdrawn in time", serviceOn(app, early, "2027-04-01").Plan, "lv-standard-b")
	expect.Equal(t, "too late", serviceOn(app, late, "2027-04-01").Plan, "lv-flat")
}

func TestASecondChangeOfPlanWaitsUntilTheFirstIsWithdrawn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	first := asked(app, c, forPlan(c, "lv-flat"))

	expect.Refused(t, "while booked", tryAsk(app, c, forPlan(c, "lv-time3")), fault.KindConflict, first.Reference)
	testapp.Must(t, app.Withdraw(first))
	expect.Allowed(t, "once withdrawn", tryAsk(app, c, forPlan(c, "lv-time3")))
}

func TestAChangeIsExplainedBeforeAndConfirmedOnItsDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2026-11-01"})
	r := agreed(app, c, forPlan(c, "hv-business-tou"))
	const before, after = "Explanation before the change", "Confirmation of the change"

	app.GoTo("2026-12-31")
	expect.List(t, "documents the day before", app.Shelf(c), before)
	expect.Equal(t, "state the day before", app.StateOf(r), requests.Booked)

	app.GoTo("2027-01-01")
	expect.List(t, "documents on the day", app.Shelf(c), before, after)
	expect.Equal(t, "state on the day", app.StateOf(r), requests.Done)
	for _, title := range []string{before, after} {
		expect.Contains(t, title, app.Shelved(c, title),
			"変更前: 業務用電力 一般料金、200 kW", "変更後: 業務用電力 時間帯別料金、200 kW", "日: 2027年1月1日")
	}
	expect.Contains(t, "inbox", app.InboxOf(c), "The change took effect on 1 Jan 2027")
	expect.Equal(t, "tasks", len(app.Queue(requests.Task)), 0)
}

func TestOnlyTheCustomerOrStaffAskForAChange(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectOnlyHolder("a plan", c, testapp.ErrorOf(forPlan(c, "lv-flat")))
	app.ExpectOnlyHolder("a size", c, testapp.ErrorOf(forSize(c, 40, "2027-02-01")))
	app.ExpectOnlyHolder("an end", c, testapp.ErrorOf(forEnd(c, "2027-02-01")))
}

func TestAnEndedContractCannotBeChanged(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{End: "2026-12-20"})

	for _, request := range []ask{forPlan(c, "lv-flat"), forSize(c, 40, "2027-02-01"), forEnd(c, "2027-02-01")} {
		expect.Refused(t, "asking", tryAsk(app, c, request), fault.KindConflict, "has ended")
	}
}

func TestOneWhoChoseSlipsLeavesTheWebPlanWhetherOrNotTheirOwnChangeStands(t *testing.T) {
	t.Parallel()
	for _, slipsFirst := range []bool{true, false} {
		app := testapp.New(t)
		c := app.AddSite(testapp.Site{Plan: "lv-web", Payment: billing.Debit})
		app.SetDay("2027-03-10")
		if slipsFirst {
			app.ChooseSlips(c)
		}
		r := asked(app, c, forPlan(c, "lv-flat"))
		if !slipsFirst {
			app.ChooseSlips(c)
		}
		expect.Equal(t, "with their change", serviceOn(app, c, "2027-04-01").Plan, "lv-flat")

		testapp.Must(t, app.Withdraw(r))

		expect.Equal(t, "without it, in March", serviceOn(app, c, "2027-03-31").Plan, "lv-web")
		expect.Equal(t, "without it, in April", serviceOn(app, c, "2027-04-01").Plan, "lv-standard-b")
	}
}
