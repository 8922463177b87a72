// Package display puts amounts, dates and billing terms into words, in both
// languages, for pages, mail, documents and commands alike.
package display

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/lang"
)

// Int writes a number with thousands separators.
func Int[T ~int | ~int64](n T) string { return group(strconv.FormatInt(int64(n), 10)) }

// Fixed writes a number with thousands separators and this many decimals.
func Fixed(d decimal.Decimal, places int32) string { return group(d.StringFixed(places)) }

// Number writes a number with thousands separators and the decimals it needs.
func Number(d decimal.Decimal) string { return group(d.String()) }

func group(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	end := strings.IndexByte(digits+".", '.')
	for at := end - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	if negative {
		return "−" + digits
	}
	return digits
}

func money(number string) lang.Text {
	if unsigned, negative := strings.CutPrefix(number, "−"); negative {
		return lang.T(number+"円", "−¥"+unsigned)
	}
	return lang.T(number+"円", "¥"+number)
}

// Yen writes whole yen.
func Yen(n int64) lang.Text { return money(Int(n)) }

// SignedYen writes a difference, with its sign.
func SignedYen(n int64) lang.Text {
	if n > 0 {
		return lang.F("+%s", "+%s", Yen(n))
	}
	return Yen(n)
}

// Price writes yen with two decimals.
func Price(d decimal.Decimal) lang.Text { return money(Fixed(d, 2)) }

// KWh writes whole kWh.
func KWh(n int64) lang.Text { return lang.Same(Int(n) + " kWh") }

// Energy writes metered energy, with no more decimals than its size calls for.
func Energy(wh billing.Wh) lang.Text {
	if wh < 10_000 {
		return lang.Same(Fixed(wh.KWh(), 2) + " kWh")
	}
	return lang.Same(Fixed(wh.KWh(), 1) + " kWh")
}

// Size writes a contract size.
func Size(size int64, unit billing.Unit) lang.Text { return lang.Same(Int(size) + " " + string(unit)) }

// Days writes a count of days.
func Days[T ~int | ~int64](n T) lang.Text {
	if n == 1 {
		return lang.T("1日", "1 day")
	}
	return lang.F("%d日", "%d days", n)
}

// Date writes a day with its year.
func Date(d billing.Date) lang.Text {
	if d.IsZero() {
		return lang.Same("—")
	}
	return layout(d.Start(), "2006年1月2日", "2 Jan 2006")
}

// Weekday writes the day of the week, in short.
func Weekday(d billing.Date) lang.Text {
	return lang.T(string([]rune("日月火水木金土")[d.Weekday()]), d.Weekday().String()[:3])
}

// LongDate writes a day with its year and weekday.
func LongDate(d billing.Date) lang.Text {
	return lang.F("%s（%s）", "%[2]s %[1]s", Date(d), Weekday(d))
}

// Day writes a day without its year.
func Day(d billing.Date) lang.Text { return layout(d.Start(), "1月2日", "2 Jan") }

// Moment writes a date and time in Japan.
func Moment(t time.Time) lang.Text { return layout(t, "2006年1月2日 15:04", "2 Jan 2006, 15:04") }

// Stamp writes a date and time in Japan to the second, for receipts.
func Stamp(t time.Time) lang.Text {
	return layout(t, "2006年1月2日 15:04:05（日本時間）", "2 Jan 2006, 15:04:05 Japan time")
}

// Month writes a month with its year.
func Month(m billing.Month) lang.Text {
	return layout(m.First().Start(), "2006年1月", "January 2006")
}

// BillMonth writes a bill month.
func BillMonth(m billing.Month) lang.Text { return lang.F("%s分", "%s", Month(m)) }

// MonthName writes a month without a year.
func MonthName(m time.Month) lang.Text { return lang.T(fmt.Sprintf("%d月", m), m.String()) }

// Span writes a run of days.
func Span(s billing.Span) lang.Text {
	switch {
	case s.From == s.To:
		return Date(s.From)
	case s.From.Month().Year() == s.To.Month().Year():
		return lang.T(Date(s.From).JA+"〜"+Day(s.To).JA, Day(s.From).EN+" – "+Date(s.To).EN)
	}
	return lang.F("%s〜%s", "%s – %s", Date(s.From), Date(s.To))
}

func layout(t time.Time, ja, en string) lang.Text {
	t = t.In(billing.Japan())
	return lang.T(t.Format(ja), t.Format(en))
}

// SupplyPoint groups the 22 digits as the grid prints them.
func SupplyPoint(number string) lang.Text {
	if len(number) != 22 {
		return lang.Same(number)
	}
	return lang.Same(strings.Join([]string{number[:2], number[2:6], number[6:10], number[10:14], number[14:18], number[18:]}, "-"))
}

// YesNo writes whether something is taken or applies.
func YesNo(yes bool) lang.Text {
	if yes {
		return lang.T("あり", "Yes")
	}
	return lang.T("なし", "No")
}

// Dues writes a bill's due date, or each of them with its amount.
func Dues(dues billing.Dues) (words lang.Text) {
	if len(dues) == 1 {
		return Date(dues[0].On)
	}
	for _, due := range dues {
		words = lang.List(words, lang.F("%s（%s）", "%s (%s)", Date(due.On), Yen(due.Yen)))
	}
	return words
}
