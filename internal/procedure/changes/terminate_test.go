package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

// unpaid is a slip payer whose December bill was issued on 5 January 2027. A home's is due on
// 1 February, as 31 January is a Sunday. On option terms it is due on the 30th day, 4 February.
func unpaid(app *testapp.App, site testapp.Site) *contracts.Contract {
	site.Start = "2026-12-01"
	c := app.AddSite(site)
	app.SetDay("2027-01-05")
	app.Meter(c, "2026-12-01", "2026-12-31", 100)
	app.Run("2026-12")
	return c
}

func givingNotice(c *contracts.Contract) ask {
	return func(op *usecase.Op) (*requests.Request, error) { return changes.GiveTerminationNotice(op, c.ID) }
}

func tryNotice(app *testapp.App, c *contracts.Contract, today string) error {
	app.SetDay(today)
	return app.Preview(testapp.AsStaff(access.Billing, c), testapp.ErrorOf(givingNotice(c)))
}

// underNotice is an unpaid home that was given notice on 2 February.
func underNotice(app *testapp.App) (*contracts.Contract, *requests.Request) {
	c := unpaid(app, testapp.Site{})
	app.SetDay("2027-02-02")
	return c, testapp.MustCall(app, testapp.AsStaff(access.Billing, c), givingNotice(c))
}

// terminating ends a contract from the next day.
func terminating(c *contracts.Contract, ground billing.Ground) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		_, err := changes.Terminate(op, c.ID, changes.Termination{
			Ground: ground,
			On:     op.Today + 1,
			Reason: "理由の説明",
		})
		return err
	}
}

func terminate(app *testapp.App, c *contracts.Contract, ground billing.Ground, today string) error {
	app.SetDay(today)
	return app.Act(testapp.AsStaff(access.Billing, c), terminating(c, ground))
}

func warning(c *contracts.Contract) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		return changes.Warn(op, c.ID, billing.GroundMisuse, "時間外のご使用")
	}
}

func TestATerminationNoticeIsPossibleOnceTheDueDateHasPassed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})

	expect.Refused(t, "on the due date", tryNotice(app, c, "2027-02-01"), fault.KindConflict)
	expect.Allowed(t, "the day after", tryNotice(app, c, "2027-02-02"))
}

func TestOnOptionTermsATerminationNoticeWaits20DaysMore(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{Plan: "hv-snow-a"})

	expect.Refused(t, "on the 20th day", tryNotice(app, c, "2027-02-24"), fault.KindConflict)
	expect.Allowed(t, "on the 21st", tryNotice(app, c, "2027-02-25"))
}

func TestReceivablesAssignedToAPartnerAreNoGroundForOurNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{Contract: db.Contract{AssignedTo: "提携先"}})

	expect.Refused(t, "giving notice", tryNotice(app, c, "2027-03-01"), fault.KindConflict)
}

func TestTerminationForArrearsNeedsANotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})

	expect.Invalid(t, "terminating", terminate(app, c, billing.GroundArrears, "2027-06-01"), "ground", "notice first")
}

func TestATerminationNoticeRuns15Days(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, notice := underNotice(app)
	owed := display.Yen(app.Bill(c, "2026-12").Total).EN
	expect.Contains(t, "notice", app.InboxOf(c), "We have not received "+owed, "paid by 17 Feb 2027")

	expect.Invalid(t, "on its 15th day",
		terminate(app, c, billing.GroundArrears, "2027-02-17"), "ground", "18 Feb 2027")
	app.GoTo("2027-02-18")
	expect.Date(t, "end, until staff decide", app.Reload(c).EndOn, "")
	expect.Allowed(t, "on the day after", terminate(app, c, billing.GroundArrears, "2027-02-18"))

	expect.Date(t, "end", app.Reload(c).EndOn, "2027-02-19")
	expect.Equal(t, "reason", app.Reload(c).EndReason, contracts.EndTerminated)
	expect.Equal(t, "the notice", app.StateOf(notice), requests.Done)
}

func TestPayingInFullWithdrawsATerminationNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, notice := underNotice(app)

	app.PayIn(c, app.Balance(c)-1)
	expect.Equal(t, "with a yen to go", app.StateOf(notice), requests.Waiting)
	app.PayIn(c, 1)

	expect.Equal(t, "once paid", app.StateOf(notice), requests.Withdrawn)
	expect.Refused(t, "terminating", terminate(app, c, billing.GroundArrears, "2027-03-01"), fault.KindConflict)
}

