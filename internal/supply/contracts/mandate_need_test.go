package contracts_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAMandateIsAskedForOnlyWhereWeWouldCollectAndCannot(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	waiting := app.AddSite(testapp.Site{Payment: billing.Card})
	app.RegisterAccount(waiting)
	suspended := app.AddSite(testapp.Site{Payment: billing.Debit})
	app.Do(suspended.CustomerID, func(op *usecase.Op) error {
		mandate, err := suspended.Mandate(op, contracts.MandateActive)
		testapp.Must(t, err)
		return op.Q.SetMandateState(op, mandate.ID, contracts.MandateSuspended)
	})
	assigned := app.AddSite(testapp.Site{Payment: billing.Card, Contract: db.Contract{AssignedTo: "譲受人"}})
	need := func(c *contracts.Contract) contracts.MandateNeed {
		found, err := c.MandateNeed(app.Op())
		testapp.Must(t, err)
		return found
	}

	expect.Equal(t, "no card yet", need(app.AddSite(testapp.Site{Payment: billing.Card})), contracts.NeedsFirstMandate)
	expect.Equal(t, "suspended", need(suspended), contracts.NeedsNewMandate)
	for name, c := range map[string]*contracts.Contract{
		"waiting for the bank": waiting,
		"in use":               app.AddSite(testapp.Site{Payment: billing.Debit}),
		"slips":                app.AddSite(testapp.Site{Payment: billing.Slip}),
		"ended":                app.AddSite(testapp.Site{Payment: billing.Card, End: "2026-12-01"}),
		"assigned":             assigned,
	} {
		expect.Equal(t, name, need(c), contracts.NeedsNoMandate)
	}
}
