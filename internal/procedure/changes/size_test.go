package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAChangeOfSizeNeedsTheAttestationAndKeepsIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	err := tryAsk(app, c, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestSize(op, c.ID, changes.SizeChange{
			SizeAsked: contracts.SizeAsked{Size: 40},
			On:        date("2027-02-01"),
		})
	})
	r := asked(app, c, forSize(c, 40, "2027-02-01"))

	expect.Invalid(t, "without it", err, "attested")
	expect.Equal(t, "who attested", attestationOf(app, r).Name, app.CustomerOf(c).Name)
}

func TestASizeChangesOnItsDayOnceStaffAgree(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	r := asked(app, c, forSize(c, 40, "2027-02-01"))
	expect.Equal(t, "size before staff agree", serviceOn(app, c, "2027-02-01").Size, 30)
	expect.Contains(t, "facts", app.FactsOf(r), "Before: 30 A", "After: 40 A")

	testapp.Must(t, app.Decide(r, decisions.Approve, ""))
	app.GoTo("2027-02-01")

	expect.Equal(t, "31 January", serviceOn(app, c, "2027-01-31").Size, 30)
	expect.Equal(t, "1 February", serviceOn(app, c, "2027-02-01"), billing.Service{Plan: "lv-standard-b", Size: 40})
	expect.List(t, "documents", app.Shelf(c), "Explanation before the change", "Confirmation of the change")
	expect.Date(t, "a size starts no lock", optionFor(app, c, "lv-flat").Earliest, "2027-04-01")
}

func TestADeclinedSizeChangesNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := asked(app, c, forSize(c, 40, "2027-02-01"))

	testapp.Must(t, app.Decide(r, decisions.Decline, "配線が細いため"))
	app.GoTo("2027-02-01")

	expect.Equal(t, "size", serviceOn(app, c, "2027-02-01").Size, 30)
	expect.Equal(t, "state", app.StateOf(r), requests.Rejected)
}

func TestANewSizeMustBeAnotherThatThePlanIsSoldAt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	expect.Invalid(t, "the same", tryAsk(app, c, forSize(c, 30, "2027-02-01")), "size", "you have now")
	expect.Invalid(t, "35 A", tryAsk(app, c, forSize(c, 35, "2027-02-01")), "size")
	expect.Invalid(t, "none", tryAsk(app, c, forSize(c, 0, "2027-02-01")), "size")
}

func TestAChangeIsForADayAheadWithinTheContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct {
		site             testapp.Site
		allowed, refused string
	}{
		{allowed: "2026-12-21", refused: "2026-12-20"},
		{allowed: "2028-12-21", refused: "2028-12-22"},
		{site: testapp.Site{Start: "2027-01-10"}, allowed: "2027-01-10", refused: "2027-01-09"},
		{site: testapp.Site{End: "2027-03-01"}, allowed: "2027-02-28", refused: "2027-03-01"},
	} {
		site := app.AddSite(c.site)
		expect.Allowed(t, c.allowed, tryAsk(app, site, forSize(site, 40, c.allowed)))
		expect.Invalid(t, c.refused, tryAsk(app, site, forSize(site, 40, c.refused)), "on")
	}
}

func TestASizeApprovedTooLateForItsContractIsRefused(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{End: "2027-01-10"})
	r := asked(app, c, forSize(c, 40, "2027-01-05"))

	app.SetDay("2027-01-09")

	expect.Invalid(t, "approving on the last day", app.Decide(r, decisions.Approve, ""), "on")
}

func TestAPlanAndASizeInOneUnitCanBothBeBooked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	asked(app, c, forPlan(c, "lv-flat"))
	agreed(app, c, forSize(c, 50, "2027-02-01"))

	expect.Equal(t, "1 April", serviceOn(app, c, "2027-04-01"), billing.Service{Plan: "lv-flat", Size: 50})
}

