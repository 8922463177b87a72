package billing

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/shopspring/decimal"
)

var (
	planIDPattern = regexp.MustCompile(`^[a-z0-9][a-z0-9-]{0,39}$`)
	kinds         = []Kind{
		KindFlat, KindSnow, KindDayNight, KindWeekend, KindStandby,
		KindReserve, KindTiers, KindBlock, KindThreeBand, KindSeason,
	}
)

// checker gathers every fault of a plan file, each under the place where it was found.
type checker struct {
	where  string
	faults []error
}

func (k *checker) require(ok bool, format string, args ...any) {
	if !ok {
		k.faults = append(k.faults, fmt.Errorf("%s: %s", k.where, fmt.Sprintf(format, args...)))
	}
}

func (c *Catalog) validate() error {
	k := &checker{where: "plan file"}
	k.require(len(c.file.Plans) > 0, "there is no [[plan]]")
	k.percents("tax", c.file.Tax)
	k.percents("late_interest", c.file.Interest)
	k.fees(c.file.Fees)
	k.formulas(c.file.Adjustment)
	for _, plan := range c.file.Plans {
		k.where = fmt.Sprintf("plan %q", plan.ID)
		k.require(c.byID[plan.ID] == plan, "the id is used twice")
		k.plan(plan)
		k.references(c, plan)
		k.versions(c, plan)
	}
	return errors.Join(k.faults...)
}

func (k *checker) percents(name string, rates []datedPercent) {
	k.where = "[[" + name + "]]"
	k.require(len(rates) > 0, "give at least one, with from and percent")
	var last Date
	for _, rate := range rates {
		k.require(rate.From > last, "each needs a from date, later than the one before")
		k.require(rate.Percent >= 0 && rate.Percent <= 100, "percent %d is not from 0 to 100", rate.Percent)
		last = rate.From
	}
}

func (k *checker) fees(all []Fees) {
	k.where = "[[fees]]"
	last := map[Class]Date{}
	for _, f := range all {
		k.class(f.Class)
		k.require(f.From > last[f.Class], "each needs a from date, later than the one before of its class")
		inRange := min(f.PaperStatement, f.Slip) >= 0 && max(f.PaperStatement, f.Slip) <= 100_000
		k.require(inRange, "a fee must be from 0 to 100,000 yen")
		last[f.Class] = f.From
	}
}

func (k *checker) formulas(all []AdjustmentFormula) {
	k.where = "[[adjustment]]"
	last := map[Class]Month{}
	for _, f := range all {
		k.class(f.Class)
		k.require(f.From > last[f.Class], "each needs a from month, later than the one before of its class")
		k.require(f.FuelBase.IsPositive() && f.FuelUnit.IsPositive(), "fuel_base and fuel_unit must be above 0")
		weights := f.AllDayWeight.Add(f.DaytimeWeight)
		weightsFit := f.MarketFactor.IsZero() || weights.Equal(num(1))
		k.require(weightsFit, "all_day_weight and daytime_weight must add up to 1")
		last[f.Class] = f.From
	}
}

func (k *checker) class(class Class) {
	k.require(slices.Contains(Classes(), class), "class %q is not one of %v", class, Classes())
}

