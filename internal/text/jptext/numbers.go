package jptext

import (
	"regexp"
	"strings"

	"github.com/shopspring/decimal"
)

// Commas count only as whole groups of three, so that a decimal comma is refused rather than misread.
var numberPattern = regexp.MustCompile(`^[-+]?(\d{1,18}|[1-9]\d{0,2}(,\d{3}){1,5})?(\.\d{0,30})?([eE][-+]?\d{1,2})?$`)

// CP932 has its yen sign where ASCII has the backslash.
var signs = strings.NewReplacer("▲", "-", "△", "-", "ー", "-", "¥", "", `\`, "", "円", "")

// Decimal reads a number, with thousands separators, any kind of minus, or a yen sign.
func Decimal(s string) (decimal.Decimal, bool) {
	s = strings.TrimSpace(signs.Replace(Narrow(s)))
	if unsigned, ok := strings.CutPrefix(s, "- "); ok {
		s = "-" + unsigned
	}
	if !numberPattern.MatchString(s) {
		return decimal.Zero, false
	}
	d, err := decimal.NewFromString(strings.ReplaceAll(s, ",", ""))
	if err != nil {
		return decimal.Zero, false
	}
	return d, true
}

var largestInt = decimal.New(1, 15)

// Int reads a whole number as Decimal does.
func Int(s string) (int64, bool) {
	d, ok := Decimal(s)
	if !ok || !d.IsInteger() || d.Abs().GreaterThan(largestInt) {
		return 0, false
	}
	return d.IntPart(), true
}
