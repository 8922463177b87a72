package main

import (
	"mypage/internal/app/usecase"
	"mypage/internal/operation/backups"
	"mypage/internal/text/display"
	"mypage/store"
)

type copyCommand struct {
	dataFlags
	To string `required:"" placeholder:"URL" help:"An empty PostgreSQL database, as postgres://…"`
}

func (c *copyCommand) Run(h *host) error {
	return c.withExisting(h, func(app *usecase.App) error {
		to := store.Location{Dir: app.Settings.Location.Dir, Database: c.To}
		copied := func(table string, rows int64) { h.notef("%s: %s rows", table, display.Int(rows)) }
		if err := backups.Into(h, app, to, copied); err != nil {
			return err
		}
		h.printf("Copied, and every table read back the same. " +
			"Give the address as --database from now on, with the same data folder for its key.")
		return nil
	})
}
