package usecase

import (
	"context"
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

// ForCustomer returns the same work with staff acting on a customer's account.
func (op *Op) ForCustomer(id int64) *Op {
	actor := op.Actor
	actor.CustomerID = id
	return op.As(actor)
}
