package display_test

import (
	"testing"

	"mypage/internal/text/display"
)

func TestMoneyIsGroupedInThreesWithATrueMinus(t *testing.T) {
	t.Parallel()
	expectJapanese(t, display.Yen(999), "999円")
	expectJapanese(t, display.Yen(1234567), "1,234,567円")
	expectJapanese(t, display.Yen(-100000), "−100,000円")
	expectJapanese(t, display.SignedYen(5), "+5円")
	expectJapanese(t, display.SignedYen(0), "0円")
	expectJapanese(t, display.Price(number("1234.5")), "1,234.50円")
}

func TestEnergyLosesADecimalFromTenKWh(t *testing.T) {
	t.Parallel()
	expectJapanese(t, display.Energy(9990), "9.99 kWh")
	expectJapanese(t, display.Energy(10000), "10.0 kWh")
}

func TestASupplyPointIsGroupedAsTheGridPrintsIt(t *testing.T) {
	t.Parallel()
	expectJapanese(t, display.SupplyPoint("0112345678901234567890"), "01-1234-5678-9012-3456-7890")
	expectJapanese(t, display.SupplyPoint("0112"), "0112")
}
