package demo

import (
	"math/rand/v2"
	"strconv"
	"time"

	"mypage/billing"
)

// shape gives a half hour's load, in percent of a site's scale. weather is 0 to 99 for the day.
type shape func(d billing.Date, hour int, weather int) int

// cold is how much heating each month wants, in percent.
var cold = [...]int{time.January: 100, 97, 76, 44, 18, 5, 0, 0, 5, 28, 60, 90}

// coldOn blends the months, so that the seasons have no steps.
func coldOn(d billing.Date) int {
	m := (d - 15).Month()
	into := int(d - m.Day(16))
	return (cold[m.OfYear()]*(31-into) + cold[(m+1).OfYear()]*into) / 31
}

func dayOff(d billing.Date) bool { return billing.Calendar{}.IsBankHoliday(d) }

// householdHours and officeHours are in percent of a site's scale.
var (
	householdHours = [24]int{
		30, 27, 26, 26, 27, 38, 78, 96, 62, 42, 38, 40,
		46, 40, 38, 42, 58, 88, 112, 118, 108, 92, 68, 44,
	}
	officeHours = [...]int{7: 52, 82, 96, 98, 97, 86, 96, 95, 93, 90, 78, 56, 38}
)

func household(d billing.Date, hour, weather int) int {
	level := householdHours[hour]
	if dayOff(d) && hour >= 8 && hour < 17 {
		level += 30
	}
	return level * (78 + coldOn(d)*(40+weather/4)/100) / 100
}

func storageHeating(d billing.Date, hour, weather int) int {
	level := household(d, hour, weather) / 5
	if hour >= 23 || hour < 6 {
		level += 22 + coldOn(d)*(80+weather/3)/100
	}
	return level
}

func office(d billing.Date, hour, weather int) int {
	level := 24
	if !dayOff(d) && hour >= 7 && hour < 20 {
		level = officeHours[hour]
	}
	return level * (82 + coldOn(d)*(20+weather/8)/100) / 100
}

func plant(d billing.Date, hour, weather int) int {
	switch {
	case d.Weekday() == time.Sunday:
		return 38
	case hour >= 8 && hour < 18 && hour != 12:
		return 88 + coldOn(d)/12 + weather/25
	}
	return 56
}

func snowMelting(d billing.Date, hour, weather int) int {
	// Now and then the timer runs on into the hours that the contract forbids.
	if hour == 16 && d.Day() == 9 && coldOn(d) > 50 {
		return 100
	}
	allowed := hour < 16 || hour >= 21
	snowing := coldOn(d) > 50 && weather < coldOn(d)-30
	snowLies := hour < 9 || weather%2 == 0
	if snowing && allowed && snowLies {
		return 100
	}
	return 0
}

func standby(d billing.Date, hour, _ int) int {
	generatorIsDown := d.Month()%3 == 0 && d.Day() >= 10 && d.Day() <= 12
	if generatorIsDown && hour >= 8 && hour < 18 {
		return 100
	}
	return 0
}

func idle(billing.Date, int, int) int { return 0 }

// day makes a site's readings. The same site and day always give the same.
func (s site) day(n int, d billing.Date) (day billing.DayReadings) {
	weather := rand.New(rand.NewPCG(0, uint64(d))).IntN(100)
	noise := rand.New(rand.NewPCG(uint64(n), uint64(d)))
	spread := 12 // in percent; a small site's load is less steady
	if s.kw < 1000 {
		spread = 60
	}
	fullWh := s.kw * 5 // a hundredth of a kW gives 5 Wh in a half hour
	for slot := range day {
		loadPercent := billing.Wh(s.load(d, slot/2, weather))
		noisePercent := billing.Wh(100 - spread/2 + noise.IntN(spread+1))
		day[slot] = fullWh * loadPercent * noisePercent / 10_000
	}
	return day
}

// HomeDay returns a believable day of the nth home.
func HomeDay(n int, d billing.Date) billing.DayReadings {
	return site{load: household, kw: billing.Wh(35 + n%40)}.day(n, d)
}

// ReadingsHeader heads a file of a row per day.
func ReadingsHeader() []byte {
	header := []byte("supply_point,date,quality")
	for slot := range billing.SlotsPerDay {
		header = append(header, ',')
		header = append(header, billing.SlotTime(slot)...)
	}
	return append(header, '\n')
}

// AppendDay adds a row to such a file.
func AppendDay(file []byte, supplyPoint string, d billing.Date, quality string, day billing.DayReadings) []byte {
	file = append(file, supplyPoint+","+d.String()+","+quality...)
	for _, wh := range day {
		file = append(file, ',')
		if wh >= 0 {
			file = appendKWh(file, wh)
		}
	}
	return append(file, '\n')
}

// appendKWh writes the digits itself, as the benchmark's file has 150 million values.
func appendKWh(file []byte, wh billing.Wh) []byte {
	file = strconv.AppendInt(file, int64(wh/1000), 10)
	return append(file, '.', byte('0'+wh/100%10), byte('0'+wh/10%10), byte('0'+wh%10))
}
