package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/jepx"
	"mypage/internal/format/table"
	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
)

type adjustmentCommand struct {
	planFileFlag
	Month billing.Month `required:"" placeholder:"YYYY-MM" help:"${adjustment_month_help}"`
	Crude yenFlag       `required:"" placeholder:"N" help:"Crude oil over the window, in yen per kilolitre."`
	LNG   yenFlag       `name:"lng" required:"" placeholder:"N" help:"LNG, in yen per tonne."`
	Coal  yenFlag       `required:"" placeholder:"N" help:"Coal, in yen per tonne."`
	JEPX  []string      `name:"jepx" required:"" sep:"none" placeholder:"FILE" help:"${adjustment_jepx_help}"`
	JSON  bool          `name:"json" help:"Write the unit prices and the working as JSON."`
}

// yenFlag is a price as people write it, with or without separators.
type yenFlag struct{ value decimal.Decimal }

func (f *yenFlag) UnmarshalText(text []byte) error {
	value, ok := jptext.Decimal(string(text))
	if !ok {
		return fmt.Errorf("%q is not a number", text)
	}
	f.value = value
	return nil
}

func (c *adjustmentCommand) Run(h *host) error {
	catalog, err := c.catalog(h)
	if err != nil {
		return err
	}
	spot, err := readSpotPrices(h, c.JEPX)
	if err != nil {
		return err
	}
	fuel := billing.FuelPrices{Crude: c.Crude.value, LNG: c.LNG.value, Coal: c.Coal.value}
	adjustment, err := catalog.Adjust(c.Month, fuel, spot)
	if _, gap := errors.AsType[*billing.MarketGapError](err); gap {
		const cure = "Add the JEPX file that has them, or enter the published unit prices with `mypage import prices`"
		return fmt.Errorf("%w. %s", err, cure)
	}
	if err != nil {
		return err
	}
	if c.JSON {
		return json.NewEncoder(h.stdout).Encode(answerOf(adjustment))
	}
	printWorking(h, adjustment)
	return nil
}

func readSpotPrices(h *host, paths []string) (billing.SpotPrices, error) {
	spot := billing.SpotPrices{}
	for _, path := range paths {
		err := table.WithFile(h, path, func(source table.Source) error { return jepx.ReadInto(spot, source) })
		if err != nil {
			return nil, err
		}
	}
	return spot, nil
}

func printWorking(h *host, a *billing.Adjustment) {
	h.printf("Bill month %s, before subsidy. %s", a.Month, display.AdjustmentBasis(a).EN)
	for _, class := range a.Classes {
		h.printf("\n%s: %s yen per kWh", class.Formula.Class, class.UnitPrice.StringFixed(2))
		for _, step := range display.AdjustmentSteps(a, class) {
			h.printf("  %-20s %10s = %s", step.Name.EN, step.Result, step.Sum)
		}
	}
}

type adjustmentAnswer struct {
	Month     billing.Month       `json:"month"`
	Low       string              `json:"low,omitempty"`
	High      string              `json:"high,omitempty"`
	ExtraHigh string              `json:"extra_high,omitempty"`
	Working   *billing.Adjustment `json:"working"`
}

func answerOf(a *billing.Adjustment) adjustmentAnswer {
	return adjustmentAnswer{
		Month:     a.Month,
		Low:       unitPrice(a, billing.Low),
		High:      unitPrice(a, billing.High),
		ExtraHigh: unitPrice(a, billing.ExtraHigh),
		Working:   a,
	}
}

func unitPrice(a *billing.Adjustment, class billing.Class) string {
	for _, c := range a.Classes {
		if c.Formula.Class == class {
			return c.UnitPrice.StringFixed(2)
		}
	}
	return ""
}
