// Package slipcode makes and reads the barcode by which convenience stores take a payment: 44 digits in GS1-128.
package slipcode

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"github.com/boombuler/barcode/code128"
)

// MaxYen is the most that a store takes.
const MaxYen = 300_000

// NoLastDay is the last day of a slip that a store takes at any time.
const NoLastDay = "999999"

// identifier opens every such code.
const identifier = "91"

const length = 44

// Code is what a barcode says.
type Code struct {
	// Issuer has 6 digits and Company 5, both given by the collection agent. Own has 16 of our choosing.
	Issuer, Company, Own string
	Reissued             int
	// LastDay is YYMMDD, or NoLastDay.
	LastDay string
	// Stamp is set if the receipt needs a revenue stamp.
	Stamp bool
	Yen   int64
}

// Digits returns all 44.
func (c Code) Digits() string {
	stamp := 0
	if c.Stamp {
		stamp = 1
	}
	digits := fmt.Sprintf("%s%s%s%s%d%s%d%06d",
		identifier, c.Issuer, c.Company, c.Own, min(c.Reissued, 9), c.LastDay, stamp, c.Yen)
	return digits + checkDigit(digits)
}

// checkDigit weighs the digits by 3, 1, 3… from the right.
func checkDigit(digits string) string {
	sum := 0
	for i := range len(digits) {
		weight := 3 - 2*(i%2)
		sum += weight * int(digits[len(digits)-1-i]-'0')
	}
	return strconv.Itoa((10 - sum%10) % 10)
}

// Lines returns the digits as they are printed under the bars.
func (c Code) Lines() [2]string {
	d := c.Digits()
	return [2]string{
		"(" + d[:2] + ")" + d[2:8] + "-" + d[8:30],
		d[30:36] + "-" + d[36:37] + "-" + d[37:43] + "-" + d[43:],
	}
}

var punctuation = strings.NewReplacer("EAN", "", "(", "", ")", "", "-", "", " ", "")

// Parse reads the digits, bare, as printed or after EAN, and reports whether they are a code with its check digit.
func Parse(text string) (Code, bool) {
	d := punctuation.Replace(strings.ToUpper(text))
	if len(d) != length || strings.Trim(d, "0123456789") != "" {
		return Code{}, false
	}
	yen, _ := strconv.ParseInt(d[37:43], 10, 64) // all digits
	c := Code{
		Issuer:   d[2:8],
		Company:  d[8:13],
		Own:      d[13:29],
		Reissued: int(d[29] - '0'),
		LastDay:  d[30:36],
		Stamp:    d[36] == '1',
		Yen:      yen,
	}
	return c, c.Digits() == d
}

// A symbol is measured in modules, each the width of its thinnest bar.
const (
	// Margin is the blank on either side.
	Margin = 10
	// Width is that of a start, FNC1, 22 pairs of digits, a check character and a stop, with the margins.
	Width = Margin + 25*11 + 13 + Margin
)

// Bar is a dark one. It starts so far from the left edge of the margin.
type Bar struct{ From, Width int }

// Bars draws the code.
func (c Code) Bars() ([]Bar, error) {
	symbol, err := code128.Encode(string(code128.FNC1) + c.Digits())
	if err != nil {
		return nil, fmt.Errorf("encode the barcode: %w", err)
	}
	var bars []Bar
	wasDark := false
	for x := range symbol.Bounds().Dx() {
		isDark := color.GrayModel.Convert(symbol.At(x, 0)) == color.Gray{}
		if isDark && !wasDark {
			bars = append(bars, Bar{From: Margin + x})
		}
		if isDark {
			bars[len(bars)-1].Width++
		}
		wasDark = isDark
	}
	return bars, nil
}
