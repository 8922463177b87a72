package imports_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp/expect"
)

func TestAnAgreedTotalIsRoundedToTheWh(t *testing.T) {
	t.Parallel()
	for kwh, want := range map[string]billing.Wh{"12": 12_000, "0.0014": 1, "0.0015": 2} {
		expect.Equal(t, kwh, imports.AgreedTotal(decimal.RequireFromString(kwh)), want)
	}
}
