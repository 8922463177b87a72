package imports_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/format/formattest"
	"mypage/internal/format/table"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/metering"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestReadingsAreCountedAgainstThoseStoredAndKeptWithoutAContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	unknown := app.Import("readings", readingsFile(point, 100, "2026-10-31", "2026-11-01"))
	app.Import("readings", readingsFile(point, 200, "2026-11-02"))
	app.AddSite(testapp.Site{Contract: db.Contract{SupplyPoint: point}})

	known := app.Import("readings", readingsFile(point, 100, "2026-11-03", "2026-11-02", "2026-11-01", "2026-10-31"))

	expect.Contains(t, "notes with no contract", notesOf(unknown), "no contract yet", point)
	expect.Equal(t, "counts", countsOf(known), counts{added: 1, corrected: 1, unchanged: 2})
	expect.Equal(t, "notes", len(known.Notes), 0)
}

func TestCorrectedReadingsSendEachBillThatTheyTouchToStaff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-09-01"})
	app.Meter(c, "2026-09-01", "2026-11-30", 100)
	for _, month := range []string{"2026-09", "2026-10", "2026-11"} {
		app.Run(month)
	}

	app.Import("readings", readingsFile(c.SupplyPoint, 900, "2026-09-30", "2026-11-01"))

	expect.Equal(t, "corrections waiting", len(app.Queue(requests.Correction)), 2)
	expect.Equal(t, "kWh of November's bill meanwhile", app.Bill(c, "2026-11").Kwh, 144)
}

func TestTheReadingsOfAKilledImportAreSweptAfterAnHour(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("readings", readingsFile(point, 100, "2026-11-01"))
	november := date("2026-11-01").Month()
	app.Do(0, func(op *usecase.Op) error {
		id, err := op.Q.StartImport(op, db.StartImportParams{Kind: "readings", CreatedAt: op.Instant()})
		testapp.Must(t, err)
		_, err = op.Q.TouchImport(op, db.TouchImportParams{
			ID: id, FirstMonth: november, LastMonth: november, TouchedAt: op.Instant(),
		})
		testapp.Must(t, err)
		blank := metering.Day{SupplyPoint: point, Date: date("2026-11-02"), Values: billing.BlankDay()}
		_, err = metering.Layer{ImportID: id}.Stage(op, blank, nil)
		return err
	})

	app.SetTime(testapp.Start.Add(time.Hour))
	testapp.Must(t, imports.Sweep(t.Context(), app.App))
	expect.Equal(t, "rows after an hour", storedLayers(app, "2026-11"), 2)

	app.SetTime(testapp.Start.Add(time.Hour + time.Second))
	app.Import("readings", readingsFile(point, 100, "2026-12-01"))
	expect.Equal(t, "rows after the next import", storedLayers(app, "2026-11"), 1)
	left, err := app.Op().Q.AbandonedImports(t.Context(), db.At(app.Clock()))
	testapp.Must(t, err)
	expect.Equal(t, "imports still to sweep", len(left), 0)
}

func TestAFileWithTwoValuesForOneHalfHourIsRefusedWhole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	other := strings.TrimPrefix(readingsFile(point, 200, "2026-11-30"), string(demo.ReadingsHeader()))

	_, err := app.TryImport("readings", readingsFile(point, 100, "2026-11-29", "2026-11-30")+other)

	faults, refused := errors.AsType[*table.Faults](err)
	if !refused || len(faults.List) == 0 || faults.List[0].Line != 4 {
		t.Errorf("want a fault on line 4, got %v", err)
	}
	expect.Equal(t, "rows stored", storedLayers(app, "2026-11"), 0)
	repeated := app.Import("readings", readingsFile(point, 100, "2026-11-30", "2026-11-30"))
	expect.Equal(t, "counts of one value given twice", countsOf(repeated), counts{added: 1})
}

func TestAFileLongerThanABatchGoesInWhole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	var file bytes.Buffer
	testapp.Must(t, demo.WriteHomeReadings(&file, 134, billing.NewMonth(2026, 11)))

	report := app.Import("readings", file.String())

	expect.Equal(t, "counts", countsOf(report), counts{added: 134 * 30})
}

func TestTheGridMovesAReadingDayOnlyNearbyAndOnlyBeforeItsBill(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-11-01", Contract: db.Contract{SupplyPoint: point, ReadingDay: 15}})
	app.Meter(c, "2026-11-01", "2026-11-30", 100)
	app.Run("2026-11")
	for _, step := range []struct {
		next, moved string
		unused      bool
	}{
		{next: "20261115"},
		{next: "20261117", unused: true},
		{next: "20261226", unused: true},
		{next: "20261225", moved: "2026-12-25"},
		{next: "20270113", moved: "2026-12-25 2027-01-13"},
		{next: "20261214", moved: "2026-12-14 2027-01-13"},
	} {
		report := app.Import("readings", formattest.Monthly("0.1", "<JP06446>"+step.next+"</JP06446>"))

		expect.Equal(t, "moved readings after "+step.next, app.Reload(c).MovedReadings, step.moved)
		expect.Equal(t, step.next+" is noted as unused", strings.Contains(notesOf(report), "not used"), step.unused)
	}
}

func TestTheGridMovesNoReadingOfAContractThatHasEnded(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{End: "2026-12-10", Contract: db.Contract{SupplyPoint: point}})

	app.Import("readings", formattest.Monthly("0.1", "<JP06446>20261229</JP06446>"))

	expect.Equal(t, "moved readings", app.Reload(c).MovedReadings, "")
}

func TestAMessageWithNoPowerFactorLeavesTheStoredOneAlone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Import("power-factors", "supply_point,month,power_factor\n"+point+",2026-11,97\n")

	app.Import("readings", formattest.Monthly("0.1", ""))

	percent, err := app.Op().Q.PowerFactor(t.Context(), point, billing.NewMonth(2026, 11))
	testapp.Must(t, err)
	expect.Equal(t, "power factor", percent, 97)
}
