package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func imposing(c *contracts.Contract, t changes.Termination) func(*usecase.Op) error {
	t.Reason = "理由の説明"
	return testapp.ErrorOf(func(op *usecase.Op) ([]invoicing.Rebilled, error) { return changes.Terminate(op, c.ID, t) })
}

// imposed ends a contract for a breach, on a day.
func imposed(app *testapp.App, c *contracts.Contract, on string) *requests.Request {
	app.T.Helper()
	app.Do(c.CustomerID, imposing(c, changes.Termination{Ground: billing.GroundBreach, On: date(on)}))
	r, err := requests.About(app.Op(), requests.Subject(requests.Imposed, c.ID))
	testapp.Must(app.T, err)
	return r
}

func nextOccupant(app *testapp.App, c *contracts.Contract, from string) *contracts.Contract {
	return app.AddSite(testapp.Site{Start: from, Contract: db.Contract{SupplyPoint: c.SupplyPoint, Address: c.Address}})
}

func TestANextOccupantNeverBlocksATermination(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	asked(app, c, forEnd(c, "2027-02-01"))
	nextOccupant(app, c, "2027-02-01")

	termination := imposed(app, c, "2027-01-10")

	expect.Date(t, "end", app.Reload(c).EndOn, "2027-01-10")
	expect.Refused(t, "revoking it, as the customer's own end is gone",
		app.Decide(termination, decisions.Revoke, "誤り"), fault.KindConflict, "next occupant")
	expect.Date(t, "the final bill", app.BillOnTime(c, "2027-01").ToOn, "2027-01-09")
}

func TestNoRequestOfTheCustomersUndoesOrRelabelsATermination(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	termination := imposed(app, c, "2027-02-01")
	expect.Refused(t, "withdrawing it", app.Withdraw(termination), fault.KindConflict)
	expect.Invalid(t, "a later end", tryAsk(app, c, forEnd(c, "2027-03-01")), "on")

	sooner := asked(app, c, forEnd(c, "2027-01-15"))
	expect.Equal(t, "the reason for an earlier end", app.Reload(c).EndReason, contracts.EndTerminated)

	testapp.Must(t, app.Withdraw(sooner))
	expect.Date(t, "the end once that is withdrawn", app.Reload(c).EndOn, "2027-02-01")
	expect.Equal(t, "its reason", app.Reload(c).EndReason, contracts.EndTerminated)
}

func TestStaffRevokeATerminationAndTheCustomersOwnEndStands(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	staying, leaving := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	first, second := imposed(app, staying, "2027-02-01"), imposed(app, leaving, "2027-02-01")
	asked(app, leaving, forEnd(leaving, "2027-01-15"))

	testapp.Must(t, app.Decide(first, decisions.Revoke, "誤り"), app.Decide(second, decisions.Revoke, "誤り"))

	expect.Equal(t, "one who stays", app.Reload(staying).Contract, staying.Contract)
	expect.Date(t, "one who leaves", app.Reload(leaving).EndOn, "2027-01-15")
	expect.Equal(t, "their reason", app.Reload(leaving).EndReason, contracts.EndRequested)
}

func TestPayingWhatANoticeNamedEndsItWhateverFallsDueLater(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, notice := underNotice(app)
	december := app.Bill(c, "2026-12").Bill
	expect.Contains(t, "the notice", app.FactsOf(notice), "Bill "+december.Number)
	app.BillOnTime(c, "2027-01")
	app.SetDay("2027-03-10")

	app.Pay(december, december.Total)

	expect.Equal(t, "the notice", app.StateOf(notice), requests.Withdrawn)
	expect.Invalid(t, "terminating for January",
		terminate(app, c, billing.GroundArrears, "2027-03-10"), "ground", "notice first")
	expect.Allowed(t, "a notice for it", tryNotice(app, c, "2027-03-10"))
}

func TestANoticeFollowsItsBillThroughACorrection(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, notice := underNotice(app)
	december := app.Bill(c, "2026-12").Bill

	raised := app.CorrectTo(c, december, 200)
	expect.Equal(t, "once it is raised", app.StateOf(notice), requests.Waiting)

	app.Pay(raised, december.Total)
	expect.Equal(t, "once what it named is paid", app.StateOf(notice), requests.Withdrawn)
}

func TestArrearsOnAnotherContractEvenAnEndedOneAreAGround(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old := unpaid(app, testapp.Site{End: "2027-01-01"})
	c := app.AddSite(testapp.Site{HeldWith: old, Start: "2027-01-01"})
	app.SetDay("2027-02-02")

	notice := testapp.MustCall(app, testapp.AsStaff(access.Billing, c), givingNotice(c))

	expect.Contains(t, "the notice", app.FactsOf(notice), app.Bill(old, "2026-12").Number, old.Address)
	expect.Allowed(t, "terminating", terminate(app, c, billing.GroundArrears, "2027-02-18"))
}

