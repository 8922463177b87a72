package display_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
)

func TestAPriceTableGivesEachTierItsRange(t *testing.T) {
	t.Parallel()
	plan := billing.DefaultCatalog().Plan("lv-standard-b")

	var rows []string
	for _, row := range display.Prices(plan, plan.VersionOn(day(t, "2025-10-01"))) {
		rows = append(rows, row.Item.JA+" | "+row.Per.JA+" | "+row.Price.JA)
	}

	expect.List(t, "the table", rows,
		"基本料金 | 10 A・1か月 | 418.00円",
		"電力量料金（120 kWhまで） | 1 kWh | 35.69円",
		"電力量料金（120 kWh超 280 kWhまで） | 1 kWh | 41.98円",
		"電力量料金（280 kWh超） | 1 kWh | 45.70円",
	)
}
