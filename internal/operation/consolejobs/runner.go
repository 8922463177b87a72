package consolejobs

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store"
	"mypage/store/db"
)

const (
	// heartbeat is how often a running job writes its progress.
	heartbeat = time.Second
	// headStart is how long Start waits, so that a short job is done by the time its page opens.
	headStart = 2 * time.Second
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

// Work is a job's body. It reports its progress in percent.
type Work[T any] func(ctx context.Context, progress func(percent int64)) (T, error)

// Start begins a job, gives it a moment, and returns its id.
func Start[In, Out any](
	r *Runner, op *usecase.Op, kind string, title lang.Text, input In, work Work[Out],
) (int64, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return 0, err
	}
	id, err := r.add(op, kind, title, seal(op.App, input))
	if err != nil {
		return 0, fmt.Errorf("add a job: %w", err)
	}

	var percent atomic.Int64
	worked := make(chan struct{})
	stored := make(chan struct{})
	r.running.Go(func() { r.beat(id, &percent, worked) })
	r.running.Go(func() {
		defer close(stored)
		state, outcome := perform(r, work, percent.Store)
		close(worked)
		r.record(func(ctx context.Context, q *db.Queries) error {
			return q.FinishJob(ctx, id, state, seal(r.app, outcome))
		})
	})
	select {
	case <-stored:
	case <-time.After(headStart):
	}
	return id, nil
}

// add stores a job in a transaction of its own, which must end before the work begins.
func (r *Runner) add(op *usecase.Op, kind string, title lang.Text, sealedInput string) (id int64, err error) {
	err = r.app.Write(op, op.Actor, func(op *usecase.Op) (err error) {
		id, err = op.Q.AddJob(op, db.AddJobParams{
			Kind:      kind,
			TitleText: title,
			Input:     sealedInput,
			ActorName: op.Actor.Name,
			CreatedAt: op.Instant(),
		})
		return err
	})
	return id, err
}

// perform does the work. A panic fails the job, and leaves the server running.
func perform[T any](r *Runner, work Work[T], progress func(int64)) (state string, outcome Outcome[T]) {
	defer func() {
		if failure := recover(); failure != nil {
			r.app.Log.Error("job panicked", "error", fmt.Sprint(failure), "stack", string(debug.Stack()))
			state = Failed
			outcome.Refusal = Interrupted
		}
	}()
	result, err := work(r.ctx, progress)
	if err != nil {
		return Failed, Outcome[T]{Result: result, Refusal: r.explain(err)}
	}
	return Done, Outcome[T]{Result: result}
}

// explain words a job's failure for its page. One of our own goes to the log.
func (r *Runner) explain(err error) lang.Text {
	if refusal := fault.As(err); refusal != nil {
		return refusal.Message
	}
	if store.IsFull(err) {
		return lang.Sentences(lang.T("ディスクがいっぱいです。"), Interrupted)
	}
	r.app.Log.Error("job failed", "error", err)
	return Interrupted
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

// record writes even while the runner closes, so that an interrupted job says so.
func (r *Runner) record(write func(context.Context, *db.Queries) error) {
	ctx := context.WithoutCancel(r.ctx)
	err := r.app.Store.Write(ctx, func(q *db.Queries) error { return write(ctx, q) })
	if err != nil {
		r.app.Log.Warn("job's progress not stored", "error", err)
	}
}
