package usage_test

import (
	"testing"

	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestAForecastIsOverBudgetOnlyPastOneThatIsSet(t *testing.T) {
	t.Parallel()
	forecast := usage.Forecast{Likely: 10_000}

	expect.Equal(t, "past it", usage.Outlook{Forecast: forecast, Budget: 9999}.OverBudget(), true)
	expect.Equal(t, "at it", usage.Outlook{Forecast: forecast, Budget: 10_000}.OverBudget(), false)
	expect.Equal(t, "with none", usage.Outlook{Forecast: forecast}.OverBudget(), false)
}
