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
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

// tryRebilling returns the answer that billing staff would get, and changes nothing.
func tryRebilling(app *testapp.App, c *contracts.Contract, act rebilling) error {
	return app.Preview(testapp.AsStaff(access.Billing, c), testapp.ErrorOf(act))
}

// cooledOffToday is a door sale that has been supplied since 1 November.
func cooledOffToday(app *testapp.App) *contracts.Contract {
	c := app.AddSite(testapp.Site{Start: "2026-11-01", Contract: db.Contract{Channel: string(billing.ChannelDoor)}})
	app.Do(c.CustomerID, testapp.ErrorOf(func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.Send(op, c.ID, coolingoff.Notice{})
	}))
	return c
}

func TestALateEndLiesBetweenTheStartAndTodayAndWithin24Months(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	old := app.AddSite(testapp.Site{Start: "2024-01-01", End: "2026-12-10"})
	young := app.AddSite(testapp.Site{Start: "2026-12-05"})

	expect.Allowed(t, "today", tryRebilling(app, old, recordingEnd(old, "2026-12-20")))
	expect.Invalid(t, "the day that it has",
		tryRebilling(app, old, recordingEnd(old, "2026-12-10")), "on", "end it has")
	expect.Allowed(t, "24 months back", tryRebilling(app, old, recordingEnd(old, "2024-12-01")))
	expect.Invalid(t, "a day further", tryRebilling(app, old, recordingEnd(old, "2024-11-30")), "on", "1 Dec 2024")
	expect.Invalid(t, "before the start",
		tryRebilling(app, young, recordingEnd(young, "2026-12-04")), "on", "5 Dec 2026")
	expect.Invalid(t, "with a next occupant who is not there",
		tryRebilling(app, young, handingOver(young, "2026-12-10")), "neighbour")
}

func TestALateEndComesWithADocumentAndWithdrawsWhatWasBooked(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	plan := asked(app, c, forPlan(c, "lv-flat"))

	byBilling(app, c, recordingEnd(c, "2026-12-10"))

	expect.Contains(t, "document", app.Shelved(c, "Notice of the end of your contract"),
		"終了日: 2026年12月10日", "お客さまのお申出", "ご連絡による")
	expect.Contains(t, "inbox", app.InboxOf(c), "recorded as ending on 10 Dec 2026")
	expect.Equal(t, "the booked plan", app.StateOf(plan), requests.Withdrawn)
}

func TestCorrectingTheDayOfAMoveOrATerminationKeepsItsReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for _, reason := range []string{contracts.EndMoved, contracts.EndTerminated} {
		c := app.AddSite(testapp.Site{End: "2026-12-10", Contract: db.Contract{EndReason: reason}})

		byBilling(app, c, recordingEnd(c, "2026-12-08"))

		expect.Equal(t, "reason", app.Reload(c).EndReason, reason)
	}
}

func TestAnEndOnTheFirstDayCancelsAContractForGood(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)

	byBilling(app, c, recordingEnd(c, "2026-11-01"))

	expect.Equal(t, "reason", app.Reload(c).EndReason, contracts.EndCancelled)
	expect.Equal(t, "balance", app.Balance(c), 0)
	expect.Equal(t, "tasks", app.TasksSaying("raise any costs that it has spent"), 1)
	for _, cancelled := range []*contracts.Contract{c, cooledOffToday(app)} {
		expect.Refused(t, "another end",
			tryRebilling(app, cancelled, recordingEnd(cancelled, "2026-11-10")), fault.KindConflict, "cancelled")
		expect.Refused(t, "another start",
			tryRebilling(app, cancelled, starting(cancelled, "2026-10-10")), fault.KindConflict, "cancelled")
	}
}

// The two settlements, of 218,872 yen for November and 442,046 for both months, are worked out in first_year_test.go.

func TestALateEndInTheFirstYearIsSettledOnTheFinalBillIfThatIsStillToCome(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)
	app.SetDay("2027-01-02")

	byBilling(app, c, recordingEnd(c, "2027-01-01"))
	app.Run("2026-12")

	expect.Equal(t, "settled", app.Bill(c, "2026-12").Priced.TaxedExtras, 442_046)
	expect.Equal(t, "tasks for the grid's works", app.TasksSaying(settleTask), 1)
	app.Check()
}

func TestALateEndAfterTheFinalBillIsSettledAtOnceAndOnlyOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)
	november := app.Bill(c, "2026-11").Total
	asked(app, c, forEnd(c, "2027-01-01"))
	app.GoTo("2027-01-04")
	app.Run("2026-12")

	done := byBilling(app, c, recordingEnd(c, "2026-12-01"))

	expect.Equal(t, "invoices in the preview", len(done[0].Issued), 1)
	expect.Equal(t, "balance", app.Balance(c), november+218_872)
	app.Check()
}

