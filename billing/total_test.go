package billing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
)

func TestPaperCosts110YenAndASlip420AndBothCanApply(t *testing.T) {
	for _, c := range []struct {
		payment billing.Payment
		paper   bool
		want    int64
	}{
		{payment: billing.Debit, want: 0},
		{payment: billing.Card, want: 0},
		{payment: billing.Debit, paper: true, want: 110},
		{payment: billing.Slip, want: 420},
		{payment: billing.Slip, paper: true, want: 530},
	} {
		in := unusedMonth("lv-standard-b", 30, "2026-06")
		in.Payment, in.PaperStatement = c.payment, c.paper
		bill := price(t, in)
		equal(t, fmt.Sprintf("%+v: fees", c), bill.Fees, c.want)
		equal(t, "their lines", bill.Sum(billing.LinePaperFee, billing.LineSlipFee).IntPart(), c.want)
		equal(t, "total", bill.Total, 627+c.want)
	}
}

func onPaperAndSlips(plan string) billing.Input {
	in := unusedMonth(plan, 30, "2026-06")
	in.Payment = billing.Slip
	in.PaperStatement = true
	return in
}

func TestFeesAreNeverProrated(t *testing.T) {
	in := onPaperAndSlips("lv-standard-b")
	in.Supply = between("2026-06-30", "2026-06-30")
	equal(t, "fees", price(t, in).Fees, 530)
}

func TestHigherVoltagesPayNoFees(t *testing.T) {
	for _, plan := range []string{"hv-business", "ehv30-power-a"} {
		bill := price(t, onPaperAndSlips(plan))
		equal(t, plan, bill.Fees, 0)
		wantLines(t, bill, billing.LinePaperFee)
		wantLines(t, bill, billing.LineSlipFee)
	}
}

func TestFeesAndTaxAreThoseOfTheLastSuppliedDay(t *testing.T) {
	raised := editedCatalog(t, "slip = 420", `slip = 420
[[fees]]
class = "low"
from = 2026-06-30
slip = 500
[[tax]]
from = 2026-06-30
percent = 12`)
	in := onPaperAndSlips("lv-standard-b")
	bill := priceWith(t, raised, in)
	equal(t, "fees from that day", bill.Fees, 500)
	equal(t, "tax from that day", bill.Tax, 120) // (627 + 500) × 12/112 = 120.75

	in.Supply = between("2026-06-01", "2026-06-29")
	bill = priceWith(t, raised, in)
	equal(t, "fees the day before", bill.Fees, 530)
	equal(t, "tax rate the day before", bill.TaxPercent, 10)
}

func TestTaxIsCutOncePerInvoice(t *testing.T) {
	in := monthUsing("lv-standard-b", 30, "2026-06", 2)
	in.Prices.Surcharge = dec("3.98")
	in.Payment = billing.Slip
	bill := price(t, in)
	equal(t, "total", bill.Total, 1752) // 1,325 + 7 + 420
	equal(t, "tax", bill.Tax, 159)      // 159.27. Cut part by part, it would be 120 + 0 + 38
}

func TestConstructionIsTaxedButInterestPenaltiesAndDamagesAreNot(t *testing.T) {
	// The month's own 627 yen hold 57 of tax, and a taxed 1,100 yen holds 100.
	for kind, tax := range map[billing.LineKind]int64{
		billing.LineConstruction: 157,
		billing.LineSettlement:   157,
		billing.LineInterest:     57,
		billing.LinePenalty:      57,
		billing.LineDamage:       57,
	} {
		in := unusedMonth("lv-standard-b", 30, "2026-06")
		in.Extras = []billing.Extra{{Kind: kind, Yen: 1100}}
		bill := price(t, in)
		wantLines(t, bill, kind, "1100")
		equal(t, string(kind)+": total", bill.Total, 1727)
		equal(t, string(kind)+": tax", bill.Tax, tax)
		equal(t, string(kind)+": part of the charge", kind.InCharge(), false)
	}
}

func TestAWaiverTakesBackConstructionCostsWithTheirTax(t *testing.T) {
	in := unusedMonth("lv-standard-b", 30, "2026-06")
	in.Extras = []billing.Extra{{Kind: billing.LineConstruction, Yen: 1100}, {Kind: billing.LineWaiver, Yen: -1100}}
	bill := price(t, in)
	equal(t, "total", bill.Total, 627)
	equal(t, "tax", bill.Tax, 57)
}

func TestThePenaltyIsThreeTimesTheEvadedAmount(t *testing.T) {
	equal(t, "penalty", billing.Penalty(12_345), 37_035)
}

func TestAnInvoiceOfOneOffChargesFallsDueAsTheTermsBillsDo(t *testing.T) {
	extras := []billing.Extra{{Kind: billing.LineConstruction, Yen: 55_000}, {Kind: billing.LineDamage, Yen: 3000}}
	for plan, due := range map[string]string{"lv-standard-b": "2026-07-31", "hv-business": "2026-06-22"} {
		bill := catalog.OneOff(catalog.Plan(plan), extras, day("2026-06-02"), billing.Calendar{})
		equal(t, plan+": due", bill.DueOn, day(due))
		equal(t, "total", bill.Total, 58_000)
		equal(t, "tax", bill.Tax, 5000)
	}
}
