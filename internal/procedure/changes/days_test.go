package changes_test

import (
	"fmt"
	"slices"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

type rebilling = func(*usecase.Op) ([]invoicing.Rebilled, error)

func starting(c *contracts.Contract, on string) rebilling {
	return func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.MoveStart(op, c.ID, changes.NewDay{On: date(on), Reason: "工事の遅れ"})
	}
}

// takingOver is starting, with the previous occupant's end moved to the same day.
func takingOver(c *contracts.Contract, on string) rebilling {
	return func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.MoveStart(op, c.ID, changes.NewDay{On: date(on), Reason: "工事の遅れ", WithNeighbour: true})
	}
}

func recordingEnd(c *contracts.Contract, on string) rebilling {
	return func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.RecordEnd(op, c.ID, changes.NewDay{On: date(on), Reason: "ご連絡による"})
	}
}

// handingOver is recordingEnd, with the next occupant's start moved to the same day.
func handingOver(c *contracts.Contract, on string) rebilling {
	return func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.RecordEnd(op, c.ID, changes.NewDay{On: date(on), Reason: "ご連絡による", WithNeighbour: true})
	}
}

func byBilling(app *testapp.App, c *contracts.Contract, act rebilling) []invoicing.Rebilled {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsStaff(access.Billing, c), act)
}

// billedDays lists the days of a contract's monthly bills in force, oldest first.
func billedDays(app *testapp.App, c *contracts.Contract) (spans []string) {
	app.T.Helper()
	bills, err := invoicing.Monthly(app.Op(), c)
	testapp.Must(app.T, err)
	for _, bill := range slices.Backward(bills) {
		spans = append(spans, fmt.Sprint(bill.FromOn, " to ", bill.ToOn))
	}
	return spans
}

func TestStaffMoveAStartWithAReasonAndANewDocument(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-10"})
	app.ExpectOnlyRole("moving it", access.Support, c, testapp.ErrorOf(starting(c, "2027-01-20")))
	unexplained := func(op *usecase.Op) ([]invoicing.Rebilled, error) {
		return changes.MoveStart(op, c.ID, changes.NewDay{On: date("2027-01-20")})
	}
	expect.Invalid(t, "with no reason", app.Try(c.CustomerID, testapp.ErrorOf(unexplained)), "reason")
	expect.Invalid(t, "into the past, by support",
		app.Act(testapp.AsStaff(access.Support, c), testapp.ErrorOf(starting(c, "2026-12-19"))), "on")

	byBilling(app, c, starting(c, "2027-01-20"))
	byBilling(app, c, starting(c, "2027-01-05"))

	expect.Contains(t, "document", app.Shelved(c, "Contract document"),
		"適用の開始日: 2027年1月5日", "変更前の開始日: 2027年1月20日", "工事の遅れ")
	bill := app.BillOnTime(c, "2027-01")
	expect.Date(t, "the first bill", bill.FromOn, "2027-01-05")
	expect.Equal(t, "its plan", bill.Inputs.Service, billing.Service{Plan: "lv-standard-b", Size: 30})
}

func TestAStartCannotMoveOntoAnotherOccupantsDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := nextOccupant(app, app.AddSite(testapp.Site{End: "2027-01-10"}), "2027-01-15")
	expect.Invalid(t, "alone", app.Try(c.CustomerID, testapp.ErrorOf(starting(c, "2027-01-09"))), "on")
	expect.Invalid(t, "ending theirs before its time",
		app.Try(c.CustomerID, testapp.ErrorOf(takingOver(c, "2027-01-09"))), "neighbour")
	expect.Allowed(t, "up to them", app.Try(c.CustomerID, testapp.ErrorOf(starting(c, "2027-01-10"))))
}

func TestAnEndReportedLateCorrectsOneBillAndVoidsTheNext(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Home(billing.Slip))
	march := app.BillOnTime(c, "2027-03").Bill
	app.Pay(february, february.Total+march.Total)
	app.ExpectOnlyRole("recording it", access.Billing, c, testapp.ErrorOf(recordingEnd(c, "2027-02-15")))
	expect.Invalid(t, "for tomorrow", app.Try(c.CustomerID, testapp.ErrorOf(recordingEnd(c, "2027-04-04"))), "on")

	done := byBilling(app, c, recordingEnd(c, "2027-02-15"))

	expect.List(t, "bills", billedDays(app, c), "2027-02-01 to 2027-02-14")
	expect.List(t, "the preview", []int{len(done[0].Corrected), len(done[0].Voided), len(done[0].Issued)}, 1, 1, 0)
	expect.Equal(t, "credit", -app.Balance(c), february.Total+march.Total-app.Bill(c, "2027-02").Total)
}

func TestADayOfHandoverReportedLateMovesBothOccupantsBills(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-10"
	app, old, _ := testapp.FirstBill(t, site)
	next := nextOccupant(app, old, "2027-03-10")
	app.BillOnTime(old, "2027-03")

	byBilling(app, next, takingOver(next, "2027-02-20"))

	expect.List(t, "the old occupant", billedDays(app, old), "2027-02-01 to 2027-02-19")
	expect.List(t, "the new one", billedDays(app, next), "2027-02-20 to 2027-02-28", "2027-03-01 to 2027-03-31")
	expect.Lacks(t, "what the old one is told", app.InboxOf(old), "工事の遅れ")

	byBilling(app, old, handingOver(old, "2027-03-05"))

	expect.List(t, "the old occupant, corrected again", billedDays(app, old),
		"2027-02-01 to 2027-02-28", "2027-03-01 to 2027-03-04")
	expect.List(t, "the new one then", billedDays(app, next), "2027-03-05 to 2027-03-31")
}

func TestOneWhoLeftWithoutNoticeIsEndedOnTheDayThatTheyLeft(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Do(c.CustomerID, imposing(c, changes.Termination{Ground: billing.GroundAbandoned, On: date("2027-02-10")}))
	expect.List(t, "bills", billedDays(app, c), "2027-02-01 to 2027-02-09")
}

func TestALateMoveInTakesItsDaysFromAnOccupantWhoCooledOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	previous := cooledOffToday(app)
	next := nextOccupant(app, previous, "2026-12-20")

	byBilling(app, next, takingOver(next, "2026-12-15"))

	expect.Date(t, "the previous occupant's end", app.Reload(previous).EndOn, "2026-12-15")
	expect.Equal(t, "still cooled off", app.Reload(previous).CooledOff(), true)
	expect.Date(t, "the first bill", app.BillOnTime(next, "2026-12").FromOn, "2026-12-15")
	expect.List(t, "the previous occupant's bills", billedDays(app, previous))
}
