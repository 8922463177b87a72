package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAPlanFileMustKeepThePlansInUse(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddSite(testapp.Site{Plan: "lv-flat"})
	source := billing.DefaultCatalog().Source()
	renamed := func(id string) string { return strings.Replace(source, `id = "`+id+`"`, `id = "renamed"`, 1) }

	_, inUse := app.TryImport("plans", renamed("lv-flat"))
	expect.Contains(t, "dropping one in use", fmt.Sprint(inUse), "contracts use plan lv-flat")
	before, after, _ := strings.Cut(source, `id = "lv-power"`)
	app.AddSite(testapp.Site{Plan: "lv-power"})
	_, inKVA := app.TryImport("plans", before+`id = "lv-power"`+strings.Replace(after, `"kW"`, `"kVA"`, 1))
	expect.Contains(t, "changing the unit of one in use", fmt.Sprint(inKVA), "contracts use plan lv-power")
	expect.Equal(t, "not a plan file", columnsAtFault(app.TryImport("plans", "[[plan]]\n")), "the file")

	report := app.Import("plans", renamed("lv-time3"))
	expect.Equal(t, "counts of the 49 plans", countsOf(report), counts{added: 1, unchanged: 48})
}

func TestAPriceVersionEnteredLateCorrectsAndNeverDoubles(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	app.Meter(c, "2026-11-01", "2026-11-30", 200)
	source := billing.DefaultCatalog().Source()
	app.Import("plans", strings.ReplaceAll(source, "from = 2026-11-01", "from = 2027-11-01"))
	app.Run("2026-11")
	before := app.Bill(c, "2026-11")

	app.Import("plans", source)
	queued := app.Queue(requests.Correction)
	if len(queued) != 1 || app.Run("2026-11").Issued != 0 {
		t.Fatalf("%d corrections queued", len(queued))
	}
	app.Do(0, func(op *usecase.Op) error {
		_, err := decisions.Decide(op, queued[0].Reference, queued[0].Version, decisions.Approve, "")
		return err
	})

	app.Check()
	after := app.Bill(c, "2026-11")
	expect.Equal(t, "segments", len(after.Priced.Segments), 1)
	expect.Date(t, "price version", after.Priced.Segments[0].Version, "2026-11-01")
	expect.Equal(t, "the total changed", after.Total != before.Total, true)
	expect.Equal(t, "balance", app.Balance(c), after.Total)
}
