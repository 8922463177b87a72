package display

import (
	"time"

	"mypage/billing"
	"mypage/lang"
)

// Date writes a day with its year.
func Date(d billing.Date) lang.Text {
	if d.IsZero() {
		return lang.Same("—")
	}
	year, month, day := d.Start().Date()
	return lang.F("%d年%s%d日", year, ShortMonthName(month), day)
}

// FileDate writes a day for an operator: outside Japanese, as files and commands have it.
func FileDate(d billing.Date) lang.Text { return lang.Given(Date(d).JA, d.String()) }

// fileMonth is FileDate for a bill month.
func fileMonth(m billing.Month) lang.Text { return lang.Given(BillMonth(m).JA, m.String()) }

// LongDate writes a day with its year and weekday.
func LongDate(d billing.Date) lang.Text {
	return lang.F("date and weekday|%s（%s）", Date(d), Weekday(d))
}

// Day writes a day without its year.
func Day(d billing.Date) lang.Text {
	_, month, day := d.Start().Date()
	return lang.F("%s%d日", ShortMonthName(month), day)
}

// Moment writes a date and time in Japan.
func Moment(t time.Time) lang.Text {
	clock := t.In(billing.Japan()).Format("15:04")
	return lang.F("date and time|%s %s", Date(billing.DateOf(t)), clock)
}

// Stamp writes a date and time in Japan to the second, for receipts.
func Stamp(t time.Time) lang.Text {
	clock := t.In(billing.Japan()).Format("15:04:05")
	return lang.F("%s %s（日本時間）", Date(billing.DateOf(t)), clock)
}

// Month writes a month with its year.
func Month(m billing.Month) lang.Text {
	return lang.F("%d年%s", m.Year(), MonthName(m.OfYear()))
}

// BillMonth writes a bill month.
func BillMonth(m billing.Month) lang.Text { return lang.F("%s分", Month(m)) }

// Span writes a run of days. Within one year, the year is written once.
func Span(s billing.Span) lang.Text {
	switch {
	case s.From == s.To:
		return Date(s.From)
	case s.From.Month().Year() == s.To.Month().Year():
		return lang.F("%d年%s〜%s", s.From.Month().Year(), Day(s.From), Day(s.To))
	}
	return lang.F("span of days|%s〜%s", Date(s.From), Date(s.To))
}

// Dues writes a bill's due date, or each of them with its amount.
func Dues(dues billing.Dues) lang.Text {
	if len(dues) == 1 {
		return Date(dues[0].On)
	}
	var words lang.Text
	for _, due := range dues {
		words = lang.List(words, lang.F("%s（%s）", Date(due.On), Yen(due.Yen)))
	}
	return words
}

// Weekday writes the day of the week, in short.
func Weekday(d billing.Date) lang.Text { return weekdays[d.Weekday()] }

// MonthName writes a month without a year.
func MonthName(m time.Month) lang.Text { return months[m].name }

// ShortMonthName writes a month as it stands in a date or under a chart.
func ShortMonthName(m time.Month) lang.Text { return months[m].short }

var weekdays = [...]lang.Text{
	time.Sunday:    lang.T("weekday|日"),
	time.Monday:    lang.T("weekday|月"),
	time.Tuesday:   lang.T("weekday|火"),
	time.Wednesday: lang.T("weekday|水"),
	time.Thursday:  lang.T("weekday|木"),
	time.Friday:    lang.T("weekday|金"),
	time.Saturday:  lang.T("weekday|土"),
}

var months = [...]struct{ name, short lang.Text }{
	time.January:   {name: lang.T("1月"), short: lang.T("short|1月")},
	time.February:  {name: lang.T("2月"), short: lang.T("short|2月")},
	time.March:     {name: lang.T("3月"), short: lang.T("short|3月")},
	time.April:     {name: lang.T("4月"), short: lang.T("short|4月")},
	time.May:       {name: lang.T("5月"), short: lang.T("short|5月")},
	time.June:      {name: lang.T("6月"), short: lang.T("short|6月")},
	time.July:      {name: lang.T("7月"), short: lang.T("short|7月")},
	time.August:    {name: lang.T("8月"), short: lang.T("short|8月")},
	time.September: {name: lang.T("9月"), short: lang.T("short|9月")},
	time.October:   {name: lang.T("10月"), short: lang.T("short|10月")},
	time.November:  {name: lang.T("11月"), short: lang.T("short|11月")},
	time.December:  {name: lang.T("12月"), short: lang.T("short|12月")},
}

// Dates lists days in order, with each run as a span.
func Dates(days []billing.Date) lang.Text {
	if len(days) == 0 {
		return lang.T("なし")
	}
	var spans []lang.Text
	for _, run := range runsOf(days) {
		spans = append(spans, Span(run))
	}
	return lang.List(spans...)
}

// runsOf gathers days that follow one another into spans.
func runsOf(days []billing.Date) []billing.Span {
	var runs []billing.Span
	for i, day := range days {
		if i > 0 && day == days[i-1]+1 {
			runs[len(runs)-1].To = day
			continue
		}
		runs = append(runs, billing.Span{From: day, To: day})
	}
	return runs
}

// SnowPeriod writes the three bill months from the first.
func SnowPeriod(first time.Month) lang.Text {
	third := (first+1)%12 + 1
	return lang.F("%s分〜%s分", MonthName(first), MonthName(third))
}
