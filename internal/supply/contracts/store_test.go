package contracts_test

import (
	"errors"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/demo"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAContractIsReadByItsAccountAndChangedOnlyByThoseWhoMay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c, other := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	read := func(actor access.Actor) error {
		_, err := contracts.Own(app.Op().As(actor), c.ID)
		return err
	}

	expect.Allowed(t, "reading by a read-only member", read(testapp.AsReader(c)))
	expect.Refused(t, "reading by another customer", read(testapp.AsHolder(other)), fault.KindNotFound)
	expect.Refused(t, "reading by staff in another account",
		read(testapp.AsStaff(access.Admin, other)), fault.KindNotFound)
	app.ExpectOnlyHolder("changing", c, func(op *usecase.Op) error {
		_, err := contracts.ToChange(op, c.ID)
		return err
	})
	_, err := contracts.ByID(app.Op(), 999)
	expect.Refused(t, "no such contract", err, fault.KindNotFound)
}

func TestAContractCanBeChangedThroughItsLastSuppliedDay(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	toChange := func(end string) error {
		c := app.AddSite(testapp.Site{End: end})
		_, err := contracts.ToChange(app.Op().As(testapp.AsHolder(c)), c.ID)
		return err
	}

	expect.Allowed(t, "ending tomorrow", toChange("2026-12-21"))
	expect.Refused(t, "ending today", toChange("2026-12-20"), fault.KindConflict)
}

func TestNoDayOfASupplyPointIsOnTwoContracts(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	held := app.AddSite(testapp.Site{Start: "2026-04-01", End: "2026-10-01"})
	for name, c := range map[string]struct {
		row     db.Contract
		invalid string
	}{
		"up to its start": {row: db.Contract{StartOn: date("2026-01-01"), EndOn: date("2026-04-01")}},
		"over its start": {
			row:     db.Contract{StartOn: date("2026-01-01"), EndOn: date("2026-04-02")},
			invalid: "supply_point",
		},
		"around it":         {row: db.Contract{StartOn: date("2026-01-01")}, invalid: "supply_point"},
		"from its last day": {row: db.Contract{StartOn: date("2026-09-30")}, invalid: "supply_point"},
		"from its end":      {row: db.Contract{StartOn: date("2026-10-01")}},
		"itself, longer":    {row: db.Contract{ID: held.ID, StartOn: held.StartOn}},
	} {
		c.row.SupplyPoint = held.SupplyPoint
		expect.Verdict(t, name, contracts.CheckPointFree(app.Op(), c.row), c.invalid)
	}
}

func TestOnlySomeHighVoltagePlansHaveAMeasuredSize(t *testing.T) {
	t.Parallel()
	for plan, invalid := range map[string]string{
		"hv-business":   "",
		"hv-power":      "",
		"lv-standard-b": "size",
		"hv-snow-a":     "size",
		"ehv30-power-a": "size",
	} {
		err := contracts.CheckSize(billing.DefaultCatalog().Plan(plan), billing.Service{Measured: true})
		expect.Verdict(t, plan, err, invalid)
	}
}

func TestANewContractIsPlacedByItsAddressAndFoundByItsSupplyPoint(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	c := app.Reload(app.AddSite(testapp.Site{Contract: db.Contract{Address: "千歳市架空町1"}}))

	found, _, err := customers.Search(app.Op(), c.SupplyPoint)
	testapp.Must(t, err)
	expect.List(t, "found", found, app.CustomerOf(c))
	expect.Equal(t, "municipality", c.Municipality, "01224")
	expect.Equal(t, "created", c.CreatedAt, db.At(testapp.Start))
}

func TestOpeningAContractAgainReplacesItsWholeHistory(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	change(app, c, "2026-06-01", db.ContractChange{Size: 60})
	state := contracts.State{Service: billing.Service{Plan: "lv-flat", Size: 20}, Payment: billing.Debit}

	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (*contracts.Contract, error) {
		return contracts.Open(op, c.Contract, state, contracts.ReasonImport)
	})

	expect.Equal(t, "today", app.Reload(c).On(app.Today()), state)
	expect.Equal(t, "rows", len(app.Reload(c).Changes), 1)
}

func TestEveryContractIsVisitedOnceWithItsOwnHistoryAndAFailureStopsTheWalk(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const homes = 105 // more than one batch
	app.Import("contracts", string(demo.HomesFile(homes, month("2026-11"))))
	change(app, app.At(demo.SupplyPoint(3)), "2026-12-01", db.ContractChange{Payment: billing.Slip})
	for name, walk := range map[string]func(func(*contracts.Contract) error) error{
		"reading": func(visit func(*contracts.Contract) error) error { return contracts.Each(app.Op(), visit) },
		"writing": func(visit func(*contracts.Contract) error) error {
			return contracts.InBatches(t.Context(), app.App, func(_ *usecase.Op, c *contracts.Contract) error {
				return visit(c)
			})
		},
	} {
		var visits int64
		testapp.Must(t, walk(func(c *contracts.Contract) error {
			visits++
			expect.Equal(t, name+": id", c.ID, visits)
			expect.Equal(t, name+": history", c.Changes, app.Reload(c).Changes)
			return nil
		}))
		expect.Equal(t, name+": visits", visits, homes)

		visits = 0
		failure := errors.New("failure")
		err := walk(func(*contracts.Contract) error {
			visits++
			return failure
		})
		expect.Equal(t, name+": the failure comes back", errors.Is(err, failure), true)
		expect.Equal(t, name+": visits up to it", visits, 1)
	}
}

func TestAccountNumbersAndCardTokensAreStoredEncrypted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Payment: billing.Debit})
	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
		return c.AddCardMandate(op, "the card's token", "visa", "4242")
	})

	for _, want := range []struct{ state, secret, shown string }{
		{state: contracts.MandateActive, secret: "7654321", shown: "321"},
		{state: contracts.MandatePending, secret: "the card's token", shown: "4242"},
	} {
		mandate, err := c.Mandate(app.Op(), want.state)
		testapp.Must(t, err)
		opened, err := contracts.Unseal(app.Op(), mandate)
		testapp.Must(t, err)
		expect.Equal(t, "opened", opened, want.secret)
		expect.Equal(t, "digits shown", mandate.LastDigits, want.shown)
		expect.Lacks(t, "the stored row", db.JSON(mandate), want.secret)
	}
}