func TestOnlyBillingStaffCanTakeBackATerminationNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, notice := underNotice(app)

	expect.Refused(t, "the customer withdrawing it", app.Withdraw(notice), fault.KindConflict)
	testapp.Must(t, app.Decide(notice, decisions.Revoke, "分割で合意"))

	expect.Equal(t, "state", app.StateOf(notice), requests.Withdrawn)
	expect.Invalid(t, "terminating", terminate(app, c, billing.GroundArrears, "2027-03-01"), "ground")
}

func TestOnlyBillingStaffGiveNoticeOrTerminateAndOnlyStaffWarn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})
	app.SetDay("2027-02-02")

	app.ExpectOnlyRole("giving notice", access.Billing, c, testapp.ErrorOf(givingNotice(c)))
	app.ExpectOnlyRole("terminating", access.Billing, c, terminating(c, billing.GroundBreach))
	app.ExpectOnlyRole("warning", access.Support, c, warning(c))
}

func TestTerminationForMisuseNeedsAWarningAboutThatContractOnAnEarlierDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-snow-a"})
	other := app.AddSite(testapp.Site{HeldWith: c})
	app.Do(c.CustomerID, warning(other))
	app.Do(c.CustomerID, func(op *usecase.Op) error { return customers.AddNote(op, "ただのメモ") })
	expect.Invalid(t, "with no warning", terminate(app, c, billing.GroundMisuse, "2026-12-22"), "ground")

	app.Do(c.CustomerID, warning(c))

	expect.Contains(t, "inbox", app.InboxOf(c), "時間外のご使用", "we may terminate")
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "contract.warn"), 2)
	expect.Invalid(t, "on the day", terminate(app, c, billing.GroundMisuse, "2026-12-22"), "ground")
	expect.Allowed(t, "the day after", terminate(app, c, billing.GroundMisuse, "2026-12-23"))
}

func TestOtherGroundsNeedNoWarningAndTheCustomerIsToldWhy(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, ground := range []billing.Ground{billing.GroundBreach, billing.GroundAbandoned} {
		c := app.AddSite(testapp.Site{})

		testapp.Must(t, terminate(app, c, ground, "2026-12-20"))

		expect.Date(t, "end", app.Reload(c).EndOn, "2026-12-21")
		expect.Contains(t, "inbox", app.InboxOf(c), "ends on 21 Dec 2026", "another supplier", "理由の説明")
		expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "contract.terminate"), 1)
	}
}

func TestTerminationNeedsAGroundOfTheTermsAndADayAhead(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	today := app.Try(c.CustomerID, func(op *usecase.Op) error {
		_, err := changes.Terminate(op, c.ID, changes.Termination{
			Ground: billing.GroundBreach,
			On:     op.Today,
			Reason: "理由の説明",
		})
		return err
	})

	expect.Invalid(t, "from today", today, "on")
	expect.Invalid(t, "on a whim", terminate(app, c, "whim", "2026-12-20"), "ground")
}

func TestTerminationOvertakesWhatTheCustomerHadBooked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	plan, end := asked(app, c, forPlan(c, "lv-flat")), asked(app, c, forEnd(c, "2027-06-01"))

	testapp.Must(t, terminate(app, c, billing.GroundBreach, "2026-12-20"))

	expect.Equal(t, "the change of plan", app.StateOf(plan), requests.Withdrawn)
	expect.Equal(t, "the customer's own end", app.StateOf(end), requests.Withdrawn)
	expect.Date(t, "end", app.Reload(c).EndOn, "2026-12-21")
	expect.Equal(t, "reason", app.Reload(c).EndReason, contracts.EndTerminated)
}

func TestAnImposedEndNeedsAReasonForTheCustomer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	unexplained := app.Try(c.CustomerID, func(op *usecase.Op) error {
		_, err := changes.Terminate(op, c.ID, changes.Termination{Ground: billing.GroundBreach, On: op.Today + 1})
		return err
	})

	expect.Invalid(t, "with no reason", unexplained, "reason")
}
