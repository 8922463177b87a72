package main

import (
	_ "embed" // for the script
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/demo"
)

//go:embed rate_engine.js
var rateEngineScript []byte

const pricedYear = 2026

// perInterval is a time in nanoseconds.
type perInterval float64

func (p perInterval) String() string { return fmt.Sprintf("%.1f ns an interval", float64(p)) }

// pricing is how fast an engine priced the year, and the energy that it found in each band.
type pricing struct {
	Nanoseconds perInterval
	Day, Night  billing.Wh
}

// comparePricing prices a year on a day-night plan here and in the npm rate engine, and checks that the bands agree.
func comparePricing(dir string) {
	readings := billing.Readings{}
	for d := billing.NewDate(pricedYear, 1, 1); d.Month().Year() == pricedYear; d++ {
		readings[d] = new(demo.HomeDay(0, d))
	}
	ours := priceHere(readings)
	theirs := priceInRateEngine(dir, readings)
	if theirs.Day != ours.Day || theirs.Night != ours.Night {
		panic(fmt.Sprintf("the bands differ: %+v against %+v", ours, theirs))
	}
	verdict := fmt.Sprintf("%.0f times faster", theirs.Nanoseconds/ours.Nanoseconds)
	row("price a year, 12 bills (the bands agree to the Wh)", ours.Nanoseconds, theirs.Nanoseconds, verdict)
}

func priceHere(readings billing.Readings) pricing {
	catalog := billing.DefaultCatalog()
	var bands map[billing.Rate]billing.Wh
	rounds := 0
	began := time.Now()
	for time.Since(began) < 2*time.Second {
		bands = priceYear(catalog, readings)
		rounds++
	}
	intervals := rounds * len(readings) * billing.SlotsPerDay
	return pricing{
		Nanoseconds: perInterval(time.Since(began)) / perInterval(intervals),
		Day:         bands[billing.RateDay],
		Night:       bands[billing.RateNight],
	}
}

var unitPrices = &billing.Prices{
	Adjustment: decimal.New(-273, -2),
	Subsidy:    decimal.New(230, -2),
	Surcharge:  decimal.New(398, -2),
}

func priceYear(catalog *billing.Catalog, readings billing.Readings) map[billing.Rate]billing.Wh {
	bands := map[billing.Rate]billing.Wh{}
	for m := billing.NewMonth(pricedYear, 1); m.Year() == pricedYear; m++ {
		bill := get(catalog.Price(billing.Input{
			Service:     billing.Service{Plan: "hv-business-tou", Size: 100},
			Period:      m.Span(),
			Readings:    readings,
			Prices:      unitPrices,
			PowerFactor: 98,
			IssuedOn:    m.Last() + 3,
		}))
		for _, use := range bill.Segments[0].Bands {
			bands[use.Band] += use.Wh
		}
	}
	return bands
}

func priceInRateEngine(dir string, readings billing.Readings) (theirs pricing) {
	script := filepath.Join(dir, "rate_engine.js")
	must(os.WriteFile(script, rateEngineScript, 0o600))
	must(os.WriteFile(filepath.Join(dir, "year.json"), get(json.Marshal(byHour(readings))), 0o600))
	command("npm", "install", "--prefix", dir, "--ignore-scripts", "@bellawatt/electric-rate-engine@3.0.1")
	must(json.Unmarshal(command("node", script).out, &theirs))
	return theirs
}

// hourlyYear is what the script reads, as the rate engine takes only hours.
type hourlyYear struct {
	Year     int            `json:"year"`
	Wh       []billing.Wh   `json:"wh"`
	Holidays []billing.Date `json:"holidays"`
}

func byHour(readings billing.Readings) hourlyYear {
	year := hourlyYear{Year: pricedYear}
	var calendar billing.Calendar
	for _, d := range slices.Sorted(maps.Keys(readings)) {
		for hour := range 24 {
			year.Wh = append(year.Wh, readings[d][2*hour]+readings[d][2*hour+1])
		}
		if calendar.IsTariffHoliday(d) {
			year.Holidays = append(year.Holidays, d)
		}
	}
	return year
}
