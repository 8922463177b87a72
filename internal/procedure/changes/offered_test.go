package changes_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAContractIsOfferedOnlyTheErrandsOfItsPlanAndState(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	offered := func(site testapp.Site) changes.Offered { return changes.OfferedOn(app.AddSite(site), app.Today()) }

	expect.Equal(t, "a home", offered(testapp.Site{}),
		changes.Offered{Usual: true, DeclineRenewal: true, CoolingOff: true})
	expect.Equal(t, "before supply", offered(testapp.Site{Start: "2027-01-01"}),
		changes.Offered{Usual: true, CancelBeforeSupply: true, DeclineRenewal: true, CoolingOff: true})
	expect.Equal(t, "snow melting", offered(testapp.Site{Plan: "hv-snow-a"}),
		changes.Offered{Usual: true, SnowPeriod: true, DeclineRenewal: true, CoolingOff: true})
	expect.Equal(t, "standby", offered(testapp.Site{Plan: "hv-standby-a"}),
		changes.Offered{Usual: true, Inspections: true, DeclineRenewal: true, CoolingOff: true})
	expect.Equal(t, "ended", offered(testapp.Site{Plan: "hv-snow-a", End: "2026-12-01"}),
		changes.Offered{CoolingOff: true})
}

func TestInspectionsWithinAMonthAreNoLongerOpen(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Plan: "hv-standby-a"})
	days := []billing.Date{testapp.Date("2027-02-01"), testapp.Date("2027-03-01")}
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.NotifyInspections(op, c.ID, days, "")
	})
	app.SetDay("2027-01-15")

	open, err := changes.OpenInspectionsOf(app.Op(), c)

	testapp.Must(t, err)
	expect.List(t, "open days", open.Days, testapp.Date("2027-03-01"))
}

func TestPeakMonthsAreDiscouragedOnlyWhereInspectionsAreAgreed(t *testing.T) {
	t.Parallel()
	agreed, notified := &billing.Plan{AgreedInspections: true}, &billing.Plan{}
	june := []billing.Date{testapp.Date("2027-06-30")}
	intoJuly := []billing.Date{testapp.Date("2027-06-30"), testapp.Date("2027-07-01")}

	expect.Equal(t, "June", changes.InspectionsDiscouraged(agreed, june), false)
	expect.Equal(t, "July", changes.InspectionsDiscouraged(agreed, intoJuly), true)
	expect.Equal(t, "July, only notified", changes.InspectionsDiscouraged(notified, intoJuly), false)
}
