package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func spike(app *testapp.App, c *contracts.Contract, at, kwh string) {
	app.Import("readings", fmt.Sprintf("supply_point,start,kwh\n%s,%s,%s\n", c.SupplyPoint, at, kwh))
}

// spiked is a site with February's readings, of which one half hour is so many kWh.
func spiked(t *testing.T, site testapp.Site, kwh string) (*testapp.App, *contracts.Contract) {
	t.Helper()
	app := testapp.New(t)
	site.Start = "2027-02-01"
	c := app.AddSite(site)
	app.MeterMonth(c, "2027-02", testapp.UsualLoad)
	spike(app, c, "2027-02-10 09:00", kwh)
	app.SetDay("2027-03-03")
	return app, c
}

func confirmFebruary(c *contracts.Contract) func(*usecase.Op) error {
	return func(op *usecase.Op) error {
		_, err := invoicing.ConfirmOverloads(op, c.ID, billing.NewMonth(2027, 2), "送配電事業者に確認")
		return err
	}
}

func TestADemandAboveFourTimesTheSizeHoldsItsBill(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		site          testapp.Site
		most, tooMuch string
	}{
		{site: testapp.Site{Plan: "lv-standard-b", Size: 30}, most: "6", tooMuch: "6.001"},
		{site: testapp.Site{Plan: "hv-business", Size: 100}, most: "200", tooMuch: "200.001"},
	} {
		app, _ := spiked(t, test.site, test.most)
		expect.Equal(t, test.most+" kWh is issued", app.Run("2027-02").Issued, 1)

		app, _ = spiked(t, test.site, test.tooMuch)
		expect.Equal(t, test.tooMuch+" kWh is held", app.Run("2027-02").Held, 1)
	}
}

func TestAMeasuredSizeMayBeTenTimesItsHighestEarlierDemand(t *testing.T) {
	t.Parallel()
	for kwh, held := range map[string]int{"100": 0, "100.001": 1} {
		app, c := spiked(t, testapp.Site{Plan: "hv-business", Measured: true}, "10") // 20 kW
		app.Run("2027-02")
		app.MeterMonth(c, "2027-03", testapp.UsualLoad)
		spike(app, c, "2027-03-10 09:00", kwh)
		app.SetDay("2027-04-03")

		expect.Equal(t, kwh+" kWh: held", app.Run("2027-03").Held, held)
	}
}

func TestAConfirmedOverloadIsBilledAndAnotherValueIsDoubtedAgain(t *testing.T) {
	t.Parallel()
	app, c := spiked(t, testapp.Home(billing.Slip), "20.4")
	review, err := invoicing.ReviewReadings(app.Op(), billing.NewMonth(2027, 2))
	testapp.Must(t, err)
	expect.Equal(t, "listed", len(review.Sites[0].Overloads), 1)
	app.ExpectOnlyRole("confirming", access.Billing, c, confirmFebruary(c))

	app.Do(c.CustomerID, confirmFebruary(c))
	app.Run("2027-02")

	bill := app.Bill(c, "2027-02").Bill
	expect.Equal(t, "kWh, of 1,343 × 0.4 + 20.4", bill.Kwh, 558)
	expect.Invalid(t, "confirming again", app.Try(c.CustomerID, confirmFebruary(c)), "month")

	spike(app, c, "2027-02-10 09:00", "2040")
	_, err = invoicing.Redraft(app.Op(), bill, lang.Text{})
	expect.Refused(t, "a correction", err, fault.KindConflict, "2027-02-10 09:00")
}

func TestAnOverloadThatIsReplacedOrAgreedHoldsNothing(t *testing.T) {
	t.Parallel()
	app, c := spiked(t, testapp.Home(billing.Slip), "8590")
	spike(app, c, "2027-02-10 09:00", "0.4")
	expect.Equal(t, "replaced", app.Run("2027-02").Issued, 1)

	app, c = spiked(t, testapp.Home(billing.Slip), "8590")
	day := testapp.Date("2027-02-10")
	agreed := imports.Agreement{Span: billing.Span{From: day, To: day}, Total: 48 * 7000, Replace: true}
	app.Do(c.CustomerID, func(op *usecase.Op) error {
		_, err := imports.Agree(op, c.ID, agreed)
		return err
	})
	expect.Equal(t, "agreed", app.Run("2027-02").Issued, 1)
}
