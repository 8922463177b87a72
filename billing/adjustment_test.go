package billing_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

// spotPrices covers a bill month's window, with one price from 08:00 to 16:00 and another for the rest.
func spotPrices(month, daytime, rest string) billing.SpotPrices {
	spot := billing.SpotPrices{}
	window := billing.AdjustmentWindow(billMonth(month))
	for d := window.From; d <= window.To; d++ {
		for slot := range 48 {
			yen := rest
			if slot >= slotOf("08:00") && slot < slotOf("16:00") {
				yen = daytime
			}
			spot[billing.HalfHour{Day: d, Slot: slot}] = decimal.NewNullDecimal(dec(yen))
		}
	}
	return spot
}

func fuelPrices(crude, lng, coal string) billing.FuelPrices {
	return billing.FuelPrices{Crude: dec(crude), LNG: dec(lng), Coal: dec(coal)}
}

func adjust(t *testing.T, fuel billing.FuelPrices, daytime, rest string) *billing.Adjustment {
	t.Helper()
	adjustment, err := catalog.Adjust(billMonth("2026-06"), fuel, spotPrices("2026-06", daytime, rest))
	if err != nil {
		t.Fatal(err)
	}
	return adjustment
}

// byClass lists a figure for low, high and extra-high voltage.
func byClass(a *billing.Adjustment, figure func(billing.ClassAdjustment) decimal.Decimal) string {
	var figures []string
	for _, class := range a.Classes {
		figures = append(figures, figure(class).String())
	}
	return strings.Join(figures, " ")
}

func TestABillMonthUsesThePricesOfFiveToThreeMonthsBefore(t *testing.T) {
	equal(t, "window", billing.AdjustmentWindow(billMonth("2026-02")), between("2025-09-01", "2025-11-30"))
}

func TestTheFuelUnitFollowsTheAverageRoundedTo100YenWithNoCap(t *testing.T) {
	a := adjust(t, fuelPrices("200000", "200000", "100050"), "10", "10")
	// Low: 37,480 + 17,980 + 100,410.18 = 155,870.18. High: 38,920 + 16,540 + 100,860.405 = 156,320.405.
	averages := byClass(a, func(c billing.ClassAdjustment) decimal.Decimal { return c.AverageFuel })
	equal(t, "averages", averages, "155900 156300 156300")
	// 75.1 × 0.173 = 12.9923, 104.9 × 0.188 = 19.7212, and 104.9 × 0.183 = 19.1967.
	units := byClass(a, func(c billing.ClassAdjustment) decimal.Decimal { return c.Fuel })
	equal(t, "fuel units", units, "12.99 19.72 19.2")
}

func TestTheMarketUnitWeighsTwoRoundedMeansAndSparesLowVoltage(t *testing.T) {
	a := adjust(t, fuelPrices("79300", "80000", "20000"), "20.005", "50.02")
	equal(t, "all day", a.Market.AllDay.String(), "40.02") // (20.005 + 2 × 50.02) / 3 = 40.015
	equal(t, "daytime", a.Market.Daytime.String(), "20.01")
	equal(t, "market", a.Classes[1].MarketPrice.String(), "33.54") // 27.05352 + 6.48324 = 33.53676
	// 21.30 × 0.229 = 4.8777, and 21.30 × 0.223 = 4.7499.
	market := func(c billing.ClassAdjustment) decimal.Decimal { return c.Market }
	equal(t, "market units", byClass(a, market), "0 4.88 4.75")
}

func TestTheIslandUnitFollowsCrudeRoundedAndCapped(t *testing.T) {
	for crude, want := range map[string]string{
		"84249":  "0 0 0",             // 84,200: 0.0049
		"84250":  "0.01 0.01 0.01",    // 84,300: 0.005
		"74300":  "-0.01 -0.01 -0.01", // −0.005 rounds away from zero
		"200000": "0.04 0.04 0.04",    // 119,000: 0.0397
	} {
		a := adjust(t, fuelPrices(crude, "80000", "20000"), "10", "10")
		island := func(c billing.ClassAdjustment) decimal.Decimal { return c.Island }
		equal(t, "crude at "+crude, byClass(a, island), want)
	}
}

