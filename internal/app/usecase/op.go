package usecase

import (
	"context"
	"errors"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/store/db"
)

// Op is one unit of work: who acts, when, under which rules, and the queries to
// use. Use cases take an Op, so that several can share one transaction.
type Op struct {
	context.Context
	Rules
	App   *App
	Q     *db.Queries
	Actor access.Actor
	Now   time.Time
	Today billing.Date
}

// Instant returns Now as it is stored.
func (op *Op) Instant() db.Instant { return db.At(op.Now) }

// As returns the same work under another actor.
func (op *Op) As(actor access.Actor) *Op {
	other := *op
	other.Actor = actor
	return &other
}

func (a *App) newOp(ctx context.Context, actor access.Actor, q *db.Queries, exact bool) (*Op, error) {
	rules, err := a.rules.current(ctx, q, exact)
	now := a.Clock().In(billing.Japan())
	return &Op{Context: ctx, Rules: rules, App: a, Q: q, Actor: actor, Now: now, Today: billing.DateOf(now)}, err
}

func (a *App) running(ctx context.Context, actor access.Actor, fn func(*Op) error) func(*db.Queries) error {
	return func(q *db.Queries) error {
		op, err := a.newOp(ctx, actor, q, true)
		if err != nil {
			return err
		}
		return fn(op)
	}
}

// Read returns an Op that can only read, each query on its own.
func (a *App) Read(ctx context.Context, actor access.Actor) (*Op, error) {
	return a.newOp(ctx, actor, a.Store.Reads(), false)
}

// Snapshot runs fn on the data as it stands at one moment.
func (a *App) Snapshot(ctx context.Context, actor access.Actor, fn func(*Op) error) error {
	return a.Store.Snapshot(ctx, a.running(ctx, actor, fn))
}

// Write runs fn in one transaction.
func (a *App) Write(ctx context.Context, actor access.Actor, fn func(*Op) error) error {
	return a.Store.Write(ctx, a.running(ctx, actor, fn))
}

var errRehearsal = errors.New("rehearsal")

// Rehearse runs fn as Write would, then rolls it back. Previews use it, so that they cannot differ from the act.
func (a *App) Rehearse(ctx context.Context, actor access.Actor, fn func(*Op) error) error {
	err := a.Write(ctx, actor, func(op *Op) error {
		if err := fn(op); err != nil {
			return err
		}
		return errRehearsal
	})
	if errors.Is(err, errRehearsal) {
		return nil
	}
	return err
}

// Batches does long work as the system, in short transactions, so that customers can
// write in between. Each step gets the id that the one before returned; 0 ends it.
func (a *App) Batches(ctx context.Context, step func(op *Op, after int64) (last int64, err error)) error {
	for last := int64(0); ctx.Err() == nil; {
		err := a.Write(ctx, access.Operator(), func(op *Op) (err error) {
			last, err = step(op, last)
			return err
		})
		if err != nil || last == 0 {
			return err
		}
	}
	return ctx.Err()
}

// ForCustomer returns the same work with staff acting on a customer's account.
func (op *Op) ForCustomer(id int64) *Op {
	actor := op.Actor
	actor.CustomerID = id
	return op.As(actor)
}