func TestAnEndPutOffReplacesItsSettlement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)
	byBilling(app, c, recordingEnd(c, "2026-12-01"))
	app.SetDay("2027-01-04")

	byBilling(app, c, recordingEnd(c, "2027-01-01"))
	app.Run("2026-12")

	december := app.Bill(c, "2026-12")
	expect.Equal(t, "settled", december.Priced.TaxedExtras, 442_046)
	expect.Equal(t, "balance", app.Balance(c), app.Bill(c, "2026-11").Total+december.Total)
	app.Check()
}

func TestALateEndKeepsTheSettlementOfAnEarlierReduction(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)
	agreed(app, c, forSize(c, 100, "2027-01-01"))
	app.GoTo("2027-01-04")
	app.Run("2026-12")
	december := app.Bill(c, "2026-12")

	byBilling(app, c, recordingEnd(c, "2027-01-02"))

	expect.Equal(t, "December's bill", app.Bill(c, "2026-12").Number, december.Number)
}

func TestOneWhoLeftWithoutNoticeIsTerminatedAndOwesNoSettlement(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := youngOffice(app)

	app.Do(c.CustomerID, imposing(c, changes.Termination{Ground: billing.GroundAbandoned, On: app.Today()}))

	expect.Equal(t, "reason", app.Reload(c).EndReason, contracts.EndTerminated)
	expect.Equal(t, "charges", liveCharges(app, c), 0)
	expect.Equal(t, "audit entries", app.Audited(c.CustomerID, "contract.terminate"), 1)
}

func TestALateEndCorrectsItsReservesBillsToo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	main, reserve := withReserve(app)
	app.MeterMonth(main, "2027-01", 100)
	app.BillOnTime(reserve, "2027-01")

	done := byBilling(app, main, recordingEnd(main, "2027-01-16"))

	expect.Equal(t, "contracts in the preview", len(done), 2)
	expect.List(t, "the reserve's bills", billedDays(app, reserve), "2027-01-01 to 2027-01-15")
	expect.Invalid(t, "a later end for it alone",
		tryRebilling(app, reserve, recordingEnd(reserve, "2027-01-17")), "on", "main contract")
	expect.Allowed(t, "an earlier one", tryRebilling(app, reserve, recordingEnd(reserve, "2027-01-15")))
}

func TestAHandoverConcernsOnlyTheAdjoiningOccupant(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	first := app.AddSite(testapp.Site{Start: "2026-12-01", End: "2026-12-05"})
	follower := func(start, end string) *contracts.Contract {
		return app.AddSite(testapp.Site{Start: start, End: end, Contract: db.Contract{SupplyPoint: first.SupplyPoint}})
	}
	second, third := follower("2026-12-05", "2026-12-15"), follower("2026-12-15", "")
	expect.Invalid(t, "onto the next one's days", tryRebilling(app, first, recordingEnd(first, "2026-12-06")), "on")
	expect.Invalid(t, "with nobody before",
		tryRebilling(app, first, takingOver(first, "2026-11-20")), "neighbour", "no previous")

	byBilling(app, first, handingOver(first, "2026-12-07"))
	byBilling(app, third, takingOver(third, "2026-12-20"))

	expect.Date(t, "the first's end", app.Reload(first).EndOn, "2026-12-07")
	expect.Date(t, "the second's start", app.Reload(second).StartOn, "2026-12-07")
	expect.Date(t, "the second's end", app.Reload(second).EndOn, "2026-12-20")
	expect.Date(t, "the third's start", app.Reload(third).StartOn, "2026-12-20")
}

func TestAnOccupantWhoCooledOffGivesUpDaysButGainsNone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	previous := cooledOffToday(app)
	next := nextOccupant(app, previous, "2026-12-20")
	app.SetDay("2026-12-25")
	expect.Invalid(t, "a later handover",
		tryRebilling(app, next, takingOver(next, "2026-12-21")), "neighbour", "cooled off on 20 Dec 2026")

	byBilling(app, next, takingOver(next, "2026-12-19"))

	expect.Equal(t, "audit entries", app.Audited(previous.CustomerID, "contract.end"), 1)
}

func TestALateEndNeedsAReason(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	unexplained := func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.RecordEnd(op, c.ID, changes.NewDay{On: op.Today})
	}
	expect.Invalid(t, "with none", tryRebilling(app, c, unexplained), "reason")
}

func TestACorrectionsNoticeCountsWhatTheSameLateEndGivesBack(t *testing.T) {
	t.Parallel()
	for _, paidOnReserve := range []bool{false, true} {
		app := testapp.New(t)
		main, reserve := withReserve(app)
		for _, month := range []string{"2027-01", "2027-02"} {
			app.MeterMonth(main, month, 100)
			app.BillOnTime(reserve, month)
		}
		paid := app.Bill(main, "2027-02").Bill
		if paidOnReserve {
			paid = app.Bill(reserve, "2027-02").Bill
		}
		app.Pay(paid, 1000)

		byBilling(app, main, recordingEnd(main, "2027-01-16"))

		left := app.Bill(main, "2027-01").Total - 1000
		expect.Equal(t, "open on January", app.Bill(main, "2027-01").Outstanding, left)
		expect.Contains(t, "inbox", app.InboxOf(main), display.Yen(left).EN)
		app.Check()
	}
}
