package billing

import (
	"errors"
	"fmt"

	"github.com/shopspring/decimal"
)

// AdjustmentFormula holds a class's constants for the fuel-cost adjustment, from a bill month on.
type AdjustmentFormula struct {
	Class Class `toml:"class" json:"class"`
	From  Month `toml:"from" json:"from"`

	// Crude, LNG and Coal weight the three fuel prices.
	Crude    decimal.Decimal `toml:"crude" json:"crude"`
	LNG      decimal.Decimal `toml:"lng" json:"lng"`
	Coal     decimal.Decimal `toml:"coal" json:"coal"`
	FuelBase decimal.Decimal `toml:"fuel_base" json:"fuel_base"`
	// FuelUnit and IslandUnit are yen per kWh for each 1,000 yen away from their base.
	FuelUnit decimal.Decimal `toml:"fuel_unit" json:"fuel_unit"`

	AllDayWeight  decimal.Decimal `toml:"all_day_weight" json:"all_day_weight"`
	DaytimeWeight decimal.Decimal `toml:"daytime_weight" json:"daytime_weight"`
	MarketBase    decimal.Decimal `toml:"market_base" json:"market_base"`
	// MarketFactor is 0 for a class with no market term.
	MarketFactor decimal.Decimal `toml:"market_factor" json:"market_factor"`

	IslandBase decimal.Decimal `toml:"island_base" json:"island_base"`
	IslandCap  decimal.Decimal `toml:"island_cap" json:"island_cap"`
	IslandUnit decimal.Decimal `toml:"island_unit" json:"island_unit"`
}

// FuelPrices are the trade statistics' three-month averages: crude in yen per
// kilolitre, LNG and coal in yen per tonne.
type FuelPrices struct {
	Crude decimal.Decimal `json:"crude"`
	LNG   decimal.Decimal `json:"lng"`
	Coal  decimal.Decimal `json:"coal"`
}

// Adjustment is a bill month's fuel-cost adjustment with its working, before any subsidy.
type Adjustment struct {
	Month   Month             `json:"month"`
	Fuel    FuelPrices        `json:"fuel"`
	Market  MarketMeans       `json:"market"`
	Classes []ClassAdjustment `json:"classes"`
}

// ClassAdjustment is one class's unit price, in yen per kWh: Fuel + Market + Island.
type ClassAdjustment struct {
	Formula     AdjustmentFormula `json:"formula"`
	AverageFuel decimal.Decimal   `json:"average_fuel"`
	MarketPrice decimal.Decimal   `json:"market_price"`
	IslandPrice decimal.Decimal   `json:"island_price"`
	Fuel        decimal.Decimal   `json:"fuel"`
	Market      decimal.Decimal   `json:"market"`
	Island      decimal.Decimal   `json:"island"`
	UnitPrice   decimal.Decimal   `json:"unit_price"`
}

// AdjustmentWindow returns the three months whose prices set a bill month's adjustment.
func AdjustmentWindow(m Month) Span { return Span{From: (m - 5).First(), To: (m - 3).Last()} }

// FormulaFor returns a class's constants for a bill month.
func (c *Catalog) FormulaFor(class Class, m Month) (formula AdjustmentFormula, ok bool) {
	for _, f := range c.file.Adjustment {
		if f.Class == class && f.From <= m {
			formula, ok = f, true
		}
	}
	return formula, ok
}

// Adjust works out a bill month's unit prices. A window that the spot prices do
// not wholly cover is refused with a [*MarketGapError].
func (c *Catalog) Adjust(m Month, fuel FuelPrices, spot SpotPrices) (*Adjustment, error) {
	if !isFuelPrice(fuel.Crude) || !isFuelPrice(fuel.LNG) || !isFuelPrice(fuel.Coal) {
		return nil, errors.New("the prices of crude, LNG and coal must each be from 1 to 1,000,000 yen")
	}
	market, err := spot.Means(AdjustmentWindow(m))
	if err != nil {
		return nil, err
	}
	a := &Adjustment{Month: m, Fuel: fuel, Market: market}
	for _, class := range Classes() {
		if formula, ok := c.FormulaFor(class, m); ok {
			a.Classes = append(a.Classes, formula.apply(fuel, market))
		}
	}
	if len(a.Classes) == 0 {
		return nil, fmt.Errorf("the plan file has no adjustment constants for %s", m)
	}
	return a, nil
}

func isFuelPrice(yen decimal.Decimal) bool { return within(yen, 1, 1_000_000) }

func (f AdjustmentFormula) apply(fuel FuelPrices, market MarketMeans) ClassAdjustment {
	a := ClassAdjustment{Formula: f}

	crude := f.Crude.Mul(fuel.Crude)
	lng := f.LNG.Mul(fuel.LNG)
	coal := f.Coal.Mul(fuel.Coal)
	a.AverageFuel = crude.Add(lng).Add(coal).Round(-2)
	a.Fuel = a.AverageFuel.Sub(f.FuelBase).Mul(f.FuelUnit).Shift(-3).Round(2)

	allDay := f.AllDayWeight.Mul(market.AllDay)
	daytime := f.DaytimeWeight.Mul(market.Daytime)
	a.MarketPrice = allDay.Add(daytime).Round(2)
	a.Market = a.MarketPrice.Sub(f.MarketBase).Mul(f.MarketFactor).Round(2)

	a.IslandPrice = decimal.Min(fuel.Crude.Round(-2), f.IslandCap)
	a.Island = a.IslandPrice.Sub(f.IslandBase).Mul(f.IslandUnit).Shift(-3).Round(2)

	a.UnitPrice = a.Fuel.Add(a.Market).Add(a.Island)
	return a
}
