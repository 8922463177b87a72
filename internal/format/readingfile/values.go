package readingfile

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// maxKWh is twice what the largest contract could use in a half hour.
const maxKWh = 2_000_000

// ParseKWh reads one half hour's energy, rounded to a Wh. A blank is Missing.
func ParseKWh(cell string) (billing.Wh, lang.Text) {
	if cell == "" {
		return billing.Missing, lang.Text{}
	}
	if wh, ok := plainKWh(cell); ok {
		return wh, lang.Text{}
	}
	kwh, ok := jptext.Decimal(cell)
	switch {
	case !ok:
		return billing.Missing, lang.F("「%s」は数値として読めません。kWhを 0.25 の形で書くか、欠測なら空欄にしてください。", table.Excerpt(cell))
	case kwh.IsNegative():
		return billing.Missing, lang.F("「%s」はマイナスです。使用量は0以上にしてください。", cell)
	case kwh.GreaterThan(decimal.NewFromInt(maxKWh)):
		return billing.Missing, lang.F("「%s」は30分の使用量として大きすぎます。単位と列を確かめてください。", cell)
	}
	return billing.Wh(kwh.Shift(3).Round(0).IntPart()), lang.Text{}
}

// plainKWh is the quick way for what nearly every cell holds: digits with up to three decimals.
func plainKWh(cell string) (billing.Wh, bool) {
	var n billing.Wh
	point := -1
	for i := range len(cell) {
		if c := cell[i]; c >= '0' && c <= '9' {
			n = n*10 + billing.Wh(c-'0')
		} else if c == '.' && point < 0 && i > 0 {
			point = i
		} else {
			return 0, false
		}
	}
	places := 0
	if point >= 0 {
		places = len(cell) - point - 1
	}
	if len(cell) > 10 || places > 3 {
		return 0, false
	}
	n *= [...]billing.Wh{1000, 100, 10, 1}[places]
	return n, n <= maxKWh*1000
}
