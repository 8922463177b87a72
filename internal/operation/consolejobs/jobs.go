// Package consolejobs runs long work that staff start from a page, with its progress in the database so that any server can show it.
package consolejobs

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store"
	"mypage/store/db"
)

// The states of a job.
const (
	Running = "running"
	Done    = "done"
	Failed  = "failed"
)

// A running job writes its progress this often. One silent for much longer died with its server.
const (
	heartbeat = time.Second
	deadAfter = 10 * time.Minute
)

// Runner owns the jobs that this process started.
type Runner struct {
	app     *usecase.App
	ctx     context.Context
	stop    context.CancelFunc
	running sync.WaitGroup
}

// NewRunner returns a runner, to be closed before the database is.
func NewRunner(app *usecase.App) *Runner {
	ctx, stop := context.WithCancel(context.Background())
	return &Runner{app: app, ctx: ctx, stop: stop}
}

// Close interrupts the jobs and waits for them. All of them are safe to interrupt.
func (r *Runner) Close() {
	r.stop()
	r.running.Wait()
}

// Outcome is what a job leaves for its page. Refusal is set if it failed.
type Outcome[T any] struct {
	Result  T         `json:"result"`
	Refusal lang.Text `json:"refusal,omitzero"`
}

// Work is a job's body. It reports its progress in percent.
type Work[T any] func(ctx context.Context, progress func(percent int64)) (T, error)

const purpose = "job"

// Start begins a job, and gives it a moment, so that a short one is done by the time its page opens.
func Start[In, Out any](r *Runner, op *usecase.Op, kind string, title lang.Text, input In, work Work[Out]) (id int64, err error) {
	if err := r.app.Write(op, op.Actor, func(op *usecase.Op) (err error) {
		id, err = op.Q.AddJob(op, db.AddJobParams{Kind: kind, TitleText: title, Input: op.App.Secrets.Seal(purpose, db.JSON(input)), ActorName: op.Actor.Name, CreatedAt: op.Instant()})
		return err
	}); err != nil {
		return 0, err
	}
	var percent atomic.Int64
	worked, stored := make(chan struct{}), make(chan struct{})
	r.running.Go(func() { r.beat(id, &percent, worked) })
	r.running.Go(func() {
		defer close(stored)
		state, outcome := perform(r, work, percent.Store)
		close(worked)
		r.record(func(ctx context.Context, q *db.Queries) error {
			return q.FinishJob(ctx, id, state, r.app.Secrets.Seal(purpose, db.JSON(outcome)))
		})
	})
	select {
	case <-stored:
	case <-time.After(2 * time.Second):
	}
	return id, nil
}

// Interrupted is what a job that did not finish says.
var Interrupted = lang.T("処理が中断されました。もう一度実行しても、二重にはなりません。")

func perform[T any](r *Runner, work Work[T], progress func(int64)) (state string, outcome Outcome[T]) {
	defer func() {
		if failure := recover(); failure != nil {
			r.app.Log.Error("job panicked", "error", fmt.Sprint(failure), "stack", string(debug.Stack()))
			state, outcome.Refusal = Failed, Interrupted
		}
	}()
	var err error
	switch outcome.Result, err = work(r.ctx, progress); {
	case err == nil:
		return Done, outcome
	case fault.As(err) != nil:
		outcome.Refusal = fault.As(err).Message
	case store.IsFull(err):
		outcome.Refusal = lang.Sentences(lang.T("ディスクがいっぱいです。"), Interrupted)
	default:
		r.app.Log.Error("job failed", "error", err)
		outcome.Refusal = Interrupted
	}
	return Failed, outcome
}

func (r *Runner) beat(id int64, percent *atomic.Int64, until <-chan struct{}) {
	for {
		select {
		case <-until:
			return
		case <-time.After(heartbeat):
			r.record(func(ctx context.Context, q *db.Queries) error {
				return q.TouchJob(ctx, id, percent.Load(), db.At(r.app.Clock()))
			})
		}
	}
}

func (r *Runner) record(write func(context.Context, *db.Queries) error) {
	ctx := context.WithoutCancel(r.ctx)
	if err := r.app.Store.Write(ctx, func(q *db.Queries) error { return write(ctx, q) }); err != nil {
		r.app.Log.Warn("job's progress not stored", "error", err)
	}
}

// Job is a stored job, opened.
type Job[In, Out any] struct {
	db.Job
	Outcome[Out]
	Asked In
}

// Load returns a job of a kind.
func Load[In, Out any](op *usecase.Op, kind string, id int64) (j Job[In, Out], err error) {
	if j.Job, err = op.Q.Job(op, id); err != nil || j.Kind != kind {
		return j, cmp.Or(err, fault.NotFound())
	}
	input, err := op.App.Secrets.Open(purpose, j.Input)
	if err = errors.Join(err, json.Unmarshal([]byte(input), &j.Asked)); j.State != Running {
		outcome, openErr := op.App.Secrets.Open(purpose, j.Job.Result)
		return j, errors.Join(err, openErr, json.Unmarshal([]byte(outcome), &j.Outcome))
	}
	if op.Now.Sub(j.TouchedAt.Time()) > deadAfter {
		j.State, j.Refusal = Failed, Interrupted
	}
	return j, err
}
