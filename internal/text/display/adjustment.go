package display

import (
	"fmt"

	"mypage/billing"
	"mypage/lang"
)

// AdjustmentBasis gives the prices that a month's adjustment starts from.
func AdjustmentBasis(a *billing.Adjustment) lang.Text {
	return lang.F(
		"%sの平均：原油 %s円/kL、LNG %s円/t、石炭 %s円/t。卸電力市場の北海道の価格は、全日 %s、8〜16時 %s。",
		Span(a.Market.Window),
		Number(a.Fuel.Crude),
		Number(a.Fuel.LNG),
		Number(a.Fuel.Coal),
		Price(a.Market.AllDay),
		Price(a.Market.Daytime),
	)
}

// Step is one line of a calculation.
type Step struct {
	Name        lang.Text
	Sum, Result string
}

// AdjustmentSteps shows how one class's unit price comes about.
func AdjustmentSteps(a *billing.Adjustment, c billing.ClassAdjustment) []Step {
	steps := fuelSteps(a, c)
	if !c.Formula.MarketFactor.IsZero() {
		steps = append(steps, marketSteps(a, c)...)
	}
	return append(steps, islandStep(c))
}

func fuelSteps(a *billing.Adjustment, c billing.ClassAdjustment) []Step {
	f := c.Formula
	crude := product(f.Crude, Number(a.Fuel.Crude))
	lng := product(f.LNG, Number(a.Fuel.LNG))
	coal := product(f.Coal, Number(a.Fuel.Coal))
	return []Step{
		{
			Name:   lang.T("平均燃料価格"),
			Sum:    crude + " + " + lng + " + " + coal,
			Result: Number(c.AverageFuel),
		},
		{
			Name:   lang.T("燃料費の単価"),
			Sum:    fmt.Sprintf("(%s − %s) × %s ÷ 1,000", Number(c.AverageFuel), Number(f.FuelBase), f.FuelUnit),
			Result: Fixed(c.Fuel, 2),
		},
	}
}

func marketSteps(a *billing.Adjustment, c billing.ClassAdjustment) []Step {
	f := c.Formula
	allDay := product(f.AllDayWeight, a.Market.AllDay.String())
	daytime := product(f.DaytimeWeight, a.Market.Daytime.String())
	return []Step{
		{
			Name:   lang.T("平均市場価格"),
			Sum:    allDay + " + " + daytime,
			Result: Fixed(c.MarketPrice, 2),
		},
		{
			Name:   lang.T("市場価格の単価"),
			Sum:    fmt.Sprintf("(%s − %s) × %s", c.MarketPrice, f.MarketBase, f.MarketFactor),
			Result: Fixed(c.Market, 2),
		},
	}
}

func islandStep(c billing.ClassAdjustment) Step {
	f := c.Formula
	return Step{
		Name:   lang.T("離島の単価"),
		Sum:    fmt.Sprintf("(%s − %s) × %s ÷ 1,000", Number(c.IslandPrice), Number(f.IslandBase), f.IslandUnit),
		Result: Fixed(c.Island, 2),
	}
}

func product(weight fmt.Stringer, price string) string { return weight.String() + " × " + price }
