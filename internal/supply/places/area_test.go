package places_test

import (
	"testing"

	"mypage/internal/supply/places"
	"mypage/internal/testapp/expect"
)

func TestHokkaidosPostalCodesStartWith00Or04To09(t *testing.T) {
	t.Parallel()
	for _, code := range []string{"001-0000", "040-0000", "099-0000", ""} {
		expect.Equal(t, code+" is outside", places.PostalCodeOutside(code), false)
	}
	for _, code := range []string{"010-0000", "039-0000", "100-0000"} {
		expect.Equal(t, code+" is outside", places.PostalCodeOutside(code), true)
	}
}

func TestAnAddressIsOutsideOnlyIfItNamesSomewhereElse(t *testing.T) {
	t.Parallel()
	for _, address := range []string{"函館市1", "北海道架空市1", "白石区本通1", "架空町1"} {
		expect.Equal(t, address+" is outside", places.AddressOutside(address), false)
	}
	for _, address := range []string{"東京都架空町1", "青森県架空町1", "仙台市1", "〒100-0001 千代田区1"} {
		expect.Equal(t, address+" is outside", places.AddressOutside(address), true)
	}
}

func TestAddressesAreOneButForSpellingAndWordsAfterTheNumber(t *testing.T) {
	t.Parallel()
	const home = "富良野市架空町1-2"
	for other, same := range map[string]bool{
		"北海道 富良野市 架空町１ー２":  true,
		"富良野市架空町1-2 見本ハイツ": true,
		"富良野市架空町1-23":      false,
		"富良野市架空町":          false,
		"":                 false,
	} {
		expect.Equal(t, other, places.SameAddress(home, other), same)
		expect.Equal(t, other+", turned about", places.SameAddress(other, home), same)
	}
}