func (k *checker) plan(p *Plan) {
	k.require(planIDPattern.MatchString(p.ID), "an id is up to 40 lower-case letters, digits and hyphens")
	k.require(p.Name != "", "name is missing")
	k.class(p.Class)
	knownTerms := slices.Contains([]Terms{LowTerms, BusinessTerms, OptionTerms}, p.Terms)
	k.require(knownTerms, "terms %q is not low, business or option", p.Terms)
	k.require(slices.Contains([]Unit{Amperes, KVA, KW}, p.Unit), "size_unit %q is not A, kVA or kW", p.Unit)
	k.require(slices.Contains(kinds, p.Kind), "kind %q is not one of %v", p.Kind, kinds)

	k.require(p.Class == Low || p.Unit == KW, "above low voltage the size_unit must be kW")
	pricedPer10A := slices.Contains(p.BasicRates(), RatePer10A)
	k.require(p.Unit != Amperes || pricedPer10A, "kind %s cannot be sized in A", p.Kind)
	k.require(!p.Measurable || p.Unit == KW, "a measurable plan must be sized in kW")

	noUseInRange := p.NoUsePercent > 0 && p.NoUsePercent <= 100
	k.require(p.Kind == KindSnow || noUseInRange, "no_use_percent must be from 1 to 100")
	leavesASize := p.MinSize >= 0 && (p.MaxSize == 0 || p.MaxSize >= p.MinSize)
	k.require(leavesASize, "min_size and max_size leave no size")
	voltsFit := p.Volts > 0 && p.Class != Low
	k.require(p.Volts == 0 || voltsFit, "volts must be above 0, and is for plans above low voltage")
	k.require(p.Use == "" || p.Use == UseGeneral || p.Use == UsePower, "use %q is not general or power", p.Use)
	k.require(len(p.Sizes) == 0 || slices.Min(p.Sizes) > 0, "sizes must be above 0")
}

func (k *checker) references(c *Catalog, p *Plan) {
	for _, id := range p.SettleAs {
		temporary := c.byID[id] != nil && c.byID[id].Temporary
		k.require(temporary, "settle_as names %q, which is not a temporary plan in this file", id)
	}
	if p.Fallback != "" {
		to := c.byID[p.Fallback]
		fits := to != nil && to.Unit == p.Unit && to.Class == p.Class && to.Fallback == ""
		k.require(fits,
			"fallback %q must be a plan in this file with the same class and size_unit, and no fallback of its own",
			p.Fallback)
	}
}

func (k *checker) versions(c *Catalog, p *Plan) {
	k.require(len(p.Versions) > 0, "there is no [[plan.version]]")
	widths := map[Kind]int{KindTiers: 2, KindBlock: 1}[p.Kind]
	var last Date
	for _, v := range p.Versions {
		k.where = fmt.Sprintf("plan %q, version %q", p.ID, v.From)
		k.require(v.From > last, "each version needs a from date, later than the one before")
		k.require(len(c.file.Tax) == 0 || v.From >= c.file.Tax[0].From, "no [[tax]] rate reaches back to this day")
		k.prices("basic", v.Basic, p.BasicRates())
		k.prices("energy", v.Energy, p.EnergyRates())
		widthsFit := len(v.Widths) == widths && (widths == 0 || slices.Min(v.Widths) > 0)
		k.require(widthsFit, "kind %s takes %d widths, each above 0", p.Kind, widths)
		k.require(isPrice(v.Discount), "discount must be 0 or more, with at most two decimals")
		k.require(v.DetectorPercent >= 0 && v.DetectorPercent <= 100, "detector_percent must be from 0 to 100")
		last = v.From
	}
}

func (k *checker) prices(name string, prices map[Rate]decimal.Decimal, wanted []Rate) {
	for _, rate := range wanted {
		price, ok := prices[rate]
		k.require(ok, "%s lacks the price %q", name, rate)
		k.require(isPrice(price), "%s.%s must be from 0 to 1,000,000 yen, with at most two decimals", name, rate)
	}
	for _, rate := range slices.Sorted(maps.Keys(prices)) {
		k.require(slices.Contains(wanted, rate), "%s has the price %q, but this plan takes %v", name, rate, wanted)
	}
}

func isPrice(d decimal.Decimal) bool { return within(d, 0, 1_000_000) }

// within reports whether d lies in the range and is a whole number of sen. The
// exponent is looked at first, since comparing 1e999999999 would take minutes.
func within(d decimal.Decimal, lowest, highest int64) bool {
	if d.Exponent() < -20 || d.Exponent() > 9 {
		return false
	}
	wholeSen := d.Equal(d.Truncate(2))
	return wholeSen && d.Cmp(num(lowest)) >= 0 && d.Cmp(num(highest)) <= 0
}
