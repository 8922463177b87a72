package billing_test

import (
	"strings"
	"testing"

	"mypage/billing"
)

const (
	smallTax      = "[[tax]]\nfrom = 2020-01-01\npercent = 10\n"
	smallInterest = "[[late_interest]]\nfrom = 2020-01-01\npercent = 14\n"
	smallFees     = "[[fees]]\nclass = 'low' # of fees\nfrom = 2020-02-01\npaper_statement = 110\nslip = 420\n"
	smallFormula  = `[[adjustment]]
class = 'low' # of the formula
from = "2020-03"
fuel_base = "80800"
fuel_unit = "0.173"
`
	smallVersion = `[[plan.version]]
from = 2020-04-01
basic = { per_unit = "400" }
energy = { tier1 = "30", tier2 = "40", tier3 = "50" }
widths = [120, 160]
`
	smallPlan = `[[plan]]
id = "home"
name = "Home"
class = "low"
terms = "low"
size_unit = "kVA"
kind = "tiers"
no_use_percent = 50
# more keys
` + smallVersion
	smallFile = smallTax + smallInterest + smallFees + smallFormula + smallPlan
)

// edited is the small file with each old text replaced by the new one after it.
func edited(oldAndNew ...string) string { return strings.NewReplacer(oldAndNew...).Replace(smallFile) }

func withKeys(keys string) string { return edited("# more keys", keys) }

// otherPlan is a second plan, "other", with such replacements.
func otherPlan(oldAndNew ...string) string {
	return strings.NewReplacer(append(oldAndNew, `"home"`, `"other"`)...).Replace(smallPlan)
}

func wantAccepted(t *testing.T, files ...string) {
	t.Helper()
	for _, file := range files {
		if _, err := billing.ParseCatalog(file); err != nil {
			t.Errorf("%v, in:\n%s", err, file)
		}
	}
}

func wantFault(t *testing.T, fault string, files ...string) {
	t.Helper()
	for _, file := range files {
		if _, err := billing.ParseCatalog(file); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("got %v, want %q, in:\n%s", err, fault, file)
		}
	}
}

func TestARetailerAddsAPlanWithDataAlone(t *testing.T) {
	plans, err := billing.ParseCatalog("\uFEFF" + smallFile)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "total", priceWith(t, plans, monthUsing("home", 6, "2026-06", 130)).Total, 6400) // 2,400 + 3,600 + 400
}

func TestAPlanFileNamesTheLineThatCannotBeRead(t *testing.T) {
	wantFault(t, `line 3: unknown key "tax.per_cent"`, edited("percent = 10", "per_cent = 10"))
	wantFault(t, "line 3: ", edited("percent = 10", "percent = = 10"))
	wantFault(t, `line 3: '\u3000' is not`, edited("percent = 10", "percent =\u300010"))
	wantFault(t, "line 3: '＝' is not", edited("percent = 10", "percent ＝ 10"))
}

func TestAPlanFileNeedsPlansTaxAndInterest(t *testing.T) {
	wantFault(t, "plan file: there is no [[plan]]", edited(smallPlan, ""))
	wantFault(t, "[[tax]]: give at least one", edited(smallTax, ""))
	wantFault(t, "[[late_interest]]: give at least one", edited(smallInterest, ""))
	wantFault(t, `plan "home": there is no [[plan.version]]`, edited(smallVersion, ""))
}

func TestDatedEntriesMustBeInOrder(t *testing.T) {
	wantFault(t, "[[tax]]: each needs a from date", smallFile+smallTax)
	wantFault(t, "[[fees]]: each needs a from date", smallFile+smallFees)
	wantFault(t, "[[adjustment]]: each needs a from month", smallFile+smallFormula)
	wantFault(t, `plan "home", version "2020-04-01": each version needs a from date`, smallFile+smallVersion)
}

func TestTaxMustReachBackToEveryPriceVersion(t *testing.T) {
	wantAccepted(t, edited("2020-04-01", "2020-01-01"))
	wantFault(t, "no [[tax]] rate reaches back", edited("2020-04-01", "2019-12-31"))
}

func TestAPlanFilesPercentagesAndFeesAreBounded(t *testing.T) {
	wantAccepted(t, edited("percent = 10", "percent = 0"), edited("percent = 10", "percent = 100"))
	wantFault(t, "not from 0 to 100", edited("percent = 10", "percent = -1"), edited("percent = 10", "percent = 101"))

	wantAccepted(t, edited("110", "0", "420", "100000"))
	wantFault(t, "a fee must be", edited("110", "-1"), edited("420", "100001"))

	wantAccepted(t, edited("no_use_percent = 50", "no_use_percent = 100"))
	wantFault(t, "no_use_percent must be",
		edited("no_use_percent = 50", ""), edited("no_use_percent = 50", "no_use_percent = 101"))

	wantAccepted(t, smallFile+"detector_percent = 100")
	wantFault(t, "detector_percent must be", smallFile+"detector_percent = -1", smallFile+"detector_percent = 101")
}

func TestAdjustmentConstantsMustMakeSense(t *testing.T) {
	wantFault(t, "fuel_base and fuel_unit", edited(`"80800"`, `"0"`), edited(`"0.173"`, `"0"`))
	weights := "market_factor = '0.2'\nall_day_weight = '0.7'\ndaytime_weight = "
	wantAccepted(t, edited(smallFormula, smallFormula+weights+"'0.3'\n"))
	wantFault(t, "must add up to 1", edited(smallFormula, smallFormula+weights+"'0.4'\n"))
}

