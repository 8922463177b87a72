package demo

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/settings"
)

// This file makes the files that a new demo is filled from.

// SettingsFile gives the demo a fictional consignor and emission factor.
const SettingsFile = `# The demo's settings. Every code and figure here is fictional.
` + settings.DemoTables + `
[[co2]]
fiscal_year = 2020
grams_per_kwh = 500
`

// startOf returns the day that a site's supply began, which is never before its plan had prices.
func (f *filler) startOf(s site) billing.Date {
	return max((f.today.Month() - s.months + 1).First(), s.pricedFrom())
}

var contractColumns = []string{
	"customer_number", "name", "kana", "email", "phone", "postal_code", "address", "site_name",
	"supply_point", "plan", "size", "measured", "start_on", "end_on", "reading_day", "payment", "paper_statement",
	"bank_code", "branch_code", "account_type", "account_number", "account_holder",
	"last_plan_change", "previous_plan", "main_supply_point",
}

func (f *filler) contractsFile() []byte {
	file := appendRow(nil, contractColumns)
	for n := range sites {
		cells := f.contractCells(n)
		var row []string
		for _, column := range contractColumns {
			row = append(row, cells[column])
		}
		file = appendRow(file, row)
	}
	return file
}

func appendRow(file []byte, cells []string) []byte {
	return append(file, strings.Join(cells, ",")+"\n"...)
}

// contractCells returns the nth site's row, by column.
func (f *filler) contractCells(n int) map[string]string {
	s := sites[n]
	everyone := append(Personas(), background...)
	i := slices.IndexFunc(everyone, func(p Persona) bool { return p.Key == s.customer })
	who := everyone[i]
	cells := map[string]string{
		"customer_number": fmt.Sprintf("D%04d", i+1),
		"name":            who.Name,
		"kana":            who.Kana,
		"email":           who.Email(),
		"phone":           fmt.Sprintf("011-000-%04d", i+1),
		"postal_code":     s.postalCode,
		"address":         s.address,
		"site_name":       s.name,
		"supply_point":    SupplyPoint(n),
		"plan":            s.plan,
		"measured":        strconv.FormatBool(s.size == 0),
		"start_on":        f.startOf(s).String(),
		"reading_day":     "1",
		"payment":         string(s.payment),
		"paper_statement": strconv.FormatBool(s.payment == billing.Slip),
	}
	if s.size > 0 {
		cells["size"] = fmt.Sprint(s.size)
	}
	if s.payment != billing.Slip {
		cells["bank_code"] = "9999"
		cells["branch_code"] = "001"
		cells["account_type"] = "1"
		cells["account_number"] = fmt.Sprintf("%07d", 1000+i)
		cells["account_holder"] = who.Kana
	}
	f.addStoryCells(cells, s)
	return cells
}

// addStoryCells gives a site the past or the ties that its persona's story needs.
func (f *filler) addStoryCells(cells map[string]string, s site) {
	switch {
	case s.customer == "electric":
		cells["last_plan_change"] = (f.today.Month() - 5).First().String()
		cells["previous_plan"] = "lv-standard-c"
	case s.customer == "hotel":
		cells["last_plan_change"] = billing.FiscalYear(f.today).From.String()
		cells["previous_plan"] = "hv-business-tou"
	case s.plan == "hv-temp-power-small":
		cells["end_on"] = (f.today.Month() + 4).First().String()
	case s.plan == "hv-reserve-line":
		headOffice := slices.IndexFunc(sites, func(other site) bool { return other.name == "本社" })
		cells["main_supply_point"] = SupplyPoint(headOffice)
	}
}

const (
	pricesHeader       = "month,class,adjustment,subsidy,surcharge,sample\n"
	powerFactorsHeader = "supply_point,month,power_factor\n"
)

// PricesFile makes up monthly prices, and marks them so.
func PricesFile(first, last billing.Month) []byte {
	file := []byte(pricesHeader)
	for m := first; m <= last; m++ {
		for _, class := range billing.Classes() {
			file = appendPrices(file, m, class)
		}
	}
	return file
}

// sampleSen are each class's lowest adjustment, and its subsidy in the months that have one.
var sampleSen = map[billing.Class]struct{ adjustment, subsidy int64 }{
	billing.Low:       {adjustment: -900, subsidy: 250},
	billing.High:      {adjustment: -450, subsidy: 130},
	billing.ExtraHigh: {adjustment: -440},
}

var subsidisedMonths = []time.Month{time.February, time.March, time.September}

func appendPrices(file []byte, m billing.Month, class billing.Class) []byte {
	swing := int64(max(m%14, 14-m%14)) * 17
	adjustment := decimal.New(sampleSen[class].adjustment+swing, -2)
	subsidy := decimal.Zero
	if slices.Contains(subsidisedMonths, m.OfYear()) {
		subsidy = decimal.New(sampleSen[class].subsidy, -2)
	}
	return fmt.Appendf(file, "%s,%s,%s,%s,3.98,yes\n", m, class, adjustment, subsidy)
}

// appendPowerFactor makes up a month's power factor, as that of the nth site.
func appendPowerFactor(file []byte, supplyPoint string, n int, m billing.Month) []byte {
	percent := 100 - (int(m)+n)%4 - n%3*3
	return fmt.Appendf(file, "%s,%s,%d\n", supplyPoint, m, percent)
}

func (f *filler) powerFactorsFile() []byte {
	file := []byte(powerFactorsHeader)
	for n, s := range sites {
		if !billing.DefaultCatalog().Plan(s.plan).PowerFactor {
			continue
		}
		for m := f.startOf(s).Month(); m < f.today.Month(); m++ {
			file = appendPowerFactor(file, SupplyPoint(n), n, m)
		}
	}
	return file
}

func (f *filler) readingsFile() []byte {
	file := ReadingsHeader()
	for n, s := range sites {
		for d := f.startOf(s); d < f.today; d++ {
			file = AppendDay(file, SupplyPoint(n), d, qualityOn(f.today, d), f.pastDay(n, d))
		}
	}
	return file
}

// relievedDays is how long the home that has had its relief used no power.
const relievedDays = 24

// pastDay returns the nth site's readings, as its story has them.
func (f *filler) pastDay(n int, d billing.Date) billing.DayReadings {
	s := sites[n]
	stillFlooded := s.customer == "flooded" || s.customer == "relieved" && d < f.flood()+relievedDays
	if d >= f.flood() && stillFlooded {
		return billing.DayReadings{}
	}
	day := s.day(n, d)
	if s.name == "冷蔵庫" && d == (f.today.Month()-1).Day(12) {
		// The gap holds a bill, for staff to find.
		for slot := 20; slot <= 22; slot++ {
			day[slot] = billing.Missing
		}
	}
	return day
}

// flood is the day of the fictional disaster.
func (f *filler) flood() billing.Date { return (f.today.Month() - 2).Day(18) }
