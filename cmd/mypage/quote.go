package main

import (
	"encoding/json"
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/format/quotecase"
	"mypage/internal/text/display"
)

type quoteCommand struct {
	planFileFlag
	JSON  bool     `name:"json" help:"Write one JSON object per line."`
	Cases []string `arg:"" name:"case.json" help:"The cases to price."`
}

func (quoteCommand) Help() string {
	return `A case is a JSON object. No locks or eligibility rules apply.

    plan, size        plan id; A, kVA or kW as the plan has it
    earlier_demands   in place of size: up to 11 earlier demands in kW
    period, supply    {from, to}; supply only where it is shorter
    readings or kwh   a readings file beside the case, or a total
    prices            {adjustment, subsidy, surcharge}, as strings
    power_factor      percent; high and extra-high voltage
    issued_on         high and extra-high voltage
    payment           debit (default), card or slip
    paper_statement   true or false
    changes           [{on, plan, size}]
    surcharge_relief  percent
    snow              {minimum_from, detector}
    standby           {inspection_days, carry_over_days}
    reserve           {main_plan, other_voltage}
    disaster          {on, unusable: {size, until}}

For example:

    {"plan": "lv-standard-b", "size": 30, "kwh": 230,
     "period": {"from": "2026-02-01", "to": "2026-02-28"},
     "prices": {"adjustment": "-7.33", "subsidy": "4.5", "surcharge": "3.98"}}`
}

// Run goes on after a case that fails, as each stands alone.
func (c *quoteCommand) Run(h *host) error {
	catalog, err := c.catalog(h)
	if err != nil {
		return err
	}
	var failures []error
	for _, path := range c.Cases {
		failures = append(failures, c.quote(h, catalog, path))
	}
	return errors.Join(failures...)
}

type quoteAnswer struct {
	Case string `json:"case"`
	*billing.Bill
}

func (c *quoteCommand) quote(h *host, catalog *billing.Catalog, path string) error {
	in, err := quotecase.Load(h, path)
	if err != nil {
		return err
	}
	bill, err := catalog.Price(in)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if c.JSON {
		return json.NewEncoder(h.stdout).Encode(quoteAnswer{Case: path, Bill: bill})
	}
	h.printf("%s", path)
	printBill(h, bill)
	return nil
}

func printBill(h *host, bill *billing.Bill) {
	h.printf("%s, %s: %s", display.Month(bill.Month).EN, display.Span(bill.Supply).EN, display.KWh(bill.KWh).EN)
	for i, segment := range bill.Segments {
		size := display.ServiceSize(segment.Service, segment.Unit)
		h.printf("  [%d] %s  %s, %s", i+1, segment.Span, segment.Plan, size.EN)
	}
	for _, line := range bill.Lines {
		title := display.LineTitle(line).EN
		if len(bill.Segments) > 1 && line.Segment > 0 {
			title = fmt.Sprintf("[%d] %s", line.Segment, title)
		}
		h.printf("  %-42s %17s  %s", title, display.LineAmount(line).EN, display.LineWorking(line).EN)
	}
	h.printf("  %-42s %17s  of which tax %s; due on %s\n",
		"Total", display.Yen(bill.Total).EN, display.Yen(bill.Tax).EN, bill.DueOn)
}
