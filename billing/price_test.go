package billing_test

import (
	"errors"
	"flag"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"mypage/billing"
)

func TestMain(m *testing.M) {
	_, _ = flag.Set("rapid.seed", "20260401"), flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func plainInput(plan string, size int64, month string) billing.Input {
	period := day(month + "-01").Month().Span()
	return billing.Input{
		Service: billing.Service{Plan: plan, Size: size}, Period: period, IssuedOn: period.To + 2, PowerFactor: 85,
		Prices: &billing.Prices{Adjustment: decimal.New(-733, -2), Subsidy: decimal.New(45, -1), Surcharge: decimal.New(398, -2)},
	}
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func price(t failer, in billing.Input) *billing.Bill {
	t.Helper()
	bill, err := catalog.Price(in)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return bill
}

func steady(span billing.Span, wh billing.Wh) billing.Readings {
	readings := billing.Readings{}
	for d := span.From; d <= span.To; d++ {
		readings[d] = &billing.DayReadings{}
		for slot := range readings[d] {
			readings[d][slot] = wh
		}
	}
	return readings
}

func randomInput(t *rapid.T) billing.Input {
	plan := rapid.SampledFrom(catalog.Plans()).Draw(t, "plan")
	in := plainInput(plan.ID, rapid.Int64Range(1, 600).Draw(t, "size"), "2026-06")
	in.Period = billing.Cycle{Day: rapid.IntRange(1, 31).Draw(t, "reading day")}.Period(in.Month() + billing.Month(rapid.IntRange(0, 18).Draw(t, "month")))
	in.Supply = billing.Span{From: in.Period.From.AddDays(rapid.IntRange(0, 9).Draw(t, "late")), To: in.Period.To.AddDays(-rapid.IntRange(0, 9).Draw(t, "early"))}
	in.Changes = []billing.Change{{On: in.Period.From.AddDays(rapid.IntRange(0, 27).Draw(t, "change")), Size: rapid.Int64Range(1, 600).Draw(t, "new size")}}
	in.PowerFactor, in.SurchargeRelief = rapid.Int64Range(60, 100).Draw(t, "power factor"), rapid.Int64Range(0, 80).Draw(t, "relief")
	in.Reserve = billing.Reserve{MainPlan: "hv-business-tou", OtherVoltage: rapid.Bool().Draw(t, "other voltage")}
	in.PaperStatement, in.Payment = rapid.Bool().Draw(t, "paper"), rapid.SampledFrom(billing.Low.Payments()).Draw(t, "payment")
	in.Readings = steady(in.Period, 0)
	peak, step := rapid.SampledFrom([]int64{1, 40, 3000, 900_000}).Draw(t, "peak"), rapid.Int64Range(1, 1<<30).Draw(t, "step")
	for d := in.Period.From.AddDays(rapid.IntRange(0, 12).Draw(t, "unused")); d <= in.Period.To; d++ {
		for slot := range billing.SlotsPerDay {
			in.Readings[d][slot] = billing.Wh((int64(d)*48 + int64(slot)) * step % peak)
		}
	}
	if rapid.Bool().Draw(t, "disaster") {
		in.Reliefs = []billing.Relief{{On: in.Period.From, NoUse: true, Defer: true, Unusable: billing.Unusable{Size: in.Size, Until: in.Period.From + 20}}}
	}
	return in
}

func TestLinesAndBandsAddUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		in := randomInput(t)
		bill := price(t, in)
		var lines decimal.Decimal
		for _, line := range bill.Lines {
			lines = lines.Add(line.Amount)
		}
		if !lines.Equal(decimal.NewFromInt(bill.Total)) || bill.Total != bill.Charge+bill.Surcharge+bill.Excess+bill.Fees {
			t.Fatalf("lines come to %s, the total is %d", lines, bill.Total)
		}
		var metered, banded billing.Wh
		var kwh int64
		for d := in.Supply.From; d <= in.Supply.To; d++ {
			used, _ := in.Readings[d].Total()
			metered += used
		}
		for _, segment := range bill.Segments {
			for _, band := range segment.Bands {
				banded, kwh = banded+band.Wh, kwh+band.KWh
			}
		}
		if banded != metered || kwh != bill.KWh {
			t.Fatalf("bands hold %d Wh of %d, and %d kWh of %d", banded, metered, kwh, bill.KWh)
		}
		if relief := bill.Sum(billing.LineNoUse, billing.LineUnusable).Neg(); relief.GreaterThan(bill.Sum(billing.LineBasic)) {
			t.Fatalf("relief of %s exceeds the basic charge", relief)
		}
	})
}

