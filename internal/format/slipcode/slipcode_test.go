package slipcode_test

import (
	"testing"

	"mypage/internal/format/slipcode"
	"mypage/internal/testapp/expect"
)

// example is the worked one of the layout's description.
const example = "9191234501234567890123456789010103310123000" + "3"

var exampleCode = slipcode.Code{
	Issuer: "912345", Company: "01234", Own: "5678901234567890", Reissued: 1, LastDay: "010331", Yen: 123_000,
}

func TestACodeIsItsFieldsAndACheckDigit(t *testing.T) {
	expect.Equal(t, "digits", exampleCode.Digits(), example)
	expect.Equal(t, "as printed", exampleCode.Lines(),
		[2]string{"(91)912345-0123456789012345678901", "010331-0-123000-3"})
}

func TestOnlyAWholeCodeIsRead(t *testing.T) {
	lines := exampleCode.Lines()
	for _, text := range []string{example, "EAN" + example, lines[0] + " " + lines[1]} {
		code, ok := slipcode.Parse(text)
		expect.Equal(t, text, ok && code == exampleCode, true)
	}
	for _, text := range []string{example[:43], example[:43] + "4", "9.19123E+43", "92" + example[2:43] + "2"} {
		_, ok := slipcode.Parse(text)
		expect.Equal(t, text, ok, false)
	}
}

func TestTheBarsOpenWithStartCAndFNC1AndFillTheWidth(t *testing.T) {
	bars, err := exampleCode.Bars()

	expect.Allowed(t, "drawing", err)
	// In bars and spaces, start C is 2 1 1 2 3 2, and FNC1 is 4 1 1 1 3 1.
	expect.List(t, "the first bars", bars[:6],
		slipcode.Bar{From: 10, Width: 2}, slipcode.Bar{From: 13, Width: 1}, slipcode.Bar{From: 16, Width: 3},
		slipcode.Bar{From: 21, Width: 4}, slipcode.Bar{From: 26, Width: 1}, slipcode.Bar{From: 28, Width: 3})
	last := bars[len(bars)-1]
	expect.Equal(t, "the right margin", slipcode.Width-last.From-last.Width, 10)
}

func FuzzSlipCode(f *testing.F) {
	f.Add("EAN" + example)
	f.Fuzz(func(t *testing.T, text string) {
		code, ok := slipcode.Parse(text)
		if again, _ := slipcode.Parse(code.Digits()); ok && again != code {
			t.Errorf("%q is read as %+v, and that as %+v", text, code, again)
		}
	})
}
