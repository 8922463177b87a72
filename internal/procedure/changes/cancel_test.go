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
	"mypage/store/db"
)

func cancelling(c *contracts.Contract) ask {
	return func(op *usecase.Op) (*requests.Request, error) { return decisions.Cancel(op, c.ID) }
}

func raisingWorks(c *contracts.Contract) func(*usecase.Op) (db.Bill, error) {
	return func(op *usecase.Op) (db.Bill, error) {
		return invoicing.Raise(op, c.ID, invoicing.OneOff{
			Kind:      billing.LineConstruction,
			Yen:       33_000,
			AppliedOn: op.Today,
		})
	}
}

func TestACustomerCancelsBeforeSupplyAndOwesOnlyWhatTheGridHasSpent(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	t.Cleanup(app.Check)
	c := app.AddSite(testapp.Site{Start: "2026-12-21", Payment: billing.Debit})
	begun := app.AddSite(testapp.Site{Start: "2026-12-20"})
	app.ExpectOnlyHolder("cancelling", c, testapp.ErrorOf(cancelling(c)))
	expect.Refused(t, "on the first day", tryAsk(app, begun, cancelling(begun)), fault.KindConflict, "Supply began")
	plan := asked(app, c, forPlan(c, "lv-flat"))

	r := asked(app, c, cancelling(c))

	expect.Contains(t, "the check page", app.FactsOf(r), "whatever the grid has already spent", plan.Reference)
	expect.Contains(t, "inbox", app.InboxOf(c), "cancelled before supply")
	expect.Equal(t, "the cancellation", app.StateOf(r), requests.Done)
	expect.Equal(t, "its reason", app.Reload(c).EndReason, contracts.EndCancelled)
	expect.Equal(t, "the booked plan", app.StateOf(plan), requests.Withdrawn)
	expect.Equal(t, "tasks", app.TasksSaying("raise any costs that it has spent"), 1)
	expect.Equal(t, "the invoice",
		testapp.MustCall(app, testapp.AsStaff(access.Billing, c), raisingWorks(c)).Total, 33_000)
	app.MeterMonth(begun, "2026-12", 100)
	app.GoTo("2027-01-03")
	app.Run("2026-12")
	expect.List(t, "monthly bills", billedDays(app, c))
}

func TestCancellingWithinTheDaysToCoolOffIsCoolingOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-10", Contract: db.Contract{Channel: "door"}})
	asked(app, c, cancelling(c))
	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
	expect.Refused(t, "billing costs", app.Try(c.CustomerID, testapp.ErrorOf(raisingWorks(c))), fault.KindConflict)
}

func TestWeCallAContractOffAtNoCostToTheCustomer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2027-01-10"})
	app.Do(c.CustomerID, testapp.ErrorOf(raisingWorks(c)))
	callOff := testapp.ErrorOf(func(op *usecase.Op) (*requests.Request, error) {
		return changes.CallOff(op, c.ID, "用地の事情")
	})
	app.ExpectOnlyRole("calling it off", access.Support, c, callOff)

	app.Do(c.CustomerID, callOff)

	expect.Contains(t, "document", app.Shelved(c, "Notice of cancellation"), "用地の事情", "ご負担は、ありません")
	expect.Equal(t, "charges", liveCharges(app, c), 0)
	expect.Refused(t, "billing costs", app.Try(c.CustomerID, testapp.ErrorOf(raisingWorks(c))), fault.KindConflict)
}

func TestASizeChangedBeforeSupplyMayCostWhatTheGridHasSpent(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2027-01-10"})
	r := agreed(app, c, forSize(c, 300, "2027-01-10"))
	expect.Contains(t, "the check page", app.FactsOf(r), "whatever the grid has already spent")
	expect.Equal(t, "tasks", app.TasksSaying("raise any costs that it has spent"), 1)

	byBilling(app, c, starting(c, "2027-01-20"))
	expect.Equal(t, "the size from a later start", app.BillOnTime(c, "2027-01").Inputs.Size, 300)
}
