package quotecase_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/format/quotecase"
	"mypage/internal/testapp/expect"
)

const (
	period = `"period": {"from": "2026-02-01", "to": "2026-02-28"}`
	prices = `"prices": {"adjustment": "-7.33", "surcharge": "3.98"}`
	home   = `"plan": "lv-standard-b", "size": 30`
)

func object(fields ...string) string { return "{" + strings.Join(fields, ",\n") + "}" }

// load reads a case that has a readings file beside it.
func load(t *testing.T, content string) (billing.Input, error) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"case.json": content, "r.csv": "start,kwh\n2026-02-01 00:30,0.25\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return quotecase.Load(t.Context(), filepath.Join(dir, "case.json"))
}

func mustLoad(t *testing.T, content string) billing.Input {
	t.Helper()
	in, err := load(t, content)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestACaseWithATotalBecomesTheEnginesInput(t *testing.T) {
	changes := `"changes": [{"on": "2026-02-10", "size": 40}]`

	in := mustLoad(t, "\uFEFF"+object(home, period, prices, `"kwh": 230.0005`, changes))

	expect.Equal(t, "service", in.Service, billing.Service{Plan: "lv-standard-b", Size: 30})
	expect.Equal(t, "period", in.Period, billing.NewMonth(2026, 2).Span())
	expect.Equal(t, "total", in.Total, new(billing.Wh(230_001)))
	expect.Equal(t, "adjustment", in.Prices.Adjustment.String(), "-7.33")
	expect.List(t, "changes", in.Changes, billing.Change{On: billing.NewDate(2026, 2, 10), Size: 40})
}

func TestEarlierDemandsMakeACaseMeasuredEvenIfThereAreNone(t *testing.T) {
	in := mustLoad(t, object(`"plan": "hv-business"`, `"earlier_demands": []`, period, prices, `"kwh": 0`))

	expect.Equal(t, "service", in.Service, billing.Service{Plan: "hv-business", Measured: true})
}

func TestReadingsAreLookedForBesideTheCase(t *testing.T) {
	in := mustLoad(t, object(home, period, prices, `"readings": "r.csv"`))

	expect.Equal(t, "the second half hour", in.Readings[billing.NewDate(2026, 2, 1)][1], 250)
	expect.Equal(t, "total", in.Total, nil)
}

func TestADisasterGetsEveryMeasure(t *testing.T) {
	in := mustLoad(t, object(home, period, prices, `"kwh": 0`, `"disaster": {"on": "2026-01-20"}`))

	expect.List(t, "reliefs", in.Reliefs, billing.Relief{On: billing.NewDate(2026, 1, 20), Defer: true, NoUse: true})
}

func TestAFaultyCaseIsRefusedWithItsFileAndCure(t *testing.T) {
	const kwh = `"kwh": 230`
	for want, content := range map[string]string{
		"case.json: give either size or":        object(`"plan": "lv-web"`, prices, kwh),
		"case.json: give either readings or":    object(home, prices, kwh, `"readings": "r.csv"`),
		"case.json: prices: adjustment and":     object(home, kwh, `"prices": {"adjustment": "0"}`),
		"case.json: power_factor: must be":      object(home, prices, kwh, `"power_factor": 0`),
		"case.json: changes: each needs a plan": object(home, prices, kwh, `"changes": [{"on": "2026-02-10"}]`),
		"case.json: kwh: -1 is not an amount":   object(home, prices, `"kwh": -1`),
		`case.json: unknown field "colour"`:     object(home, `"colour": 1`),
		"case.json:2: power_factor cannot be":   object(home, `"power_factor": "high"`),
		"case.json:3: not valid JSON":           object(home, kwh, "oops"),
		"case.json: not a whole case":           "{" + home,
		"case.json: there is more after":        object(home, prices, kwh) + object(home),
	} {
		_, err := load(t, content)
		expect.Contains(t, "the error", fmt.Sprint(err), want)
	}
}
