package main

import (
	"cmp"
	"fmt"
	"os"

	"mypage/internal/app/usecase"
	"mypage/internal/operation/backups"
	"mypage/internal/text/display"
	"mypage/store"
)

type backupCommand struct {
	dataFlags
	File  string `arg:"" help:"The backup to write: a SQLite file, whichever the engine."`
	NoKey bool   `help:"Do not write the encryption key beside it, as FILE.key."`
}

func (c *backupCommand) Run(h *host) error {
	if _, err := os.Stat(c.File); err == nil {
		return fmt.Errorf("%s exists; a backup never overwrites a file", c.File)
	}
	return c.withExisting(h, func(app *usecase.App) error {
		if err := app.Store.BackUp(h, c.File); err != nil {
			return fmt.Errorf("writing %s: %w", c.File, err)
		}
		if h.printf("Backed up to %s.", c.File); c.NoKey {
			return nil
		}
		h.printf("Its key is %s.key. A restore needs both: keep them apart.", c.File)
		return backups.CopyFile(app.Settings.Location.KeyFile(), c.File+".key")
	})
}

type restoreCommand struct {
	dataFlags
	File string `arg:"" help:"The backup."`
	Key  string `placeholder:"FILE" help:"The encryption key. Default: FILE.key, or else secret.key in the data folder."`
}

func (c *restoreCommand) Run(h *host) error {
	loaded, err := c.load(h)
	if err != nil {
		return err
	}
	key := cmp.Or(c.Key, c.File+".key")
	if _, absent := os.Stat(key); absent != nil && c.Key == "" {
		key = loaded.Location.KeyFile()
	}
	if err := backups.Restore(h, loaded, h.clock, c.File, key); err != nil {
		return err
	}
	h.printf("Restored %s. Put mypage.toml back too, then run `mypage check`.", c.File)
	return nil
}

type copyCommand struct {
	dataFlags
	To string `required:"" placeholder:"URL" help:"An empty PostgreSQL database, as postgres://…"`
}

func (c *copyCommand) Run(h *host) error {
	return c.withExisting(h, func(app *usecase.App) error {
		to := store.Location{Dir: app.Settings.Location.Dir, Database: c.To}
		if err := backups.Into(h, app, to, func(table string, rows int64) { h.notef("%s: %s rows", table, display.Int(rows)) }); err != nil {
			return err
		}
		h.printf("Copied, and every table read back the same. Give the address as --database from now on, with the same data folder for its key.")
		return nil
	})
}
