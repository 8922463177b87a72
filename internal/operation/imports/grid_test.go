package imports_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/formattest"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestConfirmedValuesOutrankProvisionalOnes(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("readings", formattest.Daily(`<JP06122>1</JP06122>`))
	expect.Equal(t, "with one meter of two", day(t, app, "2026-11-30")[0], billing.Missing)

	d := date("2026-11-30")
	for i, step := range []struct {
		message         string
		shown, billable billing.Wh
		// notes counts those besides the one about the contract: of the monthly message's point with no data.
		notes int
	}{
		{
			message:  formattest.Daily(`<JP06122>0</JP06122><JP06123>0.2</JP06123>`),
			shown:    300,
			billable: billing.Missing,
		},
		{message: formattest.Monthly("0.4", ""), shown: 400, billable: 400, notes: 1},
		{message: formattest.Daily(`<JP06125>0.8</JP06125>`), shown: 400, billable: 400},
		{message: formattest.Monthly("0.5", ""), shown: 500, billable: 500, notes: 1},
	} {
		report := app.Import("readings", formattest.Zipped(t, step.message))

		known, err := metering.Billable(app.Op(), point, billing.Span{From: d, To: d}, metering.Latest)
		testapp.Must(t, err)
		what := fmt.Sprint("step ", i)
		expect.Equal(t, what+": shown", day(t, app, "2026-11-30")[0], step.shown)
		expect.Equal(t, what+": billable", cmp.Or(known.Readings[d], billing.BlankDay())[0], step.billable)
		expect.Equal(t, what+": notes", len(report.Notes), 1+step.notes)
	}
}

func TestTheGridSetsPowerFactorsAndReadingDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddHome(0, "2026-11-01")
	message := formattest.Monthly("1", `<JP06406>97</JP06406><JP06446>20261229</JP06446>`)

	app.Import("readings", formattest.Zipped(t, message))

	factor, err := app.Op().Q.PowerFactor(t.Context(), point, billing.NewMonth(2026, 11))
	testapp.Must(t, err)
	expect.Equal(t, "November's power factor", factor, 97)
	expect.Date(t, "December's last day", app.At(point).Cycle().Period(billing.NewMonth(2026, 12)).To, "2026-12-28")
}

func TestDamagedMessagesAreRefusedWhole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	sound := formattest.Monthly("1", "")
	for want, bad := range map[string]string{
		"1.xml:1: column JP06424": formattest.Monthly("-1", ""),
		"cannot be read as XML":   sound[:300],
		"too large or too deeply": strings.Repeat("<a>", 100),
		"too large or":            formattest.Message(strings.Repeat("x", 2<<20)),
		"not one of the grid's":   "<html/>",
	} {
		_, err := app.TryImport("readings", formattest.Zipped(t, sound, bad))
		expect.Contains(t, "the error", fmt.Sprint(err), want)
	}
	expect.Equal(t, "the sound message's value", day(t, app, "2026-11-30")[0], billing.Missing)
}
