package metering_test

import (
	"errors"
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

const (
	point   = "0199990000000000000001"
	missing = billing.Missing
)

var (
	day      = testapp.Date("2026-11-30")
	november = day.Month().Span()
)

// starting is a day whose first half hours are given, and whose others are missing.
func starting(values ...billing.Wh) *billing.DayReadings {
	readings := billing.BlankDay()
	copy(readings[:], values)
	return readings
}

func newLayer(app *testapp.App) metering.Layer {
	app.T.Helper()
	id := testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
		return op.Q.StartImport(op, db.StartImportParams{Kind: "readings", CreatedAt: op.Instant()})
	})
	return metering.Layer{ImportID: id}
}

// staged is an import of one day that is not yet committed.
func staged(app *testapp.App, on billing.Date, quality metering.Quality, values ...billing.Wh) metering.Layer {
	app.T.Helper()
	layer := newLayer(app)
	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (bool, error) {
		given := metering.Day{SupplyPoint: point, Date: on, Quality: quality, Values: starting(values...)}
		return layer.Stage(op, given, nil)
	})
	return layer
}

func commit(app *testapp.App, layer metering.Layer) (sequence int64) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) (err error) {
		if sequence, err = op.Q.NextCount(op, metering.SequenceCounter); err != nil {
			return err
		}
		_, err = op.Q.CommitImport(op, db.CommitImportParams{ID: layer.ImportID, Sequence: sequence})
		return err
	})
	return sequence
}

func shown(app *testapp.App, span billing.Span) metering.Usage {
	app.T.Helper()
	usage, err := metering.Shown(app.Op(), point, span)
	testapp.Must(app.T, err)
	return usage
}

func billable(app *testapp.App, asOf int64) metering.Usage {
	app.T.Helper()
	usage, err := metering.Billable(app.Op(), point, november, asOf)
	testapp.Must(app.T, err)
	return usage
}

func TestReadingsCountOnlyOnceTheirImportCommitsAndZeroIsNotMissing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	layer := staged(app, day, metering.Confirmed, 0, missing, 30_000_000)
	expect.Equal(t, "days shown before", len(shown(app, november).Readings), 0)
	expect.Equal(t, "days billable before", len(billable(app, metering.Latest).Readings), 0)

	commit(app, layer)

	expect.Equal(t, "shown", shown(app, november).Readings[day], starting(0, missing, 30_000_000))
	expect.Equal(t, "billable", billable(app, metering.Latest).Readings[day], starting(0, missing, 30_000_000))
}

func TestALaterImportCoversOnlyWhatItGivesAndABillStillSeesWhatItSaw(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	startedFirst := staged(app, day, metering.Confirmed, missing, 0, 33)
	first := commit(app, staged(app, day, metering.Confirmed, 10, 20))

	commit(app, startedFirst)

	expect.Equal(t, "now", billable(app, metering.Latest).Readings[day], starting(10, 0, 33))
	expect.Equal(t, "as it stood", billable(app, first).Readings[day], starting(10, 20))
}

func TestAProvisionalValueIsShownButNeverBilledAndReplacesNoOther(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	commit(app, staged(app, day, metering.Confirmed, 10))

	commit(app, staged(app, day, metering.Provisional, 11, 21))

	expect.Equal(t, "shown", shown(app, november).Readings[day], starting(10, 21))
	expect.Equal(t, "marked provisional", shown(app, november).Provisional[day], 0b10)
	expect.Equal(t, "billable", billable(app, metering.Latest).Readings[day], starting(10))

	commit(app, staged(app, day, metering.Confirmed, missing, 22))

	expect.Equal(t, "days marked once confirmed", len(shown(app, november).Provisional), 0)
}

func TestAnAgreedValueIsMarkedUntilAReadingReplacesIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	commit(app, staged(app, day, metering.Agreed, 10, 20))
	expect.Equal(t, "marked", billable(app, metering.Latest).Agreed[day], 0b11)

	commit(app, staged(app, day, metering.Confirmed, 11))

	usage := billable(app, metering.Latest)
	expect.Equal(t, "billable", usage.Readings[day], starting(11, 20))
	expect.List(t, "marked", []bool{usage.Agreed[day].Has(0), usage.Agreed[day].Has(1)}, false, true)
}