func TestANoticeByPostRunsFromTheDayThatItIsPosted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})
	app.EditCustomer(c, func(customer *db.Customer) { customer.Email = "" })
	app.SetDay("2027-02-02")
	testapp.MustCall(app, testapp.AsStaff(access.Billing, c), givingNotice(c))
	expect.List(t, "letters", app.LetterTitles(c), "Termination notice")
	expect.Invalid(t, "before it is posted",
		terminate(app, c, billing.GroundArrears, "2027-03-01"), "ground", "not been sent")

	app.PostLetters(c)

	expect.Invalid(t, "on its 15th day",
		terminate(app, c, billing.GroundArrears, "2027-03-16"), "ground", "17 Mar 2027")
	expect.Allowed(t, "on the day after", terminate(app, c, billing.GroundArrears, "2027-03-17"))
	expect.List(t, "letters then", app.LetterTitles(c), "End of contract, by us")
}

func TestANoticeThatIsPaidBeforeItIsPostedIsNotPosted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})
	app.EditCustomer(c, func(customer *db.Customer) { customer.ByPost = true })
	app.SetDay("2027-02-02")
	testapp.MustCall(app, testapp.AsStaff(access.Billing, c), givingNotice(c))

	app.PayIn(c, app.Balance(c))

	expect.List(t, "letters", app.LetterTitles(c))
}

func TestASuspensionIsAGroundOnceTheGridsDeadlineHasPassed(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for deadline, invalid := range map[billing.Date]string{
		0:               "deadline",
		app.Today():     "deadline",
		app.Today() - 1: "",
	} {
		termination := changes.Termination{
			Ground:       billing.GroundSuspension,
			On:           app.Today() + 1,
			GridDeadline: deadline,
		}
		expect.Verdict(t, deadline.String(),
			app.Preview(testapp.AsStaff(access.Billing, c), imposing(c, termination)), invalid)
	}
}

func TestLightingBringsTerminationOrAPenaltyOnlyAfterAWarningAboutIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "ehv30-power-a", Size: 3000})
	office := app.AddSite(testapp.Site{Plan: "hv-business"})
	warnOfLighting := func(c *contracts.Contract) error {
		return app.Try(c.CustomerID, func(op *usecase.Op) error {
			return changes.Warn(op, c.ID, billing.GroundLighting, "看板の照明")
		})
	}
	penalty := func() (db.Bill, error) {
		return testapp.Call(app, testapp.AsStaff(access.Billing, c), func(op *usecase.Op) (db.Bill, error) {
			return invoicing.Raise(op, c.ID, invoicing.OneOff{
				Kind:    billing.LinePenalty,
				Yen:     1000,
				Evasion: billing.EvasionLighting,
			})
		})
	}
	expect.Invalid(t, "warning an office", warnOfLighting(office), "ground")
	app.Do(c.CustomerID, warning(c))
	expect.Invalid(t, "after a warning about hours", terminate(app, c, billing.GroundLighting, "2026-12-21"), "ground")
	_, err := penalty()
	expect.Invalid(t, "a penalty then", err, "evasion")

	testapp.Must(t, warnOfLighting(c))

	app.SetDay("2026-12-22")
	_, err = penalty()
	expect.Allowed(t, "a penalty", err)
	expect.Allowed(t, "terminating", terminate(app, c, billing.GroundLighting, "2026-12-22"))
}

func TestWeMayDeclineToRenewAndATermEndsWhenIslandSupplyBegins(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	unwanted, island := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{Plan: "hv-night-b"})

	app.Do(unwanted.CustomerID, imposing(unwanted, changes.Termination{Ground: billing.GroundNotRenewed}))
	app.Do(island.CustomerID, imposing(island, changes.Termination{
		Ground: billing.GroundIsland,
		On:     date("2027-01-20"),
	}))

	expect.Date(t, "not renewed", app.Reload(unwanted).EndOn, "2027-04-01")
	expect.Equal(t, "the island's reason",
		changes.EndReason(app.Reload(island).EndReason).EN, "Remote-island supply begins")
	expect.Date(t, "its final bill", app.BillOnTime(island, "2027-01").ToOn, "2027-01-19")
}

func TestAnEndOfTheCustomersThatOutlivesATerminationCanBeWithdrawnAltogether(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	termination := imposed(app, c, "2027-02-01")
	own := asked(app, c, forEnd(c, "2027-01-15"))
	testapp.Must(t, app.Decide(termination, decisions.Revoke, "誤り"))
	expect.Equal(t, "the termination", app.StateOf(termination), requests.Withdrawn)

	testapp.Must(t, app.Withdraw(own))

	expect.Equal(t, "the contract", app.Reload(c).Contract, c.Contract)
}

func TestOnlyBillingStaffRevokeATerminationAndOnlyBeforeItsDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	termination := imposed(app, c, "2027-02-01")
	revoking := func(r *requests.Request) func(*usecase.Op) error {
		return func(op *usecase.Op) error {
			stored, err := requests.ByID(op, r.ID)
			if err != nil {
				return err
			}
			return changes.Revoke(op, stored, lang.Same("誤り"))
		}
	}
	own := asked(app, c, forEnd(c, "2027-01-15"))
	expect.Refused(t, "the customer's own end", app.Try(c.CustomerID, revoking(own)), fault.KindConflict)
	testapp.Must(t, app.Withdraw(own))

	app.SetDay("2027-01-31")
	app.ExpectOnlyRole("on the last day", access.Billing, c, revoking(termination))
	app.SetDay("2027-02-01")
	expect.Refused(t, "on its day", app.Try(c.CustomerID, revoking(termination)), fault.KindConflict, "already ended")
}
