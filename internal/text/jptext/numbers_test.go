package jptext_test

import (
	"testing"

	"mypage/internal/text/jptext"
)

func TestANumberIsReadWithItsSignsAndADecimalCommaIsRefused(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.Decimal, map[string]string{
		"1,234.5": "1234.5",
		"￥１，２００":  "1200",
		"▲3.5円":   "-3.5",
		"− 2":     "-2",
		"1.5e3":   "1500",
		"1,5":     refused,
		"0,500":   refused,
		"12 34":   refused,
		"":        refused,
	})
}

func TestAWholeNumberHasNoFractionAndAtMostSixteenDigits(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.Int, map[string]string{
		"30.0":             "30",
		"30.5":             refused,
		"1e15":             "1000000000000000",
		"1000000000000001": refused,
	})
}