func TestASizeInAmperesLapsesUnderAPlanInKVA(t *testing.T) {
	t.Parallel()
	for name, askForSize := range map[string]func(*testapp.App, *contracts.Contract, ask) *requests.Request{
		"booked":  agreed,
		"waiting": asked,
	} {
		app := testapp.New(t)
		c := app.AddSite(testapp.Site{})
		size := askForSize(app, c, forSize(c, 40, "2027-05-01"))

		plan := asked(app, c, forPlan(c, "lv-standard-c"))

		expect.Contains(t, name+": the check page", app.FactsOf(plan),
			"This makes lapse: Change of size ("+size.Reference+")")
		expect.Equal(t, name+": state", app.StateOf(size), requests.Lapsed)
		expect.Contains(t, name+": inbox", app.InboxOf(c), "is sized in kVA, so 40 A does not apply")
		app.GoTo("2027-05-01")
		expect.Equal(t, name+": May's bill",
			app.BillOnTime(c, "2027-05").Inputs.Service, billing.Service{Plan: "lv-standard-c", Size: 6})
	}
}

func TestASizeInAmperesCannotBeAskedForUnderAPlanInKVA(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	asked(app, c, forPlan(c, "lv-standard-c"))
	expect.Invalid(t, "from the day of the plan",
		tryAsk(app, c, forSize(c, 40, "2027-04-01")), "on", "plan and size together")

	before := agreed(app, c, forSize(c, 40, "2027-02-01"))
	expect.Contains(t, "one for before it", app.FactsOf(before), "From 1 Apr 2027 you have", "6 kVA")
	expect.Equal(t, "1 April", serviceOn(app, c, "2027-04-01"), billing.Service{Plan: "lv-standard-c", Size: 6})
}

func TestASizeThatWaitsPastAChangeOfUnitLapses(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	size := asked(app, c, forSize(c, 40, "2027-02-01"))
	asked(app, c, forPlan(c, "lv-standard-c"))
	app.SetDay("2027-03-31")

	testapp.Must(t, app.Decide(size, decisions.Approve, ""))

	expect.Equal(t, "state", app.StateOf(size), requests.Lapsed)
	expect.Equal(t, "1 April", serviceOn(app, c, "2027-04-01").Size, 6)
}

func TestABookedSizeThatOutgrowsANewPlanLapses(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	size := agreed(app, c, forSize(c, 600, "2027-05-01"))

	plan := agreed(app, c, forPlan(c, "hv-standby-b-small"))

	expect.Contains(t, "the check page", app.FactsOf(plan), "This makes lapse", size.Reference)
	expect.Equal(t, "state", app.StateOf(size), requests.Lapsed)
	expect.Equal(t, "1 May", serviceOn(app, c, "2027-05-01"), billing.Service{Plan: "hv-standby-b-small", Size: 200})
}

func TestASizeIsNeverBookedThatThePlanOfItsTimeIsNotSoldAt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, c := range []struct{ sizeFrom, approvedOn string }{
		{sizeFrom: "2026-12-25", approvedOn: "2026-12-20"},
		{sizeFrom: "2027-05-01", approvedOn: "2027-02-01"},
	} {
		site := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
		size := asked(app, site, forSize(site, 600, c.sizeFrom))
		agreed(app, site, forPlan(site, "hv-standby-b-small")) // under 500 kW, from 1 January
		app.SetDay(c.approvedOn)

		err := app.Decide(size, decisions.Approve, "")

		expect.Equal(t, "refused on "+c.approvedOn, fault.As(err) != nil, true)
		expect.Equal(t, "size", serviceOn(app, site, "2027-05-01").Size, 200)
	}
}

func TestAPlanInAnotherUnitCanBeBookedBesideAChangeOfPayment(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	toDebit := db.ContractChange{
		EffectiveOn: date("2027-01-01"),
		Reason:      contracts.ReasonPayment,
		Payment:     billing.Debit,
	}
	app.Do(0, func(op *usecase.Op) error { return c.Append(op, toDebit) })

	expect.Allowed(t, "booking", tryAsk(app, c, forPlan(c, "lv-standard-c")))
}
