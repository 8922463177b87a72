package imports_test

import (
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestSpotPricesAreCountedAgainstThoseStored(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const header = "受渡日,時刻コード,エリアプライス北海道\n"
	app.Import("jepx", header+"2026/04/01,1,12.30\n2026/04/01,2,\n2026/04/01,3,\n")

	report := app.Import("jepx", header+"2026/04/01,1,12.3\n2026/04/01,2,\n2026/04/01,3,0\n2026/04/01,4,9\n")

	expect.Equal(t, "counts", countsOf(report), counts{added: 1, corrected: 1, unchanged: 2})
}
