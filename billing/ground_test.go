package billing_test

import (
	"fmt"
	"slices"
	"testing"

	"mypage/billing"
)

func TestLightingIsAGroundOnlyOnPlansForMotivePower(t *testing.T) {
	has := func(plan, main string) bool {
		return slices.Contains(catalog.Plan(plan).Grounds(catalog.Plan(main)), billing.GroundLighting)
	}
	for plan, want := range map[string]bool{
		"ehv30-power-a": true,
		"hv-power":      true,
		"hv-snow-a":     true,
		"lv-power":      true,
		"hv-business":   false,
		"lv-standard-b": false,
	} {
		equal(t, plan, has(plan, ""), want)
	}
	equal(t, "a reserve for motive power", has("hv-reserve-line", "hv-power"), true)
	equal(t, "a reserve for an office", has("hv-reserve-line", "hv-business"), false)
}

func TestOnlyLightingAndMisuseNeedAWarningBeforeTermination(t *testing.T) {
	var warned []billing.Ground
	for _, ground := range catalog.Plan("hv-snow-a").Grounds(nil) {
		if ground.NeedsWarning() {
			warned = append(warned, ground)
		}
	}
	equal(t, "grounds", fmt.Sprint(warned), "[lighting misuse]")
}

func TestTemporarySupplyHasNoRenewalToDecline(t *testing.T) {
	for plan, want := range map[string]bool{"hv-temp-business": false, "hv-business": true} {
		equal(t, plan, slices.Contains(catalog.Plan(plan).Grounds(nil), billing.GroundNotRenewed), want)
	}
}

func TestEachSetOfTermsListsItsOwnEvasions(t *testing.T) {
	for plan, want := range map[string]string{
		"lv-standard-b":    "[tampering equipment]",
		"lv-power":         "[tampering equipment lighting]",
		"ehv30-business-a": "[tampering]",
		"ehv30-power-a":    "[tampering lighting]",
		"hv-snow-a":        "[tampering equipment lighting misuse]",
	} {
		equal(t, plan, fmt.Sprint(catalog.Plan(plan).Evasions(nil)), want)
	}
}

func TestAPenaltyForLightingOrMisuseFollowsAWarningExceptAtLowVoltage(t *testing.T) {
	equal(t, "lighting, business terms", billing.BusinessTerms.WarnsBefore(billing.EvasionLighting), true)
	equal(t, "misuse, option terms", billing.OptionTerms.WarnsBefore(billing.EvasionMisuse), true)
	equal(t, "tampering", billing.BusinessTerms.WarnsBefore(billing.EvasionTampering), false)
	equal(t, "lighting, low voltage", billing.LowTerms.WarnsBefore(billing.EvasionLighting), false)
}
