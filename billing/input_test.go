package billing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

// wantLimits checks that an input takes the good values, and names the field for the bad ones.
func wantLimits[T any](t *testing.T, field string, set func(*billing.Input, T), good, bad []T) {
	t.Helper()
	try := func(value T) error {
		in := monthUsing("lv-power", 10, "2026-06", 1)
		set(&in, value)
		_, err := catalog.Price(in)
		return err
	}
	for _, value := range good {
		equal(t, fmt.Sprintf("%s of %v", field, value), try(value), nil)
	}
	for _, value := range bad {
		err := try(value)
		if err == nil || !strings.HasPrefix(err.Error(), field+": ") {
			t.Errorf("%s of %v: got %v, want a refusal that names it", field, value, err)
		}
	}
}

func TestAPeriodRunsForwardsForAtMost62DaysOfKnownYears(t *testing.T) {
	set := func(in *billing.Input, period billing.Span) {
		in.Period = period
		in.TariffOn = day("2026-06-01")
	}
	good := []billing.Span{
		between("2026-06-01", "2026-06-01"), between("2026-06-01", "2026-08-01"),
		between("2000-01-01", "2000-01-31"), between("2099-12-01", "2099-12-31"),
	}
	bad := []billing.Span{
		between("2026-06-02", "2026-06-01"), between("2026-06-01", "2026-08-02"),
		between("1999-12-31", "2000-01-30"), between("2099-12-02", "2100-01-01"),
	}
	wantLimits(t, "period", set, good, bad)
}

func TestSupplyAndChangesLieWithinThePeriod(t *testing.T) {
	wantLimits(t, "supply", func(in *billing.Input, supply billing.Span) { in.Supply = supply },
		[]billing.Span{between("2026-06-30", "2026-06-30")},
		[]billing.Span{between("2026-06-11", "2026-06-10"), between("2026-05-31", "2026-06-10")})
	wantLimits(t, "changes", func(in *billing.Input, on string) { in.Changes = []billing.Change{sized(on, 10)} },
		[]string{"2026-06-01", "2026-06-30"}, []string{"2026-05-31", "2026-07-01"})
}

func TestPercentagesRunFrom0To100(t *testing.T) {
	good, bad := []int64{0, 100}, []int64{-1, 101}
	wantLimits(t, "power_factor", func(in *billing.Input, n int64) { in.PowerFactor = n }, good, bad)
	wantLimits(t, "surcharge_relief", func(in *billing.Input, n int64) { in.SurchargeRelief = n }, good, bad)
}

func TestQuantitiesAreBoundedSoThatNoSumOverflows(t *testing.T) {
	wantLimits(t, "size", func(in *billing.Input, n int64) { in.Size = n },
		[]int64{1, 2_000_000}, []int64{0, 2_000_001})
	wantLimits(t, "earlier_demands", func(in *billing.Input, n int64) { in.EarlierDemands = []int64{n} },
		[]int64{0, 2_000_000}, []int64{-1, 2_000_001})
	wantLimits(t, "kwh", func(in *billing.Input, wh billing.Wh) { in.Total = &wh },
		[]billing.Wh{0, 1_500_000_000_000}, []billing.Wh{-1, 1_500_000_000_001})
	wantLimits(t, "standby.carry_over_days", func(in *billing.Input, n int) { in.Standby.CarryOverDays = n },
		[]int{0}, []int{-1})
	addDamage := func(in *billing.Input, yen int64) {
		in.Extras = []billing.Extra{{Kind: billing.LineDamage, Yen: yen}}
	}
	wantLimits(t, "extras", addDamage,
		[]int64{-100_000_000_000, 100_000_000_000}, []int64{-100_000_000_001, 100_000_000_001})
}

func TestUnknownWaysOfPayingAndKindsOfChargeAreRefused(t *testing.T) {
	wantLimits(t, "payment", func(in *billing.Input, payment billing.Payment) { in.Payment = payment },
		[]billing.Payment{"", billing.Card}, []billing.Payment{"cash"})
	addKind := func(in *billing.Input, kind billing.LineKind) { in.Extras = []billing.Extra{{Kind: kind}} }
	wantLimits(t, "extras", addKind,
		[]billing.LineKind{billing.LinePenalty}, []billing.LineKind{billing.LineBasic, ""})
}

func TestUnitPricesAreWholeSenWithinAHundredYen(t *testing.T) {
	wantLimits(t, "adjustment", func(in *billing.Input, yen string) { in.Prices.Adjustment = dec(yen) },
		[]string{"-100", "100", "1.2300"}, []string{"-100.01", "100.01", "1.234", "1e9999", "1e-9999"})
	wantLimits(t, "subsidy", func(in *billing.Input, yen string) { in.Prices.Subsidy = dec(yen) },
		[]string{"0", "100"}, []string{"-0.01", "100.01"})
	wantLimits(t, "surcharge", func(in *billing.Input, yen string) { in.Prices.Surcharge = dec(yen) },
		[]string{"0", "100"}, []string{"-0.01", "100.01"})
}

func TestAReliefNeedsItsDayAndUnusableEquipmentASizeAndALastDay(t *testing.T) {
	grant := func(in *billing.Input, relief billing.Relief) { in.Reliefs = []billing.Relief{relief} }
	wantLimits(t, "disaster.on", grant, nil, []billing.Relief{{Defer: true}})
	wantLimits(t, "disaster.unusable", grant,
		[]billing.Relief{unusable(1, "2026-06-10", "2026-06-10")},
		[]billing.Relief{unusable(0, "2026-06-10", "2026-06-10"), unusable(1, "2026-06-10", "2026-06-09")})
}

func TestATotalServesOnlyOneSegmentWithOneBandAndAnAgreedSize(t *testing.T) {
	for name, spoil := range map[string]func(*billing.Input){
		"two segments":    func(in *billing.Input) { in.Changes = []billing.Change{sized("2026-06-16", 20)} },
		"two bands":       func(in *billing.Input) { in.Plan = "hv-business-tou" },
		"a measured size": func(in *billing.Input) { in.Measured = true },
		"readings too":    func(in *billing.Input) { in.Readings = steady(in.Period, 0) },
	} {
		in := monthUsing("hv-business", 10, "2026-06", 1)
		spoil(&in)
		equal(t, name, refusal(t, in).Field, "kwh")
	}
	wantLines(t, price(t, monthUsing("lv-season", 10, "2026-06", 1)), billing.LineEnergy, "42.32")
}

func TestOnlyASizeInKWCanBeMeasured(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Measured = true
	equal(t, "field", refusal(t, in).Field, "earlier_demands")
}

func TestAPriceWithAHugeExponentIsRefusedWithoutBeingWorkedOut(t *testing.T) {
	// Each is 0, and so in range. Only a look at the exponent refuses it.
	for _, exponent := range []int32{-9999, 9999} {
		err := billing.Prices{Adjustment: decimal.New(0, exponent)}.Validate()
		equal(t, fmt.Sprint("an exponent of ", exponent, " is refused"), err != nil, true)
	}
}
