package main

import (
	"cmp"
	"errors"
	"log/slog"

	"mypage/internal/core"
	"mypage/internal/settings"
)

// dataFlags are those of every command that uses stored data.
type dataFlags struct {
	Data     string `placeholder:"DIR" help:"The data folder, created if need be. Default: $$MYPAGE_DATA, or ./data."`
	Settings string `placeholder:"FILE" help:"The settings file. Default: mypage.toml in the data folder, if it is there."`
}

func (f dataFlags) load(h *host) (settings.Settings, error) {
	return settings.Load(settings.Location{Dir: cmp.Or(f.Data, h.getenv("MYPAGE_DATA"), "data")}, f.Settings, h.getenv)
}

// with opens the data for the length of fn.
func (f dataFlags) with(h *host, fn func(*core.App) error) error {
	loaded, err := f.load(h)
	if err != nil {
		return err
	}
	return withApp(h, loaded, slog.LevelWarn, fn)
}

func withApp(h *host, loaded settings.Settings, level slog.Level, fn func(*core.App) error) error {
	app, err := core.Open(h, loaded, h.clock, slog.New(slog.NewJSONHandler(h.stderr, &slog.HandlerOptions{Level: level})))
	if err != nil {
		return err
	}
	return errors.Join(fn(app), app.Close())
}
