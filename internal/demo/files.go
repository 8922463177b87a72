package demo

import (
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"mypage/billing"
)

// startOf returns the day that a site's supply began, which is never before its plan had prices.
func (f *filler) startOf(s site) billing.Date {
	return max((f.today.Month() - s.months + 1).First(), billing.DefaultCatalog().Plan(s.plan).Versions[0].From)
}

func (f *filler) contractsFile() []byte {
	file := []byte("customer_number,name,kana,email,phone,postal_code,address,site_name,supply_point,plan,size,measured,start_on,end_on,reading_day,payment,paper_statement," +
		"bank_code,branch_code,account_type,account_number,account_holder,last_plan_change,previous_plan,main_supply_point\n")
	everyone := append(Personas(), background...)
	for n, s := range sites {
		i := slices.IndexFunc(everyone, func(p Persona) bool { return p.Key == s.customer })
		who, size, end, changed, main := everyone[i], "", "", ",", ""
		if s.size > 0 {
			size = fmt.Sprint(s.size)
		}
		switch {
		case s.customer == "electric":
			changed = fmt.Sprint((f.today.Month() - 5).First(), ",lv-standard-c")
		case s.customer == "hotel":
			changed = fmt.Sprint(billing.FiscalYear(f.today).From, ",hv-business-tou")
		case s.plan == "hv-temp-power-small":
			end = (f.today.Month() + 4).First().String()
		case s.plan == "hv-reserve-line":
			main = SupplyPoint(slices.IndexFunc(sites, func(other site) bool { return other.name == "本社" }))
		}
		account := fmt.Sprintf("9999,001,1,%07d,%s", 1000+i, who.Kana)
		if s.payment == billing.Slip {
			account = ",,,,"
		}
		file = fmt.Appendf(file, "D%04d,%s,%s,%s,011-000-%04d,%s,%s,%s,%s,%s,%s,%t,%s,%s,1,%s,%t,%s,%s,%s\n", i+1, who.Name, who.Kana, who.Email(), i+1, s.postalCode, s.address, s.name,
			SupplyPoint(n), s.plan, size, s.size == 0, f.startOf(s), end, s.payment, s.payment == billing.Slip, account, changed, main)
	}
	return file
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

func appendPrices(file []byte, m billing.Month, class billing.Class) []byte {
	swing := int64(max(m%14, 14-m%14)) * 17
	adjustment := decimal.New(sampleSen[class].adjustment+swing, -2)
	subsidy := decimal.Zero
	if season := m.OfYear(); season == time.February || season == time.March || season == time.September {
		subsidy = decimal.New(sampleSen[class].subsidy, -2)
	}
	return fmt.Appendf(file, "%s,%s,%s,%s,3.98,yes\n", m, class, adjustment, subsidy)
}

// powerFactor makes up the nth site's power factor for a month.
func powerFactor(n int, m billing.Month) int { return 100 - (int(m)+n)%4 - n%3*3 }

func (f *filler) powerFactorsFile() []byte {
	file := []byte(powerFactorsHeader)
	for n, s := range sites {
		for m := f.startOf(s).Month(); m < f.today.Month() && billing.DefaultCatalog().Plan(s.plan).PowerFactor; m++ {
			file = fmt.Appendf(file, "%s,%s,%d\n", SupplyPoint(n), m, powerFactor(n, m))
		}
	}
	return file
}

func (f *filler) readingsFile() []byte {
	file := ReadingsHeader()
	for n, s := range sites {
		for d := f.startOf(s); d < f.today; d++ {
			day := s.day(n, d)
			switch {
			case (s.customer == "flooded" || s.customer == "relieved") && d >= f.flood() && (s.customer == "flooded" || d < f.flood()+24):
				day = billing.DayReadings{}
			case s.name == "冷蔵庫" && d == (f.today.Month()-1).Day(12):
				day[20], day[21], day[22] = billing.Missing, billing.Missing, billing.Missing // holds a bill, for staff to find
			}
			file = AppendDay(file, SupplyPoint(n), d, qualityOn(f.today, d), day)
		}
	}
	return file
}

// flood is the day of the fictional disaster.
func (f *filler) flood() billing.Date { return (f.today.Month() - 2).Day(18) }

// SettingsFile gives the demo a fictional consignor and emission factor.
const SettingsFile = `# The demo's settings. The bank, its account and the emission factor are fictional.
[bank]
consignor_code = "0000012345"
consignor_name = "ｷﾀｱｶﾘﾃﾞﾝﾘﾖｸ(ｶ"
bank_code = "9999"
bank_name = "ｶｸｳ"
branch_code = "001"
branch_name = "ﾎﾝﾃﾝ"
account_type = "1"
account_number = "0000001"

[[co2]]
fiscal_year = 2020
grams_per_kwh = 500
`
