package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheReviewOfReadingsStopsAtYesterdayAndRoundsAmperesUp(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2027-02-03")
	// 15 A counts as 2 kW, so that a half hour may hold 2,000 Wh.
	metered := func(secondDay billing.Wh) *contracts.Contract {
		c := app.AddSite(testapp.Site{Start: "2027-02-01", Size: 15})
		app.Meter(c, "2027-02-01", "2027-02-01", 100)
		app.Meter(c, "2027-02-02", "2027-02-02", secondDay)
		return c
	}
	sound, tooHigh, stuck := metered(2000), metered(2001), metered(100)
	unmetered := app.AddSite(testapp.Site{Start: "2027-02-01"})
	app.AddSite(testapp.Site{Start: "2027-02-03"})
	reviewing := func(op *usecase.Op) (invoicing.ReadingsReview, error) {
		return invoicing.ReviewReadings(op, billing.NewMonth(2027, 2))
	}

	review := testapp.MustCall(app, access.Operator(), reviewing)

	var listed []int64
	for _, site := range review.Sites {
		listed = append(listed, site.Contract.ID)
	}
	expect.List(t, "contracts", listed, tooHigh.ID, stuck.ID, unmetered.ID)
	expect.Equal(t, "found", review.Found, 3)
	expect.Equal(t, "half hours missing", review.Sites[2].Finding.Gap.Count, 2*48)
	app.ExpectOnlyRole("the review", access.Billing, sound, testapp.ErrorOf(reviewing))
}
