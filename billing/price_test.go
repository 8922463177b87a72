package billing_test

import (
	"errors"
	"reflect"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"mypage/billing"
)

func randomInput(t *rapid.T) billing.Input {
	plan := rapid.SampledFrom(catalog.Plans()).Draw(t, "plan")
	in := plainInput(plan.ID, rapid.Int64Range(1, 600).Draw(t, "size"), "2026-06")
	cycle := billing.Cycle{Day: rapid.IntRange(1, 31).Draw(t, "reading day")}
	monthsLater := rapid.IntRange(0, 18).Draw(t, "month")
	in.Period = cycle.Period(in.Month() + billing.Month(monthsLater))
	in.Supply.From = in.Period.From.AddDays(rapid.IntRange(0, 9).Draw(t, "late"))
	in.Supply.To = in.Period.To.AddDays(-rapid.IntRange(0, 9).Draw(t, "early"))
	in.Changes = []billing.Change{{
		On:   in.Period.From.AddDays(rapid.IntRange(0, 27).Draw(t, "change")),
		Size: rapid.Int64Range(1, 600).Draw(t, "new size"),
	}}
	in.PowerFactor = rapid.Int64Range(60, 100).Draw(t, "power factor")
	in.SurchargeRelief = rapid.Int64Range(0, 80).Draw(t, "relief")
	in.Reserve = billing.Reserve{MainPlan: "hv-business-tou", OtherVoltage: rapid.Bool().Draw(t, "other voltage")}
	in.PaperStatement = rapid.Bool().Draw(t, "paper")
	in.Payment = rapid.SampledFrom(billing.Low.Payments()).Draw(t, "payment")
	in.Readings = steady(in.Period, 0)
	peak := rapid.SampledFrom([]int64{1, 40, 3000, 900_000}).Draw(t, "peak")
	step := rapid.Int64Range(1, 1<<30).Draw(t, "step")
	firstUse := in.Period.From.AddDays(rapid.IntRange(0, 12).Draw(t, "unused"))
	for d := firstUse; d <= in.Period.To; d++ {
		for slot := range billing.SlotsPerDay {
			in.Readings[d][slot] = billing.Wh((int64(d)*48 + int64(slot)) * step % peak)
		}
	}
	if rapid.Bool().Draw(t, "disaster") {
		unusable := billing.Unusable{Size: in.Size, Until: in.Period.From + 20}
		in.Reliefs = []billing.Relief{{On: in.Period.From, NoUse: true, Defer: true, Unusable: unusable}}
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
		parts := bill.Charge + bill.Surcharge + bill.Excess + bill.Fees
		if !lines.Equal(decimal.NewFromInt(bill.Total)) || bill.Total != parts {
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
				banded += band.Wh
				kwh += band.KWh
			}
		}
		if banded != metered || kwh != bill.KWh {
			t.Fatalf("bands hold %d Wh of %d, and %d kWh of %d", banded, metered, kwh, bill.KWh)
		}
		relief := bill.Sum(billing.LineNoUse, billing.LineUnusable).Neg()
		if relief.GreaterThan(bill.Sum(billing.LineBasic)) {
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
