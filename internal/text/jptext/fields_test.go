package jptext_test

import (
	"testing"

	"mypage/internal/text/jptext"
)

func TestAPostalCodeHasSevenDigits(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.PostalCode, map[string]string{
		"〒０６０ー０００１": "060-0001",
		"0600001":   "060-0001",
		"600001":    refused,
		"060-000A":  refused,
	})
}

func TestATelephoneNumberIsNationalAndKeepsItsGroups(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.Phone, map[string]string{
		"（０１１）０００ー００００":    "011-000-0000",
		"+81 90 0000 0000": "090-0000-0000",
		"0110000000":       "0110000000",
		"011-000-000":      refused,
		"090-0000-00000":   refused,
		"111-000-0000":     refused,
		"":                 refused,
	})
}

func TestAnEmailAddressIsStoredInLowerCaseAndHalfWidth(t *testing.T) {
	t.Parallel()
	expectReads(t, jptext.ValidEmail, map[string]string{
		" Ｔａｒｏ＠Example.com ": "taro@example.com",
		"taro.example.com":   refused,
	})
}

func TestACodeGetsItsLeadingZerosBack(t *testing.T) {
	t.Parallel()
	fourDigits := func(typed string) (string, bool) { return jptext.Padded(typed, 4) }
	expectReads(t, fourDigits, map[string]string{
		"1":     "0001",
		"９９９９":  "9999",
		"12345": refused,
		"1a":    refused,
		"":      refused,
	})
}
