package usage

import (
	"cmp"
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/lang"
)

// Forecast is the running period's cost.
type Forecast struct {
	Month  billing.Month
	Supply billing.Span
	// Through is the last day with readings, and Used the energy up to it.
	Through                  billing.Date
	Used                     billing.Wh
	SoFar, Low, Likely, High int64
	// PricesOf is the month whose unit prices it used, which may be an earlier one.
	PricesOf billing.Month
	// Withheld says why there are no figures.
	Withheld lang.Text
}

// staleAfter is how many days old the latest reading may be.
const staleAfter = 7

var tooThin = lang.T("最近の検針値が少ないため、予測は出していません。直近2週間のうち7日分がそろうと表示します。")

// ForecastOf prices the period that holds today.
func ForecastOf(op *usecase.Op, c *contracts.Contract) (f Forecast, err error) {
	f.Month = c.Cycle().MonthOf(op.Today)
	if f.Supply = c.Supplied(f.Month); !f.Supply.Contains(op.Today) || c.CooledOff() {
		f.Withheld = lang.T("電気をお届けしている期間ではないため、予測はありません。")
		return f, nil
	}
	recent, err := metering.Shown(op, c.SupplyPoint, c.Within(billing.Span{From: min(f.Supply.From, op.Today-profileDays-staleAfter), To: op.Today}))
	for d, day := range recent.Readings {
		if used, _ := day.Total(); f.Supply.Contains(d) {
			f.Used += used
		}
		f.Through = max(f.Through, d)
	}
	if err != nil || f.Through < op.Today-staleAfter {
		f.Withheld = tooThin
		return f, err
	}
	in, err := f.input(op, c)
	if err != nil {
		return f, err
	}
	known, err := sinceDisaster(op, c, in, recent.Readings)
	if err != nil {
		return f, err
	}
	f.Withheld = f.price(op, in, known)
	return f, nil
}

// sinceDisaster returns the readings back to the first disaster whose unused days earn a discount, or else the recent ones.
func sinceDisaster(op *usecase.Op, c *contracts.Contract, in billing.Input, recent billing.Readings) (billing.Readings, error) {
	from := op.Today
	for _, relief := range in.Reliefs {
		if relief.NoUse {
			from = min(from, relief.On)
		}
	}
	if from == op.Today {
		return recent, nil
	}
	all, err := metering.Shown(op, c.SupplyPoint, billing.Span{From: from, To: op.Today})
	if err != nil {
		return nil, err
	}
	known := billing.Readings{}
	maps.Copy(known, all.Readings)
	maps.Copy(known, recent)
	return known, nil
}

// input takes the latest unit prices and power factor where the month's are not yet known.
func (f *Forecast) input(op *usecase.Op, c *contracts.Contract) (billing.Input, error) {
	g, err := invoicing.NewGatherer(op)
	if err != nil {
		return billing.Input{}, err
	}
	inputs, err := g.Expected(c, f.Month, f.Supply.To+1)
	if err != nil {
		return billing.Input{}, err
	}
	in, plan := inputs.Input, c.PlanOn(f.Supply.To)
	for f.PricesOf = f.Month; in.Prices == nil && f.PricesOf > f.Month-3 && err == nil; {
		f.PricesOf--
		in.Prices, _, err = g.Prices(f.PricesOf, plan.Class)
	}
	for m := f.Month - 1; plan.PowerFactor && in.PowerFactor == 0 && m >= f.Month-3 && err == nil; m-- {
		in.PowerFactor, err = op.Q.PowerFactor(op, c.SupplyPoint, m)
	}
	in.PowerFactor = cmp.Or(in.PowerFactor, NeutralPowerFactor)
	return in, err
}

func (f *Forecast) price(op *usecase.Op, in billing.Input, known billing.Readings) (withheld lang.Text) {
	total := func(in billing.Input, percent billing.Wh) int64 {
		if in.Readings = Project(known, f.Supply, f.Through, op.Calendar, percent); in.Readings == nil {
			withheld = tooThin
			return 0
		}
		bill, err := op.Catalog.Price(in)
		if err != nil {
			withheld = lang.T("料金の計算に必要な単価などがまだそろっていないため、予測は出していません。")
			return 0
		}
		return bill.Total
	}
	f.Low, f.Likely, f.High = total(in, 100-RangePercent), total(in, 100), total(in, 100+RangePercent)
	if f.Through >= f.Supply.From {
		in.Supply = billing.Span{From: f.Supply.From, To: f.Through}
		in.Changes = slices.DeleteFunc(slices.Clone(in.Changes), func(c billing.Change) bool { return c.On > f.Through })
		in.Reserve.MainChanges = nil
		f.SoFar = total(in, 100)
	}
	return withheld
}
