package relief_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// billOnTime bills a month on the 3rd of the next.
func billOnTime(app *testapp.App, month string) {
	app.T.Helper()
	app.SetDay((date(month+"-01").Month() + 1).Day(3).String())
	app.Run(month)
}

// floodedHome has 30 A, a basic charge of 1,716.30 yen, and no use from 10 to 14 November. That month is billed.
func floodedHome(app *testapp.App, payment billing.Payment) *contracts.Contract {
	c := app.AddSite(testapp.Site{Start: "2026-11-01", Payment: payment})
	app.Meter(c, "2026-11-01", "2026-12-31", 100)
	app.Meter(c, "2026-11-10", "2026-11-14", 0)
	billOnTime(app, "2026-11")
	return c
}

func given(app *testapp.App, d *relief.Disaster) relief.Given {
	app.T.Helper()
	applications, err := app.Op().Q.DisasterReliefs(app.T.Context(), d.ID)
	testapp.Must(app.T, err)
	totals, err := relief.Totals(app.Op(), d, applications)
	testapp.Must(app.T, err)
	return totals
}

func TestApprovalCorrectsIssuedBillsAndRevokingCorrectsThemBack(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Slip)
	issued := app.Bill(c, "2026-11")
	r := applied(app, c, flood(app), relief.Ask{NoUse: true})
	expect.Equal(t, "the bill while it waits", app.Bill(c, "2026-11").ID, issued.ID)

	testapp.Must(t, app.Decide(r, decisions.Approve, ""))

	// 4 % of 1,716.30 for each of 5 days.
	corrected := app.Bill(c, "2026-11")
	expect.Equal(t, "discount", corrected.Priced.Sum(billing.LineNoUse).String(), "-343.26")
	expect.Equal(t, "it replaces", corrected.ReplacesID.ID(), issued.ID)
	expect.Equal(t, "due date, which was not asked for", corrected.DueOn, issued.DueOn)
	expect.Equal(t, "balance", app.Balance(c), corrected.Total)
	expect.Contains(t, "thread", app.ThreadOf(r), "We corrected 1 bill")

	testapp.Must(t, app.Decide(r, decisions.Revoke, "申告の誤り"))

	expect.Equal(t, "total once revoked", app.Bill(c, "2026-11").Total, issued.Total)
	expect.Equal(t, "balance once revoked", app.Balance(c), issued.Total)
	expect.Equal(t, "state", app.StateOf(r), requests.Rejected)
	app.Check()
}

func TestReliefLeavesTheCustomersOtherSitesAlone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Slip)
	other := app.AddSite(testapp.Site{HeldWith: c, Start: "2026-11-01"})
	app.Meter(other, "2026-11-01", "2026-11-30", 0)
	app.Run("2026-11")
	issued := app.Bill(other, "2026-11")
	// A correction that is waiting for staff must not slip through with the relief.
	app.Meter(other, "2026-11-01", "2026-11-01", 500)
	testapp.MustCall(app, testapp.AsStaff(access.Billing, other), func(op *usecase.Op) (db.Bill, error) {
		return invoicing.Raise(op, other.ID, invoicing.OneOff{Kind: billing.LineDamage, Yen: 900})
	})

	granted(app, c, flood(app), relief.Ask{NoUse: true, Defer: true})

	expect.Equal(t, "the other site's bill", app.Bill(other, "2026-11").Bill, issued.Bill)
}

func TestLaterDueDatesReachBackToTheMonthBeforeAndCarryIntoLaterBills(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-09-01"})
	app.Meter(c, "2026-09-01", "2027-02-28", 100)
	for _, month := range []string{"2026-09", "2026-10", "2026-11"} {
		billOnTime(app, month)
	}
	d := flood(app)

	granted(app, c, d, laterDueDates())
	for _, month := range []string{"2026-12", "2027-01", "2027-02"} {
		billOnTime(app, month)
	}

	for month, due := range map[string]string{
		"2026-09": "2026-11-02", // unmoved: 31 October is a Saturday
		"2026-10": "2027-01-04",
		"2026-11": "2027-02-01",
		"2026-12": "2027-03-01",
		"2027-01": "2027-03-31",
		"2027-02": "2027-03-31", // unmoved
	} {
		expect.Date(t, month, app.Bill(c, month).DueOn, due)
	}
	expect.Equal(t, "bills deferred", given(app, d).Deferred, 4)
	var listed []string
	for _, bill := range given(app, d).Bills {
		listed = append(listed, bill.Month.String())
	}
	expect.List(t, "bills listed", listed, "2026-10", "2026-11", "2026-12", "2027-01")
}

func TestALaterDueDateWithdrawsATerminationNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Slip)
	app.SetDay("2027-01-08")
	staff := testapp.AsStaff(access.Billing, c)
	notice := testapp.MustCall(app, staff, func(op *usecase.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, c.ID)
	})

	granted(app, c, flood(app), laterDueDates())

	expect.Equal(t, "termination notice", app.StateOf(notice), requests.Withdrawn)
}

func TestALaterDueDateGivesStaffATaskToStopADebitAtTheBank(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Debit)
	_, err := payments.RequestDebits(t.Context(), app.App, access.Operator(), date("2026-12-28"))
	testapp.Must(t, err)

	granted(app, c, flood(app), laterDueDates())

	expect.Equal(t, "tasks", len(app.Queue(requests.Task)), 1)
}

