// Package display puts amounts, dates and billing terms into words, in every
// language, for pages, mail, documents and commands alike.
package display

import (
	"strconv"
	"strings"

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
		return lang.F("−%s円", unsigned)
	}
	return lang.F("%s円", number)
}

// Yen writes whole yen.
func Yen(n int64) lang.Text { return money(Int(n)) }

// SignedYen writes a difference, with its sign.
func SignedYen(n int64) lang.Text {
	if n > 0 {
		return lang.F("+%s", Yen(n))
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
		return lang.T("1日")
	}
	return lang.F("%d日", n)
}

// SupplyPoint groups the 22 digits as the grid prints them.
func SupplyPoint(number string) lang.Text {
	if len(number) != 22 {
		return lang.Same(number)
	}
	groups := []string{number[:2], number[2:6], number[6:10], number[10:14], number[14:18], number[18:]}
	return lang.Same(strings.Join(groups, "-"))
}

// YesNo writes whether something is taken or applies.
func YesNo(yes bool) lang.Text {
	if yes {
		return lang.T("あり")
	}
	return lang.T("なし")
}

// Language names a language of the portal.
func Language(l lang.Lang) lang.Text {
	switch l {
	case lang.JA:
		return lang.T("日本語")
	case lang.EN:
		return lang.T("英語")
	}
	return lang.Same(l.OwnName())
}
