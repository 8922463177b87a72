// Package usecase is what every use case stands on: the open database, the clock,
// who is acting, the rules in force and the audit log.
package usecase

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"mypage/billing"
	"mypage/internal/app/secret"
	"mypage/internal/app/settings"
	"mypage/store"
	"mypage/store/db"
)

// App is one open data folder.
type App struct {
	Settings settings.Settings
	Store    *store.Store
	Secrets  *secret.Box
	Clock    func() time.Time
	Log      *slog.Logger
	// Demo is set for a database that the demo filled.
	Demo bool

	rules ruleCache
}

// Open opens the data folder, creating and migrating it as needed.
func Open(ctx context.Context, s settings.Settings, clock func() time.Time, log *slog.Logger) (*App, error) {
	if err := os.MkdirAll(s.Location.Dir, 0o700); err != nil {
		return nil, fmt.Errorf("the data folder: %w", err)
	}
	st, err := store.Open(ctx, s.Location)
	if err != nil {
		return nil, err
	}
	app := &App{Settings: s, Store: st, Clock: clock, Log: log}
	if err := st.Write(ctx, func(q *db.Queries) error { return app.start(ctx, q) }); err != nil {
		return nil, errors.Join(err, st.Close())
	}
	return app, nil
}

// Close closes the database.
func (a *App) Close() error { return a.Store.Close() }

// Today returns the date in Japan.
func (a *App) Today() billing.Date { return billing.DateOf(a.Clock()) }

const demoFlag = "demo"

func (a *App) start(ctx context.Context, q *db.Queries) error {
	demo, err := q.Flag(ctx, demoFlag)
	if err != nil {
		return fmt.Errorf("read the demo's mark: %w", err)
	}
	a.Demo = demo != ""
	if err := a.loadKey(ctx, q); err != nil {
		return err
	}
	return a.rules.keepBuiltIn(ctx, q, db.At(a.Clock()))
}

// MarkDemo records that the database holds the demo, which the real portal refuses to serve.
func (a *App) MarkDemo(ctx context.Context) error {
	a.Demo = true
	err := a.Store.Write(ctx, func(q *db.Queries) error { return q.SetFlag(ctx, demoFlag, "yes") })
	if err != nil {
		return fmt.Errorf("mark the database as the demo's: %w", err)
	}
	return nil
}