func TestUnusableEquipmentIsWaivedThroughTheSixthMonthAfterTheDisaster(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	// Its period from 31 May has one day within the limit.
	c := app.AddSite(testapp.Site{Start: "2027-05-31", Contract: db.Contract{ReadingDay: 31}})
	d := flood(app)
	app.Meter(c, "2027-05-31", "2027-06-29", 100)
	billOnTime(app, "2027-06")
	ask := unusable(30, "2027-12-31")
	ask.Reason = "入院していた"

	granted(app, c, d, ask)

	// 1,716.30 × 1/30.
	expect.Equal(t, "waived", app.Bill(c, "2027-06").Priced.Sum(billing.LineUnusable).String(), "-57.21")
}

func TestAnEndUnderReliefHasNoFirstYearSettlement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2026-11-01"})
	app.Meter(c, "2026-11-01", "2026-12-31", 40_000)
	billOnTime(app, "2026-11")
	granted(app, c, flood(app), laterDueDates())

	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, c.ID, date("2027-01-01"), contracts.EndRequested)
	})
	billOnTime(app, "2026-12")

	expect.Equal(t, "settled", app.Bill(c, "2026-12").Priced.TaxedExtras, 0)
}

func TestTheTotalsAddUpEachMeasureOnceForEachContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := floodedHome(app, billing.Slip), flood(app)
	works := invoicing.OneOff{
		Kind: billing.LineConstruction, Yen: 5000, Works: billing.WorksRelocation, AppliedOn: date("2026-11-20"),
	}
	app.Do(c.CustomerID, testapp.ErrorOf(func(op *usecase.Op) (db.Bill, error) {
		return invoicing.Raise(op, c.ID, works)
	}))
	billOnTime(app, "2026-12")

	granted(app, c, d, relief.Ask{NoUse: true, Works: true})
	granted(app, c, d, unusable(10, "2026-11-15"))

	totals := given(app, d)
	expect.Equal(t, "no use", totals.NoUse.String(), "343.26")
	expect.Equal(t, "unusable: 1,716.30 × 10/30 × 6/30", totals.Unusable.String(), "114.42")
	expect.Equal(t, "works", totals.Waived.String(), "5000")
	expect.Equal(t, "in all", totals.Yen().String(), "5457.68")
	expect.Equal(t, "bills", len(totals.Bills), 2)
	expect.Equal(t, "bills deferred", totals.Deferred, 0)
}

func TestWhereDisastersOverlapALineCountsForTheLatestBeforeItsDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := floodedHome(app, billing.Slip)
	app.Meter(c, "2026-12-10", "2026-12-11", 0)
	billOnTime(app, "2026-12")
	first, second := flood(app), declared(app, relief.ReliefAct, "2026-12-10", "2026-12-10", furano)
	third := declared(app, relief.ReliefAct, "2026-11-15", "2026-11-15", furano)
	waiting := declared(app, relief.ReliefAct, "2026-11-16", "2026-11-16", furano)
	equipment := unusable(10, "2026-12-15")
	equipment.NoUse = true

	granted(app, c, first, relief.Ask{NoUse: true})
	granted(app, c, second, equipment)
	granted(app, c, third, laterDueDates())
	applied(app, c, waiting, laterDueDates())

	expect.Equal(t, "the first: 5 unused days", given(app, first).Yen().String(), "343.26")
	expect.Equal(t, "the second: 2 unused days", given(app, second).NoUse.String(), "137.3")
	expect.Equal(t, "the second: 1,716.30 × 10/30 × 6/31", given(app, second).Unusable.String(), "110.72")
	expect.Equal(t, "one with no discount", given(app, third).Yen().String(), "0")
	expect.Equal(t, "one not yet granted", given(app, waiting), relief.Given{})
}

func TestApprovalLeavesBillsOutsideTheDisastersMonthsAlone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, d := app.AddSite(testapp.Site{Start: "2026-09-01"}), flood(app)
	issued := map[string]int64{}
	for _, month := range []string{"2026-09", "2027-06"} {
		days := date(month + "-01").Month().Span()
		app.Meter(c, days.From.String(), days.To.String(), 100)
		billOnTime(app, month)
		issued[month] = app.Bill(c, month).ID
		// A correction that is waiting for staff must not slip through with the relief.
		app.Meter(c, days.To.String(), days.To.String(), 500)
	}

	granted(app, c, d, relief.Ask{Defer: true, Reason: "入院していた"})

	for month, id := range issued {
		expect.Equal(t, month, app.Bill(c, month).ID, id)
	}
}

func TestWorksForTemporarySupplyToRebuildAreWaivedOnThatContractsInvoice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	ruined := app.AddSite(testapp.Site{Plan: "hv-business"})
	site := app.AddSite(testapp.Site{
		HeldWith: ruined,
		Plan:     "hv-temp-business",
		Start:    "2027-01-10",
		End:      "2027-06-01",
		Contract: db.Contract{Address: ruined.Address},
	})
	works := invoicing.OneOff{
		Kind: billing.LineConstruction, Yen: 80_000, Works: billing.WorksTemporary, AppliedOn: date("2026-12-15"),
	}
	app.Do(site.CustomerID, testapp.ErrorOf(func(op *usecase.Op) (db.Bill, error) {
		return invoicing.Raise(op, site.ID, works)
	}))
	expect.Equal(t, "balance before", app.Balance(site), 80_000)

	granted(app, ruined, flood(app), relief.Ask{Works: true})

	expect.Equal(t, "balance", app.Balance(site), 0)
}