func TestTheUnitPriceAddsItsThreeRoundedParts(t *testing.T) {
	a := adjust(t, fuelPrices("200000", "200000", "100050"), "20.005", "50.02")
	// 12.99 + 0 + 0.04, 19.72 + 4.88 + 0.04, and 19.20 + 4.75 + 0.04.
	units := byClass(a, func(c billing.ClassAdjustment) decimal.Decimal { return c.UnitPrice })
	equal(t, "unit prices", units, "13.03 24.64 23.99")
}

func TestAGapInTheSpotPricesIsCountedAndItsStartNamed(t *testing.T) {
	spot := spotPrices("2026-06", "10", "10")
	window := between("2026-01-01", "2026-03-31")
	delete(spot, billing.HalfHour{Day: day("2026-02-03"), Slot: 5})
	delete(spot, billing.HalfHour{Day: day("2026-03-31"), Slot: 47})
	spot[billing.HalfHour{Day: day("2026-01-09"), Slot: 1}] = decimal.NullDecimal{}
	spot[billing.HalfHour{Day: day("2026-01-10"), Slot: 0}] = decimal.NullDecimal{}

	_, err := spot.Means(window)
	gaps, ok := errors.AsType[*billing.MarketGapError](err)
	if !ok {
		t.Fatalf("got %v, want a gap", err)
	}
	equal(t, "absent", gaps.Absent, billing.Gap{Count: 2, Day: day("2026-02-03"), Slot: 5})
	equal(t, "blank", gaps.Blank, billing.Gap{Count: 2, Day: day("2026-01-09"), Slot: 1})

	_, err = spot.Means(between("2026-01-02", "2026-01-01"))
	equal(t, "a window of no days is refused", err != nil, true)
}

func TestEachFuelPriceMustBeGiven(t *testing.T) {
	spot := spotPrices("2026-06", "10", "10")
	for _, fuel := range []billing.FuelPrices{
		fuelPrices("0", "1", "1"),
		fuelPrices("1", "0", "1"),
		fuelPrices("1", "1", "0"),
		fuelPrices("1000001", "1", "1"),
	} {
		_, err := catalog.Adjust(billMonth("2026-06"), fuel, spot)
		equal(t, fmt.Sprint(fuel, " is refused"), err != nil, true)
	}
}

func TestAdjustmentConstantsHoldFromTheirMonth(t *testing.T) {
	for month, known := range map[string]bool{"2024-03": false, "2024-04": true} {
		_, err := catalog.Adjust(billMonth(month), fuelPrices("1", "1", "1"), spotPrices(month, "10", "10"))
		equal(t, month, err == nil, known)
	}
}

func TestAdjustmentGivesTheReportedPrices(t *testing.T) {
	month, spot := billing.NewMonth(2026, 2), billing.SpotPrices{}
	window := billing.AdjustmentWindow(month)
	for d := window.From; d <= window.To; d++ {
		for slot := range billing.SlotsPerDay {
			// These average 8.67 by day and 12.08 over all.
			yen := decimal.New(13785, -3)
			if slot >= 16 && slot < 32 {
				yen = decimal.New(867, -2)
			}
			spot[billing.HalfHour{Day: d, Slot: slot}] = decimal.NewNullDecimal(yen)
		}
	}
	fuel := billing.FuelPrices{
		Crude: decimal.NewFromInt(68811),
		LNG:   decimal.NewFromInt(82647),
		Coal:  decimal.NewFromInt(18082),
	}
	got, err := catalog.Adjust(month, fuel, spot)
	if err != nil || got.Classes[0].UnitPrice.String() != "-7.33" || got.Classes[1].UnitPrice.String() != "-2.73" {
		t.Fatalf("got %+v, %v", got, err)
	}
	if _, err := catalog.Adjust(month+1, fuel, spot); err == nil || !strings.Contains(err.Error(), "2025-12-01") {
		t.Errorf("an uncovered window: %v", err)
	}
	spot[billing.HalfHour{Day: window.To, Slot: 47}] = decimal.NullDecimal{}
	if _, err := catalog.Adjust(month, fuel, spot); err == nil || !strings.Contains(err.Error(), "blank") {
		t.Errorf("a blank price: %v", err)
	}
}
