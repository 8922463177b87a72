package requests_test

import (
	"testing"

	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestACustomersListsHoldOnlyWhatConcernsThem(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	other := app.AddSite(testapp.Site{HeldWith: c})
	add := func(n requests.New) string { return opened(app, c, n).Reference }
	done := add(requests.New{Kind: requests.Paper, ContractID: c.ID, State: requests.Done})
	waiting := add(requests.New{Kind: requests.Relief, ContractID: c.ID, State: requests.Waiting})
	moving := add(requests.New{Kind: requests.Application, Subject: requests.MoveSubject(c.ID)})
	terminating := add(requests.New{Kind: requests.Termination, ContractID: other.ID})
	add(requests.New{Kind: requests.Relief, ContractID: c.ID, State: requests.Waiting, Internal: true})
	op := app.Op().As(testapp.AsReader(c))
	references := func(summaries []requests.Summary, err error) (all []string) {
		testapp.Must(t, err)
		for _, summary := range summaries {
			all = append(all, summary.Reference)
		}
		return all
	}

	expect.List(t, "all", references(requests.ShownTo(op, c.CustomerID)), terminating, moving, waiting, done)
	expect.List(t, "on one contract", references(requests.UnderWayOn(op, c.CustomerID, c.ID)), moving, waiting)
	expect.List(t, "to attend to", references(requests.NeedingAttention(op, c.CustomerID)), terminating, waiting)
}
