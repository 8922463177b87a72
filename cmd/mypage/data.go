package main

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"mypage/internal/app/access"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/store"
)

// dataFlags are those of every command that uses stored data.
type dataFlags struct {
	Data     string `placeholder:"DIR" help:"The data folder, created if need be. Default: $$MYPAGE_DATA, or ./data."`
	Database string `placeholder:"URL" help:"${database_help}"`
	Settings string `placeholder:"FILE" help:"${settings_help}"`
}

func (f dataFlags) load(h *host) (settings.Settings, error) {
	where := store.Location{
		Dir:      cmp.Or(f.Data, h.getenv("MYPAGE_DATA"), "data"),
		Database: cmp.Or(f.Database, h.getenv("MYPAGE_DATABASE")),
	}
	return settings.Load(where, f.Settings, h.getenv)
}

// with opens the data for the length of fn.
func (f dataFlags) with(h *host, fn func(*usecase.App) error) error {
	loaded, err := f.load(h)
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelWarn, fn)
}

// withExisting is for commands that would otherwise copy an empty database made by a mistyped folder.
func (f dataFlags) withExisting(h *host, fn func(*usecase.App) error) error {
	loaded, err := f.load(h)
	if err != nil {
		return err
	}
	where := loaded.Location
	if where.Database == "" && !exists(where.DatabaseFile()) {
		return fmt.Errorf("%s has no database; check --data", where.Dir)
	}
	return withApp(h, loaded, slog.LevelWarn, fn)
}

// reading runs fn as the operator, on the data as it stands at one moment.
func (f dataFlags) reading(h *host, fn func(*usecase.Op) error) error {
	return f.with(h, func(app *usecase.App) error { return app.Snapshot(h, access.Operator(), fn) })
}

func withApp(h *host, loaded settings.Settings, level slog.Level, fn func(*usecase.App) error) error {
	logger := slog.New(slog.NewJSONHandler(h.stderr, &slog.HandlerOptions{Level: level}))
	app, err := usecase.Open(h, loaded, h.clock, logger)
	if err != nil {
		return err
	}
	err = errors.Join(onFoldersClock(h, app, fn), app.Close())
	if store.IsFull(err) {
		const cure = "free some space and run the command again, which doubles nothing"
		return fmt.Errorf("the disk is full: %s (%w)", cure, err)
	}
	return err
}

func onFoldersClock(h *host, app *usecase.App, fn func(*usecase.App) error) error {
	if err := demo.FollowClock(h, app); err != nil {
		return err
	}
	return fn(app)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
