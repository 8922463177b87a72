package coolingoff_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// billedForNovember is a contract that can be cooled off, with one bill, which is due on 4 January.
func billedForNovember(app *testapp.App, payment billing.Payment) *contracts.Contract {
	site := soldAtTheDoor("")
	site.Payment = payment
	c := app.AddSite(site)
	app.Meter(c, "2026-11-01", "2026-12-19", 100)
	app.Run("2026-11")
	return c
}

func TestCoolingOffEndsTheContractAtOnceWithAReceipt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	other := app.AddSite(testapp.Site{HeldWith: c})

	r := send(app, c)

	expect.Date(t, "end", app.Reload(c).EndOn, "2026-12-20")
	expect.Date(t, "end of their other contract", app.Reload(other).EndOn, "")
	expect.Contains(t, "inbox", app.InboxOf(c), "You owe nothing", "arrange another supplier")
	expect.Contains(t, "receipt", app.Shelved(c, "Cooling-off receipt"),
		r.Reference, "2026年12月20日 10:00:00", "発信日: 2026年12月20日", c.Address)
	expect.Equal(t, "tasks", len(app.Queue(requests.Task)), 0)
}

func TestCoolingOffAddsNoSuppliedDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	notStarted, over := soldAtTheDoor(""), soldAtTheDoor("")
	notStarted.Start, over.End = "2027-01-10", "2026-12-10"
	for wantEnd, site := range map[string]testapp.Site{"2027-01-10": notStarted, "2026-12-10": over} {
		c := app.AddSite(site)

		send(app, c)

		expect.Date(t, "end", app.Reload(c).EndOn, wantEnd)
	}
}

func TestAfterCoolingOffNothingIsOwedAndAllThatWasPaidIsRefunded(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := billedForNovember(app, billing.Slip)
	app.PayIn(c, 2000)

	send(app, c)
	app.GoTo("2027-01-05")

	expect.Equal(t, "bills for December's use", app.Run("2026-12").Issued, 0)
	expect.Equal(t, "bills for November again", app.Run("2026-11").Issued, 0)
	open, err := app.Op().Q.OpenBills(t.Context(), c.CustomerID)
	testapp.Must(t, err)
	expect.Equal(t, "open bills", len(open), 0)
	_, refunds, err := payments.Refundable(app.Op(), c.CustomerID)
	testapp.Must(t, err)
	if len(refunds) != 1 || refunds[0].Amount != 2000 {
		t.Errorf("refunds: %+v", refunds)
	}
	expect.Equal(t, "tasks to settle a first-year end", len(app.Queue(requests.Task)), 0)
	app.Check()
}

func TestCoolingOffTheOnlyContractRefundsItsSurplusWithTheRest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := billedForNovember(app, billing.Slip)
	paid := app.Balance(c) + 920
	app.PayIn(c, paid)

	send(app, c)

	account := app.Account(c)
	expect.List(t, "being refunded, and left as credit", []int64{account.Refunding, account.Credit}, paid, 0)
}

func TestCoolingOffStopsCollection(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := billedForNovember(app, billing.Debit)
	batch, err := payments.RequestDebits(t.Context(), app.App, access.Operator(), date("2026-12-28"))
	testapp.Must(t, err)
	expect.Equal(t, "debits at the bank", batch.Bills, 1)

	send(app, c)

	expect.Equal(t, "tasks to stop the debit", len(app.Queue(requests.Task)), 1)
	active, err := c.Mandate(app.Op(), contracts.MandateActive)
	testapp.Must(t, err)
	expect.Equal(t, "active mandate", active.ID, 0)
	expect.Equal(t, "balance", app.Balance(c), 0)
}

func TestCoolingOffWithdrawsWhateverWasBookedOrWaiting(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor(""))
	var asked []*requests.Request
	for _, ask := range []func(*usecase.Op) (*requests.Request, error){
		func(op *usecase.Op) (*requests.Request, error) {
			return changes.RequestPlan(op, c.ID, changes.PlanChange{Plan: "lv-flat", Attested: true})
		},
		func(op *usecase.Op) (*requests.Request, error) {
			return changes.RequestEnd(op, c.ID, date("2027-06-01"), contracts.EndRequested)
		},
		func(op *usecase.Op) (*requests.Request, error) {
			return payments.RegisterAccount(op, c.ID, testapp.SampleAccount())
		},
	} {
		asked = append(asked, testapp.MustCall(app, testapp.AsHolder(c), ask))
	}

	send(app, c)

	for _, r := range asked {
		expect.Equal(t, r.Kind, app.StateOf(r), requests.Withdrawn)
	}
	c = app.Reload(c)
	pending, err := c.Mandate(app.Op(), contracts.MandatePending)
	testapp.Must(t, err)
	expect.Equal(t, "pending mandate", pending.ID, 0)
	expect.Equal(t, "booked changes", len(c.Booked(app.Today())), 0)
	expect.Date(t, "end", c.EndOn, "2026-12-20")
	expect.Equal(t, "cooled off", c.CooledOff(), true)
}

func TestCoolingOffWithdrawsATerminationNotice(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := billedForNovember(app, billing.Slip)
	app.SetDay("2027-01-10")
	staff := testapp.AsStaff(access.Billing, c)
	notice := testapp.MustCall(app, staff, func(op *usecase.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, c.ID)
	})

	send(app, c)

	expect.Equal(t, "termination notice", app.StateOf(notice), requests.Withdrawn)
}

func TestWorksAreRestoredFreeOnRequest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	signedIn, public := app.AddSite(soldAtTheDoor("")), app.AddSite(soldAtTheDoor(""))
	letter := letterFrom(app, public)
	letter.Restore = true

	testapp.MustCall(app, testapp.AsHolder(signedIn), func(op *usecase.Op) (*requests.Request, error) {
		return coolingoff.Send(op, signedIn.ID, coolingoff.Notice{Restore: true})
	})
	testapp.Must(t, match(app, testapp.AsVisitor(), sendPublic(app, letter), public))

	expect.Equal(t, "tasks", app.TasksSaying("free of charge"), 2)
}

func TestANextOccupantNeverBlocksACoolingOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	t.Cleanup(app.Check)
	c := app.AddSite(soldAtTheDoor("2026-12-15"))
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, c.ID, date("2027-01-10"), contracts.EndRequested)
	})
	next := app.AddSite(testapp.Site{Start: "2027-01-10", Contract: db.Contract{SupplyPoint: c.SupplyPoint}})

	send(app, c)

	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
	expect.Date(t, "the next occupant's first bill", app.BillOnTime(next, "2027-01").FromOn, "2027-01-10")
	expect.Equal(t, "balance", app.Balance(c), 0)
}

func TestALateNoticeThatWaitsNeverBlocksOneThatWasPostedInTime(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(soldAtTheDoor("2026-12-01"))
	late := send(app, c)

	testapp.MustCall(app, testapp.AsStaff(access.Support, c), sending(c, date("2026-12-08")))

	expect.Equal(t, "cooled off", app.Reload(c).CooledOff(), true)
	expect.Equal(t, "the late one", app.StateOf(late), requests.Done)
}
