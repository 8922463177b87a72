package contracts_test

import (
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestSitesAreNamedOnlyToTheirOwnCustomer(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home := app.AddSite(testapp.Site{Contract: db.Contract{Address: "富良野市架空町1"}})
	shop := app.AddSite(testapp.Site{HeldWith: home, Contract: db.Contract{SiteName: "お店"}})
	stranger := app.AddSite(testapp.Site{})

	sites, err := contracts.SitesOf(app.Op().As(testapp.AsReader(home)), home.CustomerID)
	_, strangersErr := contracts.SitesOf(app.Op().As(testapp.AsHolder(stranger)), home.CustomerID)

	testapp.Must(t, err)
	expect.List(t, "sites", sites,
		contracts.Site{ContractID: home.ID, Label: "富良野市架空町1", SupplyPoint: home.SupplyPoint},
		contracts.Site{ContractID: shop.ID, Label: "お店", SupplyPoint: shop.SupplyPoint})
	expect.Refused(t, "another customer", strangersErr, fault.KindNotFound)
}

func TestAContractRunsUntilItsLastDayAndOnlyThenCanBeChanged(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	endedToday := app.AddSite(testapp.Site{End: "2026-12-20"})
	endsTomorrow := app.AddSite(testapp.Site{HeldWith: endedToday, End: "2026-12-21"})
	toStart := app.AddSite(testapp.Site{HeldWith: endedToday, Start: "2027-01-01"})
	holder, reader := app.Op().As(testapp.AsHolder(toStart)), app.Op().As(testapp.AsReader(toStart))

	running, ended := contracts.SplitEnded([]*contracts.Contract{endedToday, endsTomorrow, toStart}, app.Today())

	expect.List(t, "running", running, endsTomorrow, toStart)
	expect.List(t, "ended", ended, endedToday)
	expect.Equal(t, "a running one, by its holder", endsTomorrow.ChangeableBy(holder), true)
	expect.Equal(t, "a running one, by a read-only member", endsTomorrow.ChangeableBy(reader), false)
	expect.Equal(t, "an ended one", endedToday.ChangeableBy(holder), false)
}
