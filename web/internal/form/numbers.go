package form

import (
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"mypage/internal/text/display"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Int is a whole number. Its tag needs a min and a max.
func Int(to *int64, label lang.Text) *Field {
	show := func(n int64) lang.Text { return lang.Same(display.Int(n)) }
	f := single(to, label, jptext.Int, show).needing("min", "max").short("numeric")
	f.cure = func() lang.Text {
		lowest, highest := f.place.limit("min"), f.place.limit("max")
		return lang.F("%sから%sまでの整数で入力してください。", display.Int(lowest), display.Int(highest))
	}
	return f
}

// Yen is an amount. Its tag needs the rule yen, or a min and a max.
func Yen(to *int64, label lang.Text) *Field { return Int(to, label).In(lang.T("円")) }

// Decimal is a number that is not negative. The bounds are not tags, as the validator would compare floats.
func Decimal(to *decimal.Decimal, label lang.Text) *Field {
	read := func(typed string) (decimal.Decimal, bool) {
		number, ok := jptext.Decimal(typed)
		return number, ok && !number.IsNegative() && number.LessThan(decimalLimit)
	}
	show := func(number decimal.Decimal) lang.Text { return lang.Same(display.Number(number)) }
	return single(to, label, read, show).curedBy(lang.T("0以上の数で入力してください。")).short("decimal")
}

const mostFigures = 100

var (
	decimalLimit  = decimal.NewFromInt(9_999_999_999)
	largestFigure = decimal.NewFromInt(1_000_000)
)

// Figures is a list of numbers above 0, such as the output of each of several machines.
func Figures(to *[]decimal.Decimal, label lang.Text) *Field {
	return list(to, label, readFigures, display.Figures).
		curedBy(lang.F("0より大きい数を、空白で区切って%d個まで入力してください。", mostFigures)).
		Hint(lang.T("1台ずつ、空白で区切ります。例：15 7.5 7.5"))
}

func readFigures(typed string) (figures []decimal.Decimal, ok bool) {
	// A comma is left in its figure, as it may mark thousands.
	separates := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("、;；", r) }
	for word := range strings.FieldsFuncSeq(typed, separates) {
		figure, ok := jptext.Decimal(strings.TrimRight(word, ",，"))
		if !ok || !figure.IsPositive() || figure.GreaterThan(largestFigure) {
			return nil, false
		}
		figures = append(figures, figure)
	}
	return figures, len(figures) <= mostFigures
}
