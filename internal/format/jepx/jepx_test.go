package jepx_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/format/jepx"
	"mypage/internal/format/table"
	"mypage/internal/testapp/expect"
)

const header = "受渡日,時刻コード,システムプライス(円/kWh),エリアプライス北海道(円/kWh)\n"

func readInto(prices billing.SpotPrices, content string) error {
	return jepx.ReadInto(prices, table.Bytes("spot.csv", []byte(content)))
}

// priceAt gives the price of a half hour of 1 April 2026, or says why there is none.
func priceAt(prices billing.SpotPrices, slot int) string {
	price, listed := prices[billing.HalfHour{Day: billing.NewDate(2026, 4, 1), Slot: slot}]
	switch {
	case !listed:
		return "absent"
	case !price.Valid:
		return "blank"
	}
	return price.Decimal.String()
}

func TestHokkaidosPriceIsReadForEachHalfHour(t *testing.T) {
	prices := billing.SpotPrices{}

	err := readInto(prices, header+"2026/04/01,1,9.00,12.34\n2026/04/01,48,9.00,\n")

	expect.Allowed(t, "reading", err)
	expect.Equal(t, "the first", priceAt(prices, 0), "12.34")
	expect.Equal(t, "the second", priceAt(prices, 1), "absent")
	expect.Equal(t, "the last", priceAt(prices, 47), "blank")
}

func TestALaterFileFillsBlanksAndMayNotDisagree(t *testing.T) {
	prices := billing.SpotPrices{}
	expect.Allowed(t, "the first file", readInto(prices, header+"2026/04/01,1,9,12.34\n2026/04/01,2,9,\n"))

	expect.Allowed(t, "the same price", readInto(prices, header+"2026/04/01,1,9,12.340\n"))
	expect.Allowed(t, "blanks the other way", readInto(prices, header+"2026/04/01,1,9,\n2026/04/01,2,9,7\n"))
	err := readInto(prices, header+"2026/04/01,1,9,12.35\n")

	expect.List(t, "another price", formattest.Places(err), "2:price")
	expect.List(t, "prices", []string{priceAt(prices, 0), priceAt(prices, 1)}, "12.34", "7")
}

func TestAnImpossibleRowIsRefused(t *testing.T) {
	for file, place := range map[string]string{
		header + "2026/04/01,0,9,1\n":        "2:slot",
		header + "2026/04/01,49,9,1\n":       "2:slot",
		header + "2026/04/01,1,9,10000.01\n": "2:price",
		header + "2026/04/01,1,9\n":          "2:",
		"受渡日,時刻コード\n2026/04/01,1\n":          "1:",
	} {
		prices := billing.SpotPrices{}
		expect.List(t, file, formattest.Places(readInto(prices, file)), place)
		expect.Equal(t, "prices kept", len(prices), 0)
	}
}
