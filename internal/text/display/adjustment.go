package display

import (
	"fmt"

	"mypage/billing"
	"mypage/lang"
)

// AdjustmentBasis gives the prices that a month's adjustment starts from.
func AdjustmentBasis(a *billing.Adjustment) lang.Text {
	return lang.F("%sの平均：原油 %s円/kL、LNG %s円/t、石炭 %s円/t。卸電力市場の北海道の価格は、全日 %s、8〜16時 %s。",
		Span(a.Market.Window), Number(a.Fuel.Crude), Number(a.Fuel.LNG), Number(a.Fuel.Coal), Price(a.Market.AllDay), Price(a.Market.Daytime))
}

// Step is one line of a calculation.
type Step struct {
	Name        lang.Text
	Sum, Result string
}

// AdjustmentSteps shows how one class's unit price comes about.
func AdjustmentSteps(a *billing.Adjustment, c billing.ClassAdjustment) []Step {
	f := c.Formula
	steps := []Step{
		{lang.T("平均燃料価格"), fmt.Sprintf("%s × %s + %s × %s + %s × %s",
			f.Crude, Number(a.Fuel.Crude), f.LNG, Number(a.Fuel.LNG), f.Coal, Number(a.Fuel.Coal)), Number(c.AverageFuel)},
		{lang.T("燃料費の単価"), fmt.Sprintf("(%s − %s) × %s ÷ 1,000", Number(c.AverageFuel), Number(f.FuelBase), f.FuelUnit), Fixed(c.Fuel, 2)},
	}
	if !f.MarketFactor.IsZero() {
		steps = append(steps,
			Step{lang.T("平均市場価格"), fmt.Sprintf("%s × %s + %s × %s", f.AllDayWeight, a.Market.AllDay, f.DaytimeWeight, a.Market.Daytime), Fixed(c.MarketPrice, 2)},
			Step{lang.T("市場価格の単価"), fmt.Sprintf("(%s − %s) × %s", c.MarketPrice, f.MarketBase, f.MarketFactor), Fixed(c.Market, 2)})
	}
	return append(steps, Step{lang.T("離島の単価"),
		fmt.Sprintf("(%s − %s) × %s ÷ 1,000", Number(c.IslandPrice), Number(f.IslandBase), f.IslandUnit), Fixed(c.Island, 2)})
}
