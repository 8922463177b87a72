package invoicing_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheUnbilledListPutsASkippedContractFirst(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	waiting := app.AddSite(testapp.Site{Start: "2027-04-01"})
	skipped := app.AddSite(testapp.Site{Start: "2027-02-01"})
	march := app.BillOnTime(skipped, "2027-03").Month
	app.SetDay("2027-05-03")

	list := testapp.MustCall(app, access.Operator(), invoicing.ListUnbilled)

	expect.List(t, "months", list.Months,
		invoicing.UnbilledMonth{Month: march - 1, Contracts: 1},
		invoicing.UnbilledMonth{Month: march + 1, Contracts: 2})
	expect.Equal(t, "sites", len(list.Sites), 2)
	expect.Equal(t, "the first", list.Sites[0].Contract.ID, skipped.ID)
	expect.List(t, "its months", list.Sites[0].Months, march-1, march+1)
	expect.Equal(t, "the second", list.Sites[1].Contract.ID, waiting.ID)
	app.ExpectOnlyRole("the list", access.Billing, waiting, testapp.ErrorOf(invoicing.ListUnbilled))
}
