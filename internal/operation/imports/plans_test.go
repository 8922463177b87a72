package imports_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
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
