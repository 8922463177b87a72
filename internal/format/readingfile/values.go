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

// unit is one of energy. The zero unit is not stated, and is read as kWh.
type unit int

const (
	wattHours unit = iota + 1
	kilowattHours
	megawattHours
)

func (u unit) String() string { return [...]string{"kWh", "Wh", "kWh", "MWh"}[u] }

// toKWh is how many places a number in the unit moves to the left.
func (u unit) toKWh() int32 { return [...]int32{0, -3, 0, 3}[u] }

// ParseKWh reads one half hour's energy, rounded to a Wh. A blank is Missing.
func ParseKWh(cell string) (wh billing.Wh, problem lang.Text) { return kilowattHours.parse(cell) }

func (u unit) parse(cell string) (wh billing.Wh, problem lang.Text) {
	if cell == "" {
		return billing.Missing, lang.Text{}
	}
	wh, isPlain := plainKWh(cell)
	switch {
	case isPlain && u.toKWh() == 0:
		return wh, lang.Text{}
	case isPlain && u == wattHours:
		return billing.Wh(wh.RoundKWh()), lang.Text{}
	}
	number, ok := jptext.Decimal(cell)
	kwh := number.Shift(u.toKWh())
	switch {
	case !ok:
		return billing.Missing, lang.F(
			"「%s」は数値として読めません。kWhを 0.25 の形で書くか、欠測なら空欄にしてください。",
			table.Excerpt(cell))
	case kwh.IsNegative():
		return billing.Missing, lang.F("「%s」はマイナスです。使用量は0以上にしてください。", table.Excerpt(cell))
	case kwh.GreaterThan(decimal.NewFromInt(maxKWh)):
		return billing.Missing, lang.F("「%s」は30分の使用量として大きすぎます。単位と列を確かめてください。",
			table.Excerpt(cell))
	}
	return billing.Wh(kwh.Shift(3).Round(0).IntPart()), lang.Text{}
}

// whPerLastDigit is by the number of decimals.
var whPerLastDigit = [...]billing.Wh{1000, 100, 10, 1}

// plainKWh is the quick way for what nearly every cell holds: digits with up to three decimals.
func plainKWh(cell string) (billing.Wh, bool) {
	const longest = 10
	var digits billing.Wh
	point := -1
	for i := range len(cell) {
		c := cell[i]
		switch {
		case c >= '0' && c <= '9':
			digits = digits*10 + billing.Wh(c-'0')
		case c == '.' && point < 0 && i > 0:
			point = i
		default:
			return 0, false
		}
	}
	decimals := 0
	if point >= 0 {
		decimals = len(cell) - point - 1
	}
	if len(cell) > longest || decimals >= len(whPerLastDigit) {
		return 0, false
	}
	wh := digits * whPerLastDigit[decimals]
	return wh, wh <= maxKWh*1000
}
