package consolejobs_test

import (
	"context"
	"errors"
	"strings"
	"syscall"
	"testing"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

const kind = "sum"

type job = consolejobs.Job[string, int]

// console is billing staff at a server.
type console struct {
	*testapp.App
	runner *consolejobs.Runner
}

func openConsole(t *testing.T) console {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	runner := consolejobs.NewRunner(app.App)
	t.Cleanup(runner.Close)
	return console{App: app, runner: runner}
}

func (c console) as(actor access.Actor) *usecase.Op { return c.Op().As(actor) }

func (c console) staff() *usecase.Op { return c.as(testapp.AsStaff(access.Billing, nil)) }

func (c console) start(work consolejobs.Work[int]) int64 {
	c.T.Helper()
	id, err := consolejobs.Start(c.runner, c.staff(), kind, lang.Same("合計"), "zzasked", work)
	testapp.Must(c.T, err)
	return id
}

func (c console) load(id int64) job {
	c.T.Helper()
	loaded, err := consolejobs.Load[string, int](c.staff(), kind, id)
	testapp.Must(c.T, err)
	return loaded
}

// await returns the job once it is as wanted.
func (c console) await(id int64, wanted func(job) bool) job {
	c.T.Helper()
	for range 3000 {
		if loaded := c.load(id); wanted(loaded) {
			return loaded
		}
		time.Sleep(10 * time.Millisecond)
	}
	c.T.Fatalf("the job stayed %+v", c.load(id))
	return job{}
}

func isOver(j job) bool { return j.State != consolejobs.Running }

func giving(result int, err error) consolejobs.Work[int] {
	return func(context.Context, func(int64)) (int, error) { return result, err }
}

func TestAJobKeepsWhatWasAskedAndWhatCameOfItSealed(t *testing.T) {
	c := openConsole(t)

	done := c.await(c.start(giving(42, nil)), isOver)

	expect.Equal(t, "state", done.State, consolejobs.Done)
	expect.Equal(t, "asked", done.Asked, "zzasked")
	expect.Equal(t, "result", done.Outcome.Result, 42)
	expect.Equal(t, "by", done.ActorName, testapp.StaffName)
	expect.List(t, "columns that show the input", c.ColumnsHolding("zzasked"))
}

func TestAJobIsFoundOnlyAsItsOwnKind(t *testing.T) {
	c := openConsole(t)
	id := c.start(giving(42, nil))

	_, otherKind := consolejobs.Load[string, int](c.staff(), "import", id)
	_, none := consolejobs.Load[string, int](c.staff(), kind, id+1)

	expect.Refused(t, "as another kind", otherKind, fault.KindNotFound)
	expect.Refused(t, "one that is not there", none, fault.KindNotFound)
}

func TestAFailedJobShowsARefusalAndHidesAFailureOfOurs(t *testing.T) {
	c := openConsole(t)
	log := c.KeepLog()
	panics := func(context.Context, func(int64)) (int, error) { panic("zzpanic") }
	for _, test := range []struct {
		work consolejobs.Work[int]
		want string
	}{
		{work: giving(0, fault.Conflict(lang.Same("zzrefusal"))), want: "zzrefusal"},
		{work: giving(0, syscall.ENOSPC), want: "disk is full"},
		{work: giving(0, errors.New("zzours")), want: consolejobs.Interrupted.EN},
		{work: panics, want: consolejobs.Interrupted.EN},
	} {
		failed := c.await(c.start(test.work), isOver)

		expect.Equal(t, "state", failed.State, consolejobs.Failed)
		expect.Contains(t, "its page", failed.Refusal.EN, test.want)
	}
	expect.Contains(t, "the log", log.String(), "zzours", "zzpanic")
	expect.Lacks(t, "the log", log.String(), "zzrefusal")
}

func TestALongJobShowsItsProgressAndIsInterruptedByClosing(t *testing.T) {
	c := openConsole(t)
	c.KeepLog()
	id := c.start(func(ctx context.Context, progress func(int64)) (int, error) {
		progress(40)
		<-ctx.Done()
		return 0, ctx.Err()
	})
	running := c.await(id, func(j job) bool { return j.Percent == 40 })
	expect.Equal(t, "state meanwhile", running.State, consolejobs.Running)

	c.runner.Close()

	expect.Equal(t, "state", c.load(id).State, consolejobs.Failed)
	expect.Equal(t, "its page", c.load(id).Refusal.EN, consolejobs.Interrupted.EN)
}

func TestAJobSilentForTenMinutesDiedWithItsServer(t *testing.T) {
	c := openConsole(t)
	id := testapp.MustCall(c.App, access.Operator(), func(op *usecase.Op) (int64, error) {
		input := op.App.Secrets.Seal("job", `"zzasked"`)
		return op.Q.AddJob(op, db.AddJobParams{Kind: kind, Input: input, CreatedAt: op.Instant()})
	})

	c.SetTime(testapp.Start.Add(10 * time.Minute))
	expect.Equal(t, "after ten minutes", c.load(id).State, consolejobs.Running)
	c.SetTime(testapp.Start.Add(10*time.Minute + time.Second))
	expect.Equal(t, "a second later", c.load(id).State, consolejobs.Failed)
}

func TestOnlyBillingStaffUseJobs(t *testing.T) {
	c := openConsole(t)
	home := c.AddSite(testapp.Site{})
	id := c.start(giving(42, nil))
	for who, actor := range map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"a customer":         testapp.AsHolder(home),
		"a read-only member": testapp.AsReader(home),
		"support":            testapp.AsStaff(access.Support, nil),
	} {
		_, err := consolejobs.Start(c.runner, c.as(actor), kind, lang.Text{}, "", giving(0, nil))
		expect.Refused(t, "starting by "+who, err, fault.KindForbidden)
		_, err = consolejobs.Load[string, int](c.as(actor), kind, id)
		expect.Refused(t, "loading by "+who, err, fault.KindForbidden)
		_, err = consolejobs.Keep(c.as(actor), "a.csv", strings.NewReader("a"), 1)
		expect.Refused(t, "uploading by "+who, err, fault.KindForbidden)
	}
}
