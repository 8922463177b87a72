package prices_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/prices"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

var (
	number   = decimal.RequireFromString
	february = billing.NewMonth(2026, 2)
)

// reported holds the figures that were reported for bill month 2026-02.
func reported() prices.Entry {
	return prices.Entry{
		Month:     february,
		Fuel:      billing.FuelPrices{Crude: number("68811"), LNG: number("82647"), Coal: number("18082")},
		Surcharge: number("3.98"),
		Subsidy: map[billing.Class]*decimal.Decimal{
			billing.Low:       new(number("4.5")),
			billing.High:      new(number("2.3")),
			billing.ExtraHigh: new(decimal.Zero),
		},
	}
}

// withMarket stores September to November 2025 with the reported means: 8.67 for the 16 half
// hours from 08:00, and (16 × 8.67 + 32 × 13.785) / 48 = 12.08 for the whole day.
func withMarket(t *testing.T) *testapp.App {
	app := testapp.New(t)
	app.Do(0, func(op *usecase.Op) error {
		for day := testapp.Date("2025-09-01"); day <= testapp.Date("2025-11-30"); day++ {
			for slot := range int64(billing.SlotsPerDay) {
				price := "13.785"
				if slot >= 16 && slot < 32 {
					price = "8.67"
				}
				if err := op.Q.SetSpotPrice(op, int64(day), slot, price); err != nil {
					return err
				}
			}
		}
		return nil
	})
	return app
}

func approving(e prices.Entry) func(*usecase.Op) error {
	return testapp.ErrorOf(func(op *usecase.Op) (*billing.Adjustment, error) { return prices.Approve(op, e) })
}

func stored(app *testapp.App, m billing.Month, class billing.Class) db.MonthlyPrice {
	app.T.Helper()
	rows, err := app.Op().Q.MonthPrices(app.T.Context(), m)
	testapp.Must(app.T, err)
	for _, row := range rows {
		if row.Class == class {
			return row
		}
	}
	return db.MonthlyPrice{}
}

func figures(p db.MonthlyPrice) []string {
	unit := prices.Of(p)
	return []string{unit.Adjustment.String(), unit.Subsidy.String(), unit.Surcharge.String()}
}

type outcome struct{ existed, same bool }

func set(app *testapp.App, p db.MonthlyPrice) (o outcome) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) (err error) {
		o.existed, o.same, err = prices.Set(op, p)
		return err
	})
	return o
}

func TestOnlyBillingStaffApproveUnitPricesWhichMatchThoseReported(t *testing.T) {
	t.Parallel()
	app := withMarket(t)
	app.ExpectOnlyRole("approving", access.Billing, app.AddSite(testapp.Site{}), approving(reported()))

	app.Do(0, approving(reported()))

	expect.List(t, "low voltage", figures(stored(app, february, billing.Low)), "-7.33", "4.5", "3.98")
	expect.List(t, "high voltage", figures(stored(app, february, billing.High)), "-2.73", "2.3", "3.98")
	expect.Equal(t, "crude in the working",
		prices.Working(stored(app, february, billing.Low)).Fuel.Crude.String(), "68811")
	expect.Equal(t, "audit entries", app.Audited(0, "prices.approve"), 1)
}

func TestUnitPricesAreRefusedForImpossibleFiguresOrAGapInTheMarket(t *testing.T) {
	t.Parallel()
	app := withMarket(t)
	tooHigh, negative, march := reported(), reported(), reported()
	tooHigh.Surcharge, negative.Fuel.Coal, march.Month = number("398"), number("-1"), february+1

	expect.Invalid(t, "a surcharge of 398 yen", app.Try(0, approving(tooHigh)), "surcharge")
	expect.Invalid(t, "coal below zero", app.Try(0, approving(negative)), "")
	expect.Invalid(t, "without December", app.Try(0, approving(march)), "month", "1488 half hours absent")

	app.Do(0, func(op *usecase.Op) error { return op.Q.SetSpotPrice(op, int64(testapp.Date("2025-11-30")), 47, "") })
	expect.Invalid(t, "with one blank", app.Try(0, approving(reported())), "month", "1 blank")
	expect.Equal(t, "stored", stored(app, february, billing.Low), db.MonthlyPrice{})
}

func TestTheWorkingIsKeptOnlyWhileItsAdjustmentStands(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	worked := func(crude string) string {
		return db.JSON(billing.Adjustment{Month: february, Fuel: billing.FuelPrices{Crude: number(crude)}})
	}
	p := db.MonthlyPrice{Month: february, Class: billing.Low, AdjustmentPrice: number("-7.33"), Working: worked("1")}
	set(app, p)
	p.Working = worked("2")
	set(app, p)

	p.Working, p.SubsidyPrice = "", number("4.5")
	set(app, p)
	expect.Equal(t, "after another subsidy", stored(app, february, billing.Low).Working, worked("2"))

	p.AdjustmentPrice = number("-7")
	set(app, p)
	expect.Equal(t, "after another adjustment", prices.Working(stored(app, february, billing.Low)), nil)
}

func TestAMonthsPricesAreTheSameOnlyIfAllThreeAre(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	p := db.MonthlyPrice{Month: february, Class: billing.Low}

	expect.Equal(t, "new", set(app, p), outcome{})
	expect.Equal(t, "repeated", set(app, p), outcome{existed: true, same: true})
	for _, price := range []*decimal.Decimal{&p.AdjustmentPrice, &p.SubsidyPrice, &p.SurchargePrice} {
		*price = number("1")
		expect.Equal(t, "one changed", set(app, p), outcome{existed: true})
	}
	p.Class = billing.High
	expect.Equal(t, "another class", set(app, p), outcome{})
}

// billedOffice has its bill for November, at a power factor of 100.
func billedOffice(app *testapp.App) *contracts.Contract {
	c := app.AddSite(testapp.Site{Plan: "hv-business", Start: "2026-11-01"})
	app.Meter(c, "2026-11-01", "2026-11-30", 10_000)
	app.Run("2026-11")
	return c
}

func TestAChangedUnitPriceSendsIssuedBillsToStaffAndChangesNoneItself(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := billedOffice(app)
	issued := app.Bill(c, "2026-11").Bill
	p := stored(app, issued.Month, billing.High)
	p.SubsidyPrice = number("1")

	set(app, p)
	app.GoTo("2026-12-20")

	expect.Equal(t, "corrections waiting", len(app.Queue(requests.Correction)), 1)
	expect.Equal(t, "bill", app.Bill(c, "2026-11").Bill, issued)
}

func TestAChangedPowerFactorSendsItsBillToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := billedOffice(app)

	for _, step := range []struct {
		percent     int64
		corrections int
	}{{percent: 100}, {percent: 90, corrections: 1}} {
		before := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
			return prices.SetPowerFactor(op, c.SupplyPoint, billing.NewMonth(2026, 11), step.percent)
		})
		app.GoTo("2026-12-20")

		expect.Equal(t, "the one before", before, 100)
		expect.Equal(t, "corrections waiting", len(app.Queue(requests.Correction)), step.corrections)
	}
}

func TestNewOrRepeatedFiguresHaveNoBillCheckedAgain(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	for range 2 {
		set(app, db.MonthlyPrice{Month: february, Class: billing.Low})
		testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
			return prices.SetPowerFactor(op, "0199990000000000000001", february, 90)
		})
	}

	queued, err := app.Op().Q.Rechecks(t.Context())
	testapp.Must(t, err)
	expect.Equal(t, "checks queued", len(queued), 0)
}
