package usecase

import (
	"context"
	"errors"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/store/db"
)

// Read returns an Op that can only read, each query on its own.
func (a *App) Read(ctx context.Context, actor access.Actor) (*Op, error) {
	q := a.Store.Reads()
	rules, err := a.rules.recent(ctx, q)
	if err != nil {
		return nil, err
	}
	return a.newOp(ctx, actor, q, rules), nil
}

// Snapshot runs fn on the data as it stands at one moment.
func (a *App) Snapshot(ctx context.Context, actor access.Actor, fn func(*Op) error) error {
	return a.Store.Snapshot(ctx, a.inTransaction(ctx, actor, fn))
}

// Write runs fn in one transaction.
func (a *App) Write(ctx context.Context, actor access.Actor, fn func(*Op) error) error {
	return a.Store.Write(ctx, a.inTransaction(ctx, actor, fn))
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
	var last int64
	for ctx.Err() == nil {
		err := a.Write(ctx, access.Operator(), func(op *Op) (err error) {
			last, err = step(op, last)
			return err
		})
		if err != nil {
			return err
		}
		if last == 0 {
			return nil
		}
	}
	return ctx.Err()
}

// inTransaction adapts fn to a transaction of the store, under the rules that the transaction itself sees.
func (a *App) inTransaction(ctx context.Context, actor access.Actor, fn func(*Op) error) func(*db.Queries) error {
	return func(q *db.Queries) error {
		rules, err := a.rules.load(ctx, q)
		if err != nil {
			return err
		}
		return fn(a.newOp(ctx, actor, q, rules))
	}
}

func (a *App) newOp(ctx context.Context, actor access.Actor, q *db.Queries, rules Rules) *Op {
	now := a.Clock().In(billing.Japan())
	return &Op{
		Context: ctx,
		Rules:   rules,
		App:     a,
		Q:       q,
		Actor:   actor,
		Now:     now,
		Today:   billing.DateOf(now),
	}
}
