package billing_test

import (
	"testing"

	"mypage/billing"
)

func TestAdjustmentAndSubsidyAreTwoLinesOnTheBillsKWh(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Changes = []billing.Change{{On: day("2026-06-16"), Size: 40}}
	use(in, "2026-06-01 12:00", 30_000)
	use(in, "2026-06-30 12:00", 70_000)
	in.Prices = &billing.Prices{Adjustment: dec("-7.33"), Subsidy: dec("4.5")}
	bill := price(t, in)
	wantLines(t, bill, billing.LineAdjustment, "-733")
	wantLines(t, bill, billing.LineSubsidy, "-450")
}

func TestAMonthWithNoSubsidyHasNoSubsidyLine(t *testing.T) {
	wantLines(t, price(t, monthUsing("lv-standard-b", 30, "2026-06", 100)), billing.LineSubsidy)
}

func TestAMonthWithoutUnitPricesStopsTheBill(t *testing.T) {
	in := unusedMonth("hv-business", 30, "2026-06")
	in.Prices = nil
	want := billing.PriceError{Cause: billing.CausePrices, Month: billMonth("2026-06"), Class: billing.High}
	equal(t, "refusal", *refusal(t, in), want)
}

func TestTheWebDiscountIs110YenByShareEvenWhenIdle(t *testing.T) {
	in := unusedMonth("lv-web", 30, "2026-06")
	wantLines(t, price(t, in), billing.LinePlanDiscount, "-110")
	in.Supply = between("2026-06-01", "2026-06-10")
	wantLines(t, price(t, in), billing.LinePlanDiscount, "-36.66")
	wantLines(t, price(t, unusedMonth("lv-standard-b", 30, "2026-06")), billing.LinePlanDiscount)
}

func snowWithDetector(month string) billing.Input {
	in := monthUsing("hv-snow-a", 10, month, 101)
	in.Snow.Detector = true
	in.Prices.Adjustment = dec("5")
	return in
}

func TestADetectorTakesTenPercentOffBasicAndEnergy(t *testing.T) {
	in := snowWithDetector("2026-03")
	// (790.20 × 10 + 101 × 20.55) × 10 % = 997.755. The adjustment is no part of it.
	wantLines(t, price(t, in), billing.LineDetectorDiscount, "-997.75")
	in.Snow.Detector = false
	wantLines(t, price(t, in), billing.LineDetectorDiscount)
}

func TestTheDetectorDiscountEndsWithBillMonthMarch2026(t *testing.T) {
	wantLines(t, price(t, snowWithDetector("2026-04")), billing.LineDetectorDiscount)

	endless := editedCatalog(t, `detector_until = "2026-03"`, "")
	wantLines(t, priceWith(t, endless, snowWithDetector("2026-04")), billing.LineDetectorDiscount, "-997.75")
}

func TestTheDetectorDiscountCoversOnlyTheSnowPlansDays(t *testing.T) {
	in := unusedMonth("hv-snow-a", 10, "2025-11")
	in.Snow.Detector = true
	in.Changes = []billing.Change{{On: day("2025-11-16"), Plan: "hv-business"}}
	use(in, "2025-11-20 12:00", 1000)
	wantLines(t, price(t, in), billing.LineDetectorDiscount, "-395.10") // 7,902 × 15/30 × 10 %
}

func TestEachDiscountIsWorkedFromUndiscountedAmounts(t *testing.T) {
	both := editedCatalog(t, "detector_percent = 10", "detector_percent = 10\ndiscount = \"1000\"")
	bill := priceWith(t, both, snowWithDetector("2026-03"))
	wantLines(t, bill, billing.LinePlanDiscount, "-1000")
	wantLines(t, bill, billing.LineDetectorDiscount, "-997.75")
}

func TestTheChargeIsCutToAYen(t *testing.T) {
	bill := price(t, monthUsing("lv-standard-b", 30, "2026-06", 1))
	equal(t, "charge", bill.Charge, 1289) // 1,254 + 35.69
	wantLines(t, bill, billing.LineRounding, "-0.69")
	wantLines(t, bill, billing.LineFloor)
}

func TestTheChargeIsNeverBelowZero(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-06", 100)
	in.Prices = &billing.Prices{Adjustment: dec("-60"), Surcharge: dec("3.98")}
	bill := price(t, in)
	equal(t, "charge", bill.Charge, 0) // 1,254 + 3,569 − 6,000 = −1,177
	wantLines(t, bill, billing.LineFloor, "1177")
	equal(t, "total", bill.Total, 398)
}

func TestTheSurchargeIsCutOnItsOwn(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-06", 1)
	in.Prices.Surcharge = dec("3.98")
	bill := price(t, in)
	equal(t, "surcharge", bill.Surcharge, 3)
	equal(t, "total", bill.Total, 1292) // 1,289.69 and 3.98 together would give 1,293
	wantLines(t, bill, billing.LineSurchargeRelief)
}

func TestACertifiedSiteIsSparedItsPercentageOfTheCutSurcharge(t *testing.T) {
	in := monthUsing("hv-business", 100, "2026-06", 102)
	in.Prices.Surcharge = dec("3.98")
	in.SurchargeRelief = 85
	bill := price(t, in)
	// 102 × 3.98 = 405.96, cut to 405. 85 % of that is 344.25; of the uncut amount it would be 345.07.
	wantLines(t, bill, billing.LineSurchargeRelief, "-344")
	equal(t, "surcharge", bill.Surcharge, 61)
}