func TestAPlanFilesNamesMustBeKnown(t *testing.T) {
	wantFault(t, `[[fees]]: class "mid"`, edited("'low' # of fees", "'mid'"))
	wantFault(t, `[[adjustment]]: class "mid"`, edited("'low' # of the formula", "'mid'"))
	wantFault(t, `plan "home": class "mid"`, edited(`class = "low"`, `class = "mid"`))
	wantFault(t, `terms "easy"`, edited(`terms = "low"`, `terms = "easy"`))
	wantFault(t, `size_unit "W"`, edited(`"kVA"`, `"W"`))
	wantFault(t, `kind "steps" is not`, edited(`"tiers"`, `"steps"`))
	wantFault(t, "an id is", edited(`"home"`, `"Home Plan"`))
	wantFault(t, "name is missing", edited(`"Home"`, `""`))
	wantFault(t, "the id is used twice", smallFile+smallPlan)
}

func TestAPlansVoltsAndUseMustSuitIt(t *testing.T) {
	high := func(keys string) string {
		return edited(`class = "low"`, `class = "high"`, `"kVA"`, `"kW"`, "# more keys", keys)
	}
	wantAccepted(t, high("volts = 6000"), withKeys(`use = "general"`), withKeys(`use = "power"`))
	wantFault(t, "volts must be above 0", high("volts = -1"), withKeys("volts = 200"))
	wantFault(t, `use "heat" is not general or power`, withKeys(`use = "heat"`))
}

func TestAPlansUnitMustSuitIt(t *testing.T) {
	wantFault(t, "above low voltage the size_unit must be kW", edited(`class = "low"`, `class = "high"`))
	wantFault(t, "cannot be sized in A", edited(`"kVA"`, `"A"`, `"tiers"`, `"season"`))
	wantFault(t, "a measurable plan must be sized in kW", withKeys("measurable = true"))
}

func TestAPlanMustOfferSomeSize(t *testing.T) {
	wantAccepted(t, withKeys("min_size = 6"), withKeys("min_size = 6\nmax_size = 6"), withKeys("sizes = [1]"))
	wantFault(t, "leave no size", withKeys("min_size = -1"), withKeys("min_size = 6\nmax_size = 5"))
	wantFault(t, "sizes must be above 0", withKeys("sizes = [10, 0]"))
}

func TestAPlanSettlesOnlyAsATemporaryPlanOfTheFile(t *testing.T) {
	settling := withKeys("settle_as = ['other']")
	wantAccepted(t, settling+otherPlan("# more keys", "temporary = true"))
	wantFault(t, "settle_as names", settling, settling+otherPlan())
}

func TestAFallbackHasTheSameClassAndUnitAndNoFallbackOfItsOwn(t *testing.T) {
	falling := withKeys("fallback = 'other'")
	wantAccepted(t, falling+otherPlan())
	wantFault(t, `plan "home": fallback "other"`,
		falling,
		falling+otherPlan(`"kVA"`, `"kW"`),
		falling+otherPlan(`class = "low"`, `class = "high"`),
		falling+otherPlan("# more keys", "fallback = 'home'"))
}

func TestAVersionHasExactlyThePricesAndWidthsOfItsKind(t *testing.T) {
	wantFault(t, `basic lacks the price "per_unit"`, edited(`per_unit = "400"`, ""))
	wantFault(t, `energy lacks the price "tier3"`, edited(`, tier3 = "50"`, ""))
	wantFault(t, `energy has the price "night"`, edited(`tier3 = "50"`, `tier3 = "50", night = "20"`))
	wantFault(t, "takes 2 widths", edited("[120, 160]", "[120]"), edited("[120, 160]", "[120, 0]"))
}

func TestAPriceIsWholeSenFromZeroToAMillionYen(t *testing.T) {
	wantAccepted(t, edited(`"400"`, `"0"`), edited(`"400"`, `"1000000"`))
	wantFault(t, "basic.per_unit must be",
		edited(`"400"`, `"-0.01"`), edited(`"400"`, `"1000000.01"`), edited(`"400"`, `"400.001"`))
	wantFault(t, "discount must be", smallFile+`discount = "-1"`)
}

func TestAPlanFileIsValidated(t *testing.T) {
	if n := len(catalog.Plans()); n != 49 {
		t.Errorf("%d built-in plans, want 49", n)
	}
	for _, c := range []struct{ old, spoiled, named string }{
		{old: `tier2 = "41.64", `, spoiled: ``, named: "tier2"},
		{old: `kind = "tiers"`, spoiled: `kind = "steps"`, named: "kind"},
		{old: `fallback = "lv-standard-b"`, spoiled: `fallback = "lv-gone"`, named: "fallback"},
		{old: `no_use_percent = 50`, spoiled: `no_use = 50`, named: "no_use"},
		{old: `id = "lv-standard-c"`, spoiled: `id = "lv-standard-b"`, named: "lv-standard-b"},
	} {
		_, err := billing.ParseCatalog(strings.Replace(catalog.Source(), c.old, c.spoiled, 1))
		if err == nil || !strings.Contains(err.Error(), c.named) {
			t.Errorf("%q: got %v", c.spoiled, err)
		}
	}
}
