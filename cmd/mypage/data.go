package main

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo"
	"mypage/store"
)

// dataFlags are those of every command that uses stored data.
type dataFlags struct {
	Data     string `placeholder:"DIR" help:"The data folder, created if need be. Default: $$MYPAGE_DATA, or ./data."`
	Database string `placeholder:"URL" help:"Use PostgreSQL, as postgres://…, in place of SQLite. Default: $$MYPAGE_DATABASE."`
	Settings string `placeholder:"FILE" help:"The settings file. Default: mypage.toml in the data folder, if it is there."`
}

func (f dataFlags) load(h *host) (settings.Settings, error) {
	return settings.Load(store.Location{Dir: cmp.Or(f.Data, h.getenv("MYPAGE_DATA"), "data"), Database: cmp.Or(f.Database, h.getenv("MYPAGE_DATABASE"))}, f.Settings, h.getenv)
}

// with opens the data for the length of fn.
func (f dataFlags) with(h *host, fn func(*usecase.App) error) error {
	loaded, err := f.load(h)
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelWarn, fn)
}

func withApp(h *host, loaded settings.Settings, level slog.Level, fn func(*usecase.App) error) error {
	app, err := usecase.Open(h, loaded, h.clock, slog.New(slog.NewJSONHandler(h.stderr, &slog.HandlerOptions{Level: level})))
	if err != nil {
		return err
	}
	if err = demo.FollowClock(h, app); err == nil {
		err = fn(app)
	}
	if err = errors.Join(err, app.Close()); store.IsFull(err) {
		return fmt.Errorf("the disk is full: free some space and run the command again, which doubles nothing (%w)", err)
	}
	return err
}

// withExisting is for commands that would otherwise copy an empty database made by a mistyped folder.
func (f dataFlags) withExisting(h *host, fn func(*usecase.App) error) error {
	loaded, err := f.load(h)
	if err != nil {
		return err
	}
	if _, absent := os.Stat(loaded.Location.DatabaseFile()); absent != nil && loaded.Location.Database == "" {
		return fmt.Errorf("%s has no database; check --data", loaded.Location.Dir)
	}
	return withApp(h, loaded, slog.LevelWarn, fn)
}
