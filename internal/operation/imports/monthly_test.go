package imports_test

import (
	"fmt"
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestMonthlyFiguresMustBePossibleAndAgreeWithinAFile(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const factors, low = "supply_point,month,power_factor\n", "2026-11,low,-7,0,4.18\n"
	factor := func(percent int) string { return fmt.Sprintf("%s,2026-11,%d\n", point, percent) }
	for name, c := range map[string]struct{ kind, file, want string }{
		"a price twice":      {kind: "prices", file: pricesHeader + low + low},
		"two prices":         {kind: "prices", file: pricesHeader + low + "2026-11,low,-6,0,4.18\n", want: "month"},
		"a negative subsidy": {kind: "prices", file: pricesHeader + "2026-11,low,-7,-1,4.18\n", want: "subsidy"},
		"no subsidy column": {
			kind: "prices", file: "month,class,adjustment,surcharge\n2026-11,low,-7,4\n", want: "subsidy",
		},
		"no such class":       {kind: "prices", file: pricesHeader + "2026-11,medium,-7,0,4.18\n", want: "class"},
		"a factor of 1 twice": {kind: "power-factors", file: factors + factor(1) + factor(1)},
		"two factors":         {kind: "power-factors", file: factors + factor(90) + factor(91), want: "power_factor"},
		"a factor of 0":       {kind: "power-factors", file: factors + factor(0), want: "power_factor"},
		"a factor of 101":     {kind: "power-factors", file: factors + factor(101), want: "power_factor"},
	} {
		report, err := dryRun(app, c.kind, c.file)
		expect.Equal(t, name, columnsAtFault(report, err), c.want)
		if err == nil {
			expect.Equal(t, name+": counts", countsOf(report), counts{added: 1})
		}
	}

	expect.Contains(t, "notes", notesOf(app.Import("power-factors", factors+factor(90))), "no contract yet")
	same := app.Import("power-factors", factors+factor(90)+"\n")
	expect.Equal(t, "the same factor", countsOf(same), counts{unchanged: 1})
	expect.Equal(t, "another factor", countsOf(app.Import("power-factors", factors+factor(91))), counts{corrected: 1})
}
