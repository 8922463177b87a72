package consolejobs_test

import (
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func runnerOf(app *testapp.App) *consolejobs.Runner {
	runner := consolejobs.NewRunner(app.App)
	app.T.Cleanup(runner.Close)
	return runner
}

// whenOver loads a job until it has stopped running.
func whenOver[J interface{ IsRunning() bool }](app *testapp.App, load func(*usecase.Op, int64) (J, error), id int64) J {
	app.T.Helper()
	for {
		job, err := load(app.Op(), id)
		testapp.Must(app.T, err)
		if !job.IsRunning() {
			return job
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func TestABillRunIsPreviewedBeforeItIssues(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	runner := runnerOf(app)
	small := app.AddSite(testapp.Home(billing.Slip))
	large := app.AddSite(testapp.Home(billing.Slip))
	unmetered := app.AddSite(testapp.Home(billing.Slip))
	app.MeterMonth(small, "2027-02", 100)
	app.MeterMonth(large, "2027-02", 400)
	app.SetDay("2027-03-03")
	run := func(order consolejobs.BillRunOrder) consolejobs.BillRun {
		id, err := runner.StartBillRun(app.Op(), order)
		testapp.Must(t, err)
		return whenOver(app, consolejobs.LoadBillRun, id)
	}
	february := billing.NewMonth(2027, 2)

	preview := run(consolejobs.BillRunOrder{Month: february})
	issued := run(consolejobs.BillRunOrder{Month: february, Issue: true})

	expect.Equal(t, "the preview leaves work", preview.LeavesWork(), true)
	expect.Equal(t, "the largest bill", preview.Result.Largest[0].SupplyPoint, large.SupplyPoint)
	expect.Equal(t, "bills among the largest", len(preview.Result.Largest), 2)
	expect.Equal(t, "the held bill", preview.Result.Holds[0].SupplyPoint, unmetered.SupplyPoint)
	expect.Equal(t, "issued after the preview", issued.Result.Issued, 2)
	expect.Equal(t, "the run leaves work", issued.LeavesWork(), false)
}

func TestSupportCanNeitherStartNorSeeAJob(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	runner, support := runnerOf(app), app.Op().As(testapp.AsStaff(access.Support, nil))

	_, err := runner.StartBillRun(support, consolejobs.BillRunOrder{})
	expect.Refused(t, "starting a bill run", err, fault.KindForbidden)
	_, err = consolejobs.LoadBillRun(support, 1)
	expect.Refused(t, "seeing one", err, fault.KindForbidden)
	_, err = runner.PreviewImport(support, consolejobs.ImportRequest{})
	expect.Refused(t, "previewing an import", err, fault.KindForbidden)
	_, err = runner.CommitImport(support, 1)
	expect.Refused(t, "committing one", err, fault.KindForbidden)
	_, err = consolejobs.LoadImport(support, 1)
	expect.Refused(t, "seeing one", err, fault.KindForbidden)
}
