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

// yenFlag is a price as people write it, with or without separators.
type yenFlag struct{ value decimal.Decimal }

func (f *yenFlag) UnmarshalText(text []byte) error {
	var ok bool
	if f.value, ok = jptext.Decimal(string(text)); !ok {
		return fmt.Errorf("%q is not a number", text)
	}
	return nil
}

type adjustmentCommand struct {
	planFileFlag
	Month billing.Month `required:"" placeholder:"YYYY-MM" help:"The bill month. Its window is the third to fifth months before."`
	Crude yenFlag       `required:"" placeholder:"N" help:"Crude oil over the window, in yen per kilolitre."`
	LNG   yenFlag       `name:"lng" required:"" placeholder:"N" help:"LNG, in yen per tonne."`
	Coal  yenFlag       `required:"" placeholder:"N" help:"Coal, in yen per tonne."`
	JEPX  []string      `name:"jepx" required:"" sep:"none" placeholder:"FILE" help:"A JEPX spot summary. Give two when the window crosses 1 April."`
	JSON  bool          `name:"json" help:"Write the unit prices and the working as JSON."`
}

// withFile opens a file for the length of fn.
func withFile(path string, fn func(table.Source) error) error {
	source, closer, err := table.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(fn(source), closer.Close())
}

func (c *adjustmentCommand) Run(h *host) error {
	catalog, err := c.catalog()
	if err != nil {
		return err
	}
	spot := billing.SpotPrices{}
	for _, path := range c.JEPX {
		if err := withFile(path, func(source table.Source) error { return jepx.ReadInto(spot, source) }); err != nil {
			return err
		}
	}
	a, err := catalog.Adjust(c.Month, billing.FuelPrices{Crude: c.Crude.value, LNG: c.LNG.value, Coal: c.Coal.value}, spot)
	if _, gap := errors.AsType[*billing.MarketGapError](err); gap {
		return fmt.Errorf("%w. Add the JEPX file that has them, or enter the published unit prices with `mypage import prices`", err)
	} else if err != nil {
		return err
	}
	if c.JSON {
		return json.NewEncoder(h.stdout).Encode(adjustmentAnswer{a.Month, unitPrice(a, billing.Low), unitPrice(a, billing.High), unitPrice(a, billing.ExtraHigh), a})
	}
	h.printf("Bill month %s, before subsidy. %s", a.Month, display.AdjustmentBasis(a).EN)
	for _, class := range a.Classes {
		h.printf("\n%s: %s yen per kWh", class.Formula.Class, class.UnitPrice.StringFixed(2))
		for _, step := range display.AdjustmentSteps(a, class) {
			h.printf("  %-20s %10s = %s", step.Name.EN, step.Result, step.Sum)
		}
	}
	return nil
}

type adjustmentAnswer struct {
	Month     billing.Month       `json:"month"`
	Low       string              `json:"low,omitempty"`
	High      string              `json:"high,omitempty"`
	ExtraHigh string              `json:"extra_high,omitempty"`
	Working   *billing.Adjustment `json:"working"`
}

func unitPrice(a *billing.Adjustment, class billing.Class) string {
	for _, c := range a.Classes {
		if c.Formula.Class == class {
			return c.UnitPrice.StringFixed(2)
		}
	}
	return ""
}
