package main

import (
	_ "embed" // for the script
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/demo"
)

//go:embed rate_engine.js
var rateEngineScript []byte

type hourlyYear struct {
	Year     int            `json:"year"`
	Wh       []billing.Wh   `json:"wh"`
	Holidays []billing.Date `json:"holidays"`
}

// perInterval is a time in nanoseconds.
type perInterval float64

func (p perInterval) String() string { return fmt.Sprintf("%.1f ns an interval", float64(p)) }

// comparePricing prices a year on a day-night plan here and in the npm rate engine, and checks that the bands agree.
func comparePricing(dir string) {
	year, readings, catalog := hourlyYear{Year: 2026}, billing.Readings{}, billing.DefaultCatalog()
	for d := billing.NewDate(year.Year, 1, 1); d.Month().Year() == year.Year; d++ {
		readings[d] = new(demo.HomeDay(0, d))
		for hour := range 24 {
			year.Wh = append(year.Wh, readings[d][2*hour]+readings[d][2*hour+1])
		}
		if (billing.Calendar{}).IsTariffHoliday(d) {
			year.Holidays = append(year.Holidays, d)
		}
	}
	var bands map[billing.Rate]billing.Wh
	prices, began, rounds := &billing.Prices{Adjustment: decimal.New(-273, -2), Subsidy: decimal.New(230, -2), Surcharge: decimal.New(398, -2)}, time.Now(), 0
	for ; time.Since(began) < 2*time.Second; rounds++ {
		bands = map[billing.Rate]billing.Wh{}
		for m := billing.NewMonth(year.Year, 1); m.Year() == year.Year; m++ {
			bill := get(catalog.Price(billing.Input{Service: billing.Service{Plan: "hv-business-tou", Size: 100}, Period: m.Span(), Readings: readings, Prices: prices, PowerFactor: 98, IssuedOn: m.Last() + 3}))
			for _, use := range bill.Segments[0].Bands {
				bands[use.Band] += use.Wh
			}
		}
	}
	ours := perInterval(time.Since(began)) / perInterval(rounds*2*len(year.Wh))

	script := filepath.Join(dir, "rate_engine.js")
	must(os.WriteFile(script, rateEngineScript, 0o600), os.WriteFile(filepath.Join(dir, "year.json"), get(json.Marshal(year)), 0o600))
	command("npm", "install", "--prefix", dir, "--ignore-scripts", "@bellawatt/electric-rate-engine@3.0.1")
	var theirs struct {
		Nanoseconds perInterval
		Day, Night  billing.Wh
	}
	must(json.Unmarshal(command("node", script).out, &theirs))
	if theirs.Day != bands[billing.RateDay] || theirs.Night != bands[billing.RateNight] {
		panic(fmt.Sprintf("the bands differ: %v against %+v", bands, theirs))
	}
	row("price a year, 12 bills (the bands agree to the Wh)", ours, theirs.Nanoseconds, fmt.Sprintf("%.0f times faster", theirs.Nanoseconds/ours))
}
