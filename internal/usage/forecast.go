package usage

import (
	"cmp"
	"fmt"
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
	// Through is the last day with readings. Used is the energy up to it, and SoFar its cost.
	Through billing.Date
	Used    billing.Wh
	SoFar   int64
	// Low, Likely and High are for the whole period.
	Low    int64
	Likely int64
	High   int64
	// PricesOf is the month whose unit prices it used, which may be an earlier one.
	PricesOf billing.Month
	// Withheld says why there are no figures.
	Withheld lang.Text
}

const (
	// staleAfter is how many days old the latest reading may be.
	staleAfter = 7
	// borrowMonths is how far back unit prices and a power factor are taken from, while the month's are not known.
	borrowMonths = 3
)

// The reasons to withhold a forecast.
var (
	notSupplied = lang.T("電気をお届けしている期間ではないため、予測はありません。")
	tooThin     = lang.T("最近の検針値が少ないため、予測は出していません。直近2週間のうち7日分がそろうと表示します。")
	unpriceable = lang.T("料金の計算に必要な単価などがまだそろっていないため、予測は出していません。")
)

// ForecastOf prices the period that holds today.
func ForecastOf(op *usecase.Op, c *contracts.Contract) (Forecast, error) {
	month := c.Cycle().MonthOf(op.Today)
	f := Forecast{Month: month, Supply: c.Supplied(month)}
	if !f.Supply.Contains(op.Today) || c.CooledOff() {
		f.Withheld = notSupplied
		return f, nil
	}
	wanted := billing.Span{From: min(f.Supply.From, op.Today-profileDays-staleAfter), To: op.Today}
	recent, err := metering.Shown(op, c.SupplyPoint, c.Within(wanted))
	if err != nil {
		return Forecast{}, err
	}
	f.sumUse(recent.Readings)
	if f.Through < op.Today-staleAfter {
		f.Withheld = tooThin
		return f, nil
	}
	in, err := f.input(op, c)
	if err != nil {
		return Forecast{}, err
	}
	known, err := sinceDisaster(op, c, in, recent.Readings)
	if err != nil {
		return Forecast{}, err
	}
	f.price(op, in, known)
	return f, nil
}

// sumUse sets Used and Through.
func (f *Forecast) sumUse(recent billing.Readings) {
	for d, day := range recent {
		f.Through = max(f.Through, d)
		if f.Supply.Contains(d) {
			used, _ := day.Total()
			f.Used += used
		}
	}
}

// input gathers all that prices the period, but for its readings. It sets PricesOf.
func (f *Forecast) input(op *usecase.Op, c *contracts.Contract) (billing.Input, error) {
	gatherer, err := invoicing.NewGatherer(op)
	if err != nil {
		return billing.Input{}, err
	}
	expected, err := gatherer.Expected(c, f.Month, f.Supply.To+1)
	if err != nil {
		return billing.Input{}, err
	}
	in := expected.Input
	plan := c.PlanOn(f.Supply.To)
	f.PricesOf = f.Month
	for in.Prices == nil && f.PricesOf > f.Month-borrowMonths {
		f.PricesOf--
		in.Prices, _, err = gatherer.Prices(f.PricesOf, plan.Class)
		if err != nil {
			return billing.Input{}, err
		}
	}
	if plan.PowerFactor && in.PowerFactor == 0 {
		in.PowerFactor, err = powerFactorBefore(op, c, f.Month)
		if err != nil {
			return billing.Input{}, err
		}
	}
	in.PowerFactor = cmp.Or(in.PowerFactor, NeutralPowerFactor)
	return in, nil
}

// powerFactorBefore returns the latest recent power factor, or 0 if there is none.
func powerFactorBefore(op *usecase.Op, c *contracts.Contract, running billing.Month) (int64, error) {
	for month := running - 1; month >= running-borrowMonths; month-- {
		percent, err := op.Q.PowerFactor(op, c.SupplyPoint, month)
		if err != nil {
			return 0, fmt.Errorf("load the power factor of %s: %w", month, err)
		}
		if percent != 0 {
			return percent, nil
		}
	}
	return 0, nil
}

// sinceDisaster returns the readings back to the first disaster whose unused days earn a discount,
// or else the recent ones.
func sinceDisaster(
	op *usecase.Op, c *contracts.Contract, in billing.Input, recent billing.Readings,
) (billing.Readings, error) {
	from := op.Today
	for _, measures := range in.Reliefs {
		if measures.NoUse {
			from = min(from, measures.On)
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

// price sets the four figures, or Withheld.
func (f *Forecast) price(op *usecase.Op, in billing.Input, known billing.Readings) {
	f.Low = f.total(op, in, known, 100-RangePercent)
	f.Likely = f.total(op, in, known, 100)
	f.High = f.total(op, in, known, 100+RangePercent)
	if f.Through >= f.Supply.From {
		f.SoFar = f.total(op, f.cutShort(in), known, 100)
	}
}

// cutShort ends the period's supply with its last reading.
func (f *Forecast) cutShort(in billing.Input) billing.Input {
	stillToCome := func(change billing.Change) bool { return change.On > f.Through }
	in.Supply = billing.Span{From: f.Supply.From, To: f.Through}
	in.Changes = slices.DeleteFunc(slices.Clone(in.Changes), stillToCome)
	in.Reserve.MainChanges = nil
	return in
}

// total prices the period, with the use still to come at a percentage of the recent days'.
// If it cannot, it sets Withheld and returns 0.
func (f *Forecast) total(op *usecase.Op, in billing.Input, known billing.Readings, percent billing.Wh) int64 {
	in.Readings = Project(known, f.Supply, f.Through, op.Calendar, percent)
	if in.Readings == nil {
		f.Withheld = tooThin
		return 0
	}
	bill, err := op.Catalog.Price(in)
	if err != nil {
		f.Withheld = unpriceable
		return 0
	}
	return bill.Total
}