func TestTheHostTimeZoneDoesNotMatter(t *testing.T) {
	defer func(host *time.Location) { time.Local = host }(time.Local)
	rapid.Check(t, func(t *rapid.T) {
		in := randomInput(t)
		time.Local = time.UTC
		want := price(t, in)
		time.Local = time.FixedZone("host", 1800*rapid.IntRange(-24, 28).Draw(t, "offset"))
		in.IssuedOn = billing.DateOf(in.IssuedOn.Start().Local())
		if got := price(t, in); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func TestWhatIsMissingIsNamed(t *testing.T) {
	for want, spoil := range map[billing.Cause]func(*billing.Input){
		billing.CauseReadings:    func(in *billing.Input) { in.Readings[day("2026-06-30")][47] = billing.Missing },
		billing.CausePrices:      func(in *billing.Input) { in.Prices = nil },
		billing.CausePowerFactor: func(in *billing.Input) { in.PowerFactor = 0 },
		billing.CauseUnknownPlan: func(in *billing.Input) { in.Plan = "hv-none" },
		billing.CauseNoVersion:   func(in *billing.Input) { in.Period = day("2025-03-01").Month().Span() },
	} {
		in := plainInput("hv-business", 100, "2026-06")
		in.Readings = steady(in.Period, 1000)
		spoil(&in)
		_, err := catalog.Price(in)
		if got, _ := errors.AsType[*billing.PriceError](err); got == nil || got.Cause != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func unusedDays(bill *billing.Bill) int64 {
	for _, line := range bill.Lines {
		if line.Kind == billing.LineNoUse {
			return line.Factors[1].Num
		}
	}
	return 0
}

func TestTheRunOfUnusedDays(t *testing.T) {
	for _, c := range []struct {
		name, month string
		disasters   []string
		used        []string
		want        int64
	}{
		{"starts on an unused disaster day", "2026-12", []string{"2026-12-29"}, []string{"2026-12-01"}, 3},
		{"starts after a used disaster day", "2026-12", []string{"2026-12-29"}, []string{"2026-12-29"}, 2},
		{"crosses the period and ends at the first use", "2027-01", []string{"2026-12-29"}, []string{"2027-01-06"}, 5},
		{"never starts again", "2027-01", []string{"2026-12-29"}, []string{"2026-12-31"}, 0},
		{"counts overlapping disasters once", "2027-01", []string{"2026-12-29", "2027-01-03"}, []string{"2027-01-06"}, 5},
		{"lasts through the sixth month", "2027-06", []string{"2026-12-31"}, nil, 30},
		{"stops after it", "2027-07", []string{"2026-12-31"}, nil, 0},
	} {
		in := plainInput("lv-standard-b", 30, c.month)
		in.Readings = steady(billing.Span{From: day("2026-12-01"), To: in.Period.To}, 0)
		for _, used := range c.used {
			in.Readings[day(used)][47] = 1
		}
		for _, on := range c.disasters {
			in.Reliefs = append(in.Reliefs, billing.Relief{On: day(on), NoUse: true})
		}
		if got := unusedDays(price(t, in)); got != c.want {
			t.Errorf("%s: %d days, want %d", c.name, got, c.want)
		}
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
	fuel := billing.FuelPrices{Crude: decimal.NewFromInt(68811), LNG: decimal.NewFromInt(82647), Coal: decimal.NewFromInt(18082)}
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

func TestAPlanFileIsValidated(t *testing.T) {
	if n := len(catalog.Plans()); n != 49 {
		t.Errorf("%d built-in plans, want 49", n)
	}
	for _, c := range []struct{ old, spoiled, named string }{
		{`tier2 = "41.64", `, ``, "tier2"},
		{`kind = "tiers"`, `kind = "steps"`, "kind"},
		{`fallback = "lv-standard-b"`, `fallback = "lv-gone"`, "fallback"},
		{`no_use_percent = 50`, `no_use = 50`, "no_use"},
		{`id = "lv-standard-c"`, `id = "lv-standard-b"`, "lv-standard-b"},
	} {
		if _, err := billing.ParseCatalog(strings.Replace(catalog.Source(), c.old, c.spoiled, 1)); err == nil || !strings.Contains(err.Error(), c.named) {
			t.Errorf("%q: got %v", c.spoiled, err)
		}
	}
}
