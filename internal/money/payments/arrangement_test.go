package payments_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAContractIsOfferedOnlyTheWaysOfPayingThatItCouldTurnTo(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	choices := func(site testapp.Site) (ways []billing.Payment) {
		arrangement, err := payments.ArrangementOf(app.Op(), app.AddSite(site))
		testapp.Must(t, err)
		for _, choice := range arrangement.Choices {
			ways = append(ways, choice.Payment)
		}
		return ways
	}

	app.Settings.Card.SecretKey = ""
	expect.List(t, "with no card processor", choices(testapp.Home(billing.Debit)), billing.Debit, billing.Slip)

	app.Settings.Card.SecretKey = "set"
	expect.List(t, "already on slips", choices(testapp.Home(billing.Slip)), billing.Debit, billing.Card)
	expect.List(t, "at high voltage", choices(testapp.Works(billing.Debit)), billing.Debit, billing.Slip)
}

func TestStaffMayNotEnterACustomersCard(t *testing.T) {
	t.Parallel()
	expect.Refused(t, "staff", payments.CheckCardEnteredBy(testapp.AsStaff(access.Admin, nil)), fault.KindConflict)
	expect.Allowed(t, "a customer", payments.CheckCardEnteredBy(access.Actor{Kind: access.Customer}))
}
