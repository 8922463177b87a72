package display_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/text/display"
)

func TestALinesWorkingIsASumThatCanBeDoneByHand(t *testing.T) {
	t.Parallel()
	halfMonth := []billing.Factor{{Kind: billing.FactorShare, Num: 15, Den: 30}}
	byCurrent := billing.Line{Unit: billing.TenAmperes, Quantity: number("3"), UnitPrice: number("418")}
	withFixed := billing.Line{Unit: billing.KVA, Quantity: number("2"), UnitPrice: number("400"), Fixed: number("3000")}
	prorated := withFixed
	prorated.Factors = halfMonth

	expectJapanese(t, display.LineWorking(billing.Line{UnitPrice: number("110")}), "")
	expectJapanese(t, display.LineWorking(byCurrent), "418.00円 × 30 A ÷ 10 A")
	expectJapanese(t, display.LineWorking(withFixed), "3,000.00円 + 400.00円 × 2 kVA")
	expectJapanese(t, display.LineWorking(prorated), "（3,000.00円 + 400.00円 × 2 kVA） × 15日/30日")
}

func TestALineIsToTheSenOnlyWithinTheCharge(t *testing.T) {
	t.Parallel()
	expectJapanese(t, display.LineAmount(billing.Line{Kind: billing.LineBasic, Amount: number("1254")}), "1,254.00円")
	expectJapanese(t, display.LineAmount(billing.Line{Kind: billing.LineSurcharge, Amount: number("1254")}), "1,254円")
}

func TestATiersLineSaysWhichEnergyItIsFor(t *testing.T) {
	t.Parallel()
	line := billing.Line{Kind: billing.LineEnergy, Rate: billing.RateTier2, Above: 120, UpTo: 280}

	expectJapanese(t, display.LineTitle(line), "電力量料金（第2段階）")
	expectJapanese(t, display.LineWhy(line), "お使いになった電気のうち、120 kWh超 280 kWhまでの分です。")
}