func TestASpanReadsItsOwnDaysAcrossMonths(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	for on := day - 1; on <= day+2; on++ {
		commit(app, staged(app, on, metering.Confirmed, 1))
	}

	got := shown(app, billing.Span{From: day, To: day + 1}).Readings

	expect.Equal(t, "days", got, billing.Readings{day: starting(1), day + 1: starting(1)})
	expect.Equal(t, "days of a single one", len(shown(app, billing.Span{From: day, To: day}).Readings), 1)
	expect.Equal(t, "days of an empty span", len(shown(app, billing.Span{From: day, To: day - 1}).Readings), 0)
}

func TestADayGivenTwiceInOneImportIsMerged(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	layer := staged(app, day, metering.Confirmed, 10)
	again := func(outcome error) (bool, error) {
		return testapp.Call(app, access.Operator(), func(op *usecase.Op) (bool, error) {
			given := metering.Day{SupplyPoint: point, Date: day, Quality: metering.Confirmed, Values: starting()}
			return layer.Stage(op, given, func(stored *billing.DayReadings) error {
				stored[1] += 21
				return outcome
			})
		})
	}
	clash := errors.New("clash")

	_, refusal := again(clash)
	added, err := again(nil)
	commit(app, layer)

	testapp.Must(t, err)
	expect.Equal(t, "a refused merge", errors.Is(refusal, clash), true)
	expect.Equal(t, "added", added, false)
	expect.Equal(t, "merged", shown(app, november).Readings[day], starting(10, missing+21))
}

func TestAnImportCorrectsOnlyWhereItAltersAValueThatCouldHaveBeenBilled(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	commit(app, staged(app, day, metering.Confirmed, 10, 0))
	commit(app, staged(app, day, metering.Provisional, missing, missing, 30, missing, 50))
	unchanged, corrected := metering.Effect{Unchanged: 1}, metering.Effect{Corrected: []billing.Date{day}}
	for name, c := range map[string]struct {
		layer metering.Layer
		want  metering.Effect
	}{
		"the same":                 {layer: staged(app, day, metering.Confirmed, 10, 0), want: unchanged},
		"another value":            {layer: staged(app, day, metering.Confirmed, 11), want: corrected},
		"zero for a value":         {layer: staged(app, day, metering.Confirmed, 0), want: corrected},
		"a value for zero":         {layer: staged(app, day, metering.Agreed, 10, 5), want: corrected},
		"provisional for a value":  {layer: staged(app, day, metering.Provisional, 11), want: unchanged},
		"the same provisional one": {layer: staged(app, day, metering.Provisional, 10, 0, 30), want: unchanged},
		"another provisional one":  {layer: staged(app, day, metering.Provisional, 10, 0, 31)},
		"a confirmation":           {layer: staged(app, day, metering.Confirmed, 10, 0, 30)},
		"a gap filled":             {layer: staged(app, day, metering.Confirmed, 10, 0, missing, 40)},
		"a gap before a repeat":    {layer: staged(app, day, metering.Provisional, 10, 0, 30, 40, 50)},
		"a new day":                {layer: staged(app, day-1, metering.Confirmed, 10)},
		"nothing":                  {layer: newLayer(app)},
	} {
		effect, err := c.layer.EffectOn(app.Op(), point, day.Month())
		testapp.Must(t, err)
		expect.Equal(t, name, effect, c.want)
	}
}

func TestADamagedDayIsAnErrorAndNeverZero(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	layer := newLayer(app)
	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) {
		return op.Q.StageReading(op, db.StageReadingParams{
			MonthNumber: int64(day.Month()),
			SupplyPoint: point,
			DayNumber:   int64(day),
			ImportID:    layer.ImportID,
			Quality:     int64(metering.Confirmed),
			HalfHours:   []byte{1, 2, 3},
		})
	})
	commit(app, layer)

	_, err := metering.Billable(app.Op(), point, november, metering.Latest)

	expect.Contains(t, "error", fmt.Sprint(err), "damaged")
}
