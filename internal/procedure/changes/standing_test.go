package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// terminatedForArrears is an unpaid home that was told on 18 February of an end on 1 March.
func terminatedForArrears(app *testapp.App) *contracts.Contract {
	c, _ := underNotice(app)
	app.SetDay("2027-02-18")
	app.Do(c.CustomerID, imposing(c, changes.Termination{Ground: billing.GroundArrears, On: date("2027-03-01")}))
	return c
}

func TestPayingTheNamedBillsBeforeTheEndLiftsATermination(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := terminatedForArrears(app)
	app.PayIn(c, app.Balance(c)-1)
	app.GoTo("2027-02-28")
	expect.Date(t, "the end, with a yen to go", app.Reload(c).EndOn, "2027-03-01")

	app.PayIn(c, 1)
	app.GoTo("2027-03-01")

	expect.Date(t, "the end, once paid", app.Reload(c).EndOn, "")
	expect.Contains(t, "inbox", app.InboxOf(c), "no longer ending your contract")
	expect.Equal(t, "tasks", app.TasksSaying("Tell the grid"), 1)
	expect.Date(t, "March's bill", app.BillOnTime(c, "2027-03").ToOn, "2027-03-31")
}

func TestATerminationStandsIfItsBillsAreWrittenOffOrPaidAfterTheEnd(t *testing.T) {
	t.Parallel()
	for name, settle := range map[string]func(*testapp.App, db.Bill){
		"written off": func(app *testapp.App, bill db.Bill) { app.WriteOff(bill, bill.Total) },
		"paid late": func(app *testapp.App, bill db.Bill) {
			app.GoTo("2027-03-01")
			app.Pay(bill, bill.Total)
		},
	} {
		app := testapp.New(t)
		c := terminatedForArrears(app)
		settle(app, app.Bill(c, "2026-12").Bill)
		app.GoTo("2027-03-02")
		expect.Date(t, name, app.Reload(c).EndOn, "2027-03-01")
	}
}

func TestAPaidTerminationWithANextOccupantGoesToStaffOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := terminatedForArrears(app)
	nextOccupant(app, c, "2027-03-01")
	app.PayIn(c, app.Balance(c))
	app.GoTo("2027-02-20")
	expect.Equal(t, "tasks", app.TasksSaying("cannot be lifted"), 1)

	testapp.Must(t, app.Decide(&requests.Request{Request: app.Queue(requests.Task)[0]}, decisions.Approve, ""))
	app.GoTo("2027-02-21")

	expect.Equal(t, "tasks left", len(app.Queue(requests.Task)), 0)
	expect.Date(t, "end", app.Reload(c).EndOn, "2027-03-01")
}

func TestATerminationWhoseLetterWasNeverPostedLapsesOnItsDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	told, untold, gone := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	for _, c := range []*contracts.Contract{told, untold, gone} {
		app.EditCustomer(c, func(customer *db.Customer) { customer.Email = "" })
	}
	imposed(app, told, "2027-01-10")
	termination := imposed(app, untold, "2027-01-10")
	app.Do(gone.CustomerID, imposing(gone, changes.Termination{
		Ground: billing.GroundAbandoned,
		On:     date("2027-01-10"),
	}))
	app.GoTo("2027-01-09")
	expect.Equal(t, "on the day before", app.StateOf(termination), requests.Booked)
	app.PostLetters(told)

	app.GoTo("2027-01-10")

	expect.Date(t, "one who was told", app.Reload(told).EndOn, "2027-01-10")
	expect.Date(t, "one who had left", app.Reload(gone).EndOn, "2027-01-10")
	expect.Date(t, "one who was not told", app.Reload(untold).EndOn, "")
	expect.Equal(t, "that termination", app.StateOf(termination), requests.Lapsed)
	expect.List(t, "its letters", app.LetterTitles(untold), "End of contract, by us: Lapsed")
	expect.Equal(t, "tasks", app.TasksSaying("was not sent before its day"), 1)
}

func TestANoticeThatIsPostedLateShowsItsLaterDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})
	app.EditCustomer(c, func(customer *db.Customer) { customer.ByPost = true })
	app.SetDay("2027-02-02")
	notice := testapp.MustCall(app, testapp.AsStaff(access.Billing, c), givingNotice(c))

	app.SetDay("2027-02-04")
	app.PostLetters(c)

	expect.Date(t, "the first day to terminate", app.Reread(notice).EffectiveOn, "2027-02-20")
}

func TestALetterPostedOnTheDayOfATerminationIsTooLateButForIslandSupply(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	late, island := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	for _, c := range []*contracts.Contract{late, island} {
		app.EditCustomer(c, func(customer *db.Customer) { customer.Email = "" })
	}
	imposed(app, late, "2027-01-10")
	app.Do(island.CustomerID, imposing(island, changes.Termination{
		Ground: billing.GroundIsland,
		On:     date("2027-01-10"),
	}))
	app.SetDay("2027-01-10")
	app.PostLetters(late)

	app.GoTo("2027-01-10")

	expect.Date(t, "posted on the day", app.Reload(late).EndOn, "")
	expect.Date(t, "the island", app.Reload(island).EndOn, "2027-01-10")
}

func TestATerminationThatHasItsFinalBillIsNotLiftedBehindIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	app.EditCustomer(c, func(customer *db.Customer) { customer.Email = "" })
	imposed(app, c, "2027-01-10")
	app.MeterMonth(c, "2027-01", 100)
	app.SetDay("2027-02-03")
	app.Run("2027-01")

	app.GoTo("2027-02-03")

	expect.Date(t, "end", app.Reload(c).EndOn, "2027-01-10")
	expect.Equal(t, "tasks", app.TasksSaying("final bill has been issued"), 1)
}

func TestANoticeWhoseMailLeavesLateShowsItsLaterDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := unpaid(app, testapp.Site{})
	app.Settings.Mail.Host = "mail.invalid" // nothing here delivers mail
	app.SetDay("2027-02-02")
	notice := testapp.MustCall(app, testapp.AsStaff(access.Billing, c), givingNotice(c))
	app.SetDay("2027-02-04")
	outbox, err := app.Op().Q.NewestMail(t.Context())
	testapp.Must(t, err)

	app.Do(0, func(op *usecase.Op) error { return notices.Mailed(op, outbox[0].ID) })

	expect.Date(t, "the first day for a termination", app.Reread(notice).EffectiveOn, "2027-02-20")
}
