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

func TestAnAddressMayHaveACarriersDotsButNoKana(t *testing.T) {
	for typed, want := range map[string][2]bool{
		"a..b@docomo.example": {true, true},
		"a.@docomo.example":   {true, true},
		"ａ＠example.jp":        {true, true},
		"たろう@example.jp":      {false, true},
		"..@example.jp":       {false, false},
		"a@example..jp":       {false, false},
		"a b@example.jp":      {false, false},
		"example.jp":          {false, false},
	} {
		_, asNew := jptext.ValidEmail(typed)
		_, asStored := jptext.StoredEmail(typed)

		if got := [2]bool{asNew, asStored}; got != want {
			t.Errorf("%s, as new and as stored: got %v, want %v", typed, got, want)
		}
	}
}
