package scheduler

import (
	"context"
	"fmt"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/operation/backups"
	"mypage/internal/operation/imports"
	"mypage/internal/operation/privacy"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/store/db"
)

type task struct {
	name string
	run  work
}

// everyMinute runs in this order.
var everyMinute = []task{
	{name: "terminations", run: changes.ReviewTerminations},
	{name: "booked changes", run: completeBooked},
	{name: "announcements", run: changes.SendAnnouncements},
	{name: "rechecks", run: invoicing.Recheck},
	{name: "outlived requests", run: changes.LapseOutlived},
	{name: "moves", run: customers.CompleteMoves},
	{name: "consents", run: applications.AskAgain},
	{name: "letters", run: notices.FallBackOnPost},
	{name: "cards", run: payments.ChargeCards},
	{name: "expiry", run: expire},
}

// everyDay runs in this order, after everyMinute. The names are stored, as flags.
var everyDay = []task{
	{name: "daily renewals", run: renew},
	{name: "daily review", run: receivables.ReviewDaily},
	{name: "daily registrations", run: receivables.AskToRegister},
	{name: "daily leftovers", run: invoicing.InvoiceLeftovers},
	{name: "daily skipped months", run: invoicing.FlagSkippedMonths},
	{name: "daily refunds", run: payments.OfferRefunds},
	{name: "daily reminders", run: payments.Remind},
	{name: relief.NoticesFlag, run: relief.Notify},
	{name: "daily budgets", run: usage.AlertBudgets},
	{name: "daily sweep", run: imports.Sweep},
	{name: "daily retention", run: privacy.Anonymise},
	{name: "daily backup", run: backups.Scheduled},
}

func renew(ctx context.Context, app *usecase.App) error {
	return contracts.InBatches(ctx, app, changes.Renew)
}

// completeBooked goes on until a batch is empty, as a completed request is no longer due.
func completeBooked(ctx context.Context, app *usecase.App) error {
	return app.Batches(ctx, func(op *usecase.Op, _ int64) (int64, error) {
		due, err := op.Q.BookedRequestsDue(op, op.Today)
		if err != nil {
			return 0, fmt.Errorf("list the requests that are due: %w", err)
		}
		for _, row := range due {
			if err := complete(op, row); err != nil {
				return 0, fmt.Errorf("%s: %w", row.Reference, err)
			}
		}
		return int64(len(due)), nil
	})
}

func complete(op *usecase.Op, row db.Request) error {
	r, err := requests.Load(op, row)
	if err != nil {
		return err
	}
	return changes.Complete(op, r)
}

const jobsKeptDays = 30

// expire deletes what is kept only for a while.
func expire(ctx context.Context, app *usecase.App) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		for _, kind := range []struct {
			name   string
			expire func(context.Context, db.Instant) error
			before time.Time
		}{
			{name: "sessions", expire: op.Q.ExpireSessions, before: op.Now.Add(-auth.AbsoluteLimit)},
			{name: "throttles", expire: op.Q.ExpireThrottles, before: op.Now},
			{name: "drafts", expire: op.Q.ExpireDrafts, before: op.Now},
			{name: "submissions", expire: op.Q.ExpireSubmissions, before: op.Now},
			{name: "tokens", expire: op.Q.ExpireTokens, before: op.Now},
			{name: "uploads", expire: op.Q.ExpireUploads, before: op.Now},
			{name: "jobs", expire: op.Q.ExpireJobs, before: op.Now.AddDate(0, 0, -jobsKeptDays)},
		} {
			if err := kind.expire(op, db.At(kind.before)); err != nil {
				return fmt.Errorf("delete old %s: %w", kind.name, err)
			}
		}
		return nil
	})
}
