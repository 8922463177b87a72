// Package usecase is what every use case stands on: the open database, the clock,
// who is acting, the rules in force and the audit log.
package usecase

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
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

const (
	keyFlag  = "key"
	demoFlag = "demo"
)

func (a *App) start(ctx context.Context, q *db.Queries) error {
	demo, err := q.Flag(ctx, demoFlag)
	if err != nil {
		return err
	}
	a.Demo = demo != ""
	if err := a.loadKey(ctx, q); err != nil {
		return err
	}
	return a.rules.keepBuiltIn(ctx, q, db.At(a.Clock()))
}

// loadKey makes a key for a new database, and refuses any other key afterwards.
func (a *App) loadKey(ctx context.Context, q *db.Queries) error {
	path := a.Settings.Location.KeyFile()
	proof, err := q.Flag(ctx, keyFlag)
	if err != nil {
		return err
	}
	a.Secrets, err = secret.Load(path)
	if errors.Is(err, fs.ErrNotExist) {
		if proof != "" {
			return fmt.Errorf("%s is missing: the database's bank details are encrypted with it. Put it back from where you keep it", path)
		}
		if err = secret.Create(path); err == nil {
			a.Secrets, err = secret.Load(path)
		}
	}
	switch {
	case err != nil:
		return err
	case proof == "":
		return q.SetFlag(ctx, keyFlag, a.Secrets.Sign(keyFlag))
	case !a.Secrets.Verify(proof, keyFlag):
		return fmt.Errorf("%s is not the key that this database was encrypted with", path)
	}
	return nil
}

// MarkDemo records that the database holds the demo, which the real portal refuses to serve.
func (a *App) MarkDemo(ctx context.Context) error {
	a.Demo = true
	return a.Store.Write(ctx, func(q *db.Queries) error { return q.SetFlag(ctx, demoFlag, "yes") })
}
