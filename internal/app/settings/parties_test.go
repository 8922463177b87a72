package settings_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/testapp/expect"
)

func TestAPlanGoesThroughTheIntermediaryThatNamesItMostClosely(t *testing.T) {
	t.Parallel()
	s := settings.Default()
	s.Intermediary = settings.Intermediary{Party: settings.Party{Name: "general"}}
	s.Intermediaries = []settings.Intermediary{
		{Party: settings.Party{Name: "by class"}, Classes: []string{"extra_high"}},
		{Party: settings.Party{Name: "by plan"}, Plans: []string{"ehv30-power-a"}},
	}
	for plan, want := range map[string]string{
		"ehv30-power-a": "by plan",
		"ehv30-power-b": "by class",
		"hv-business":   "general",
		"hv-snow-a":     "",
		"lv-standard-b": "",
	} {
		expect.Equal(t, plan, s.IntermediaryFor(billing.DefaultCatalog().Plan(plan)).Name, want)
	}
}

func TestOnlyTheFictionalRetailerHasARepresentativeByDefault(t *testing.T) {
	t.Parallel()
	s := settings.Default()
	expect.Equal(t, "the fictional retailer's", s.Representative(), "代表取締役 架空 太郎")

	s.Retailer.Name = "見本電力"

	expect.Equal(t, "a real retailer's", s.Representative(), "")
}
