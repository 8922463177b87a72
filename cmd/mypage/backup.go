package main

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/operation/backups"
)

type backupCommand struct {
	dataFlags
	File  string `arg:"" help:"The backup to write: a SQLite file, whichever the engine."`
	NoKey bool   `help:"Do not write the encryption key beside it, as FILE.key."`
}

func (c *backupCommand) Run(h *host) error {
	if exists(c.File) {
		return fmt.Errorf("%s exists; a backup never overwrites a file", c.File)
	}
	return c.withExisting(h, func(app *usecase.App) error {
		if err := app.Store.BackUp(h, c.File); err != nil {
			return fmt.Errorf("writing %s: %w", c.File, err)
		}
		h.printf("Backed up to %s.", c.File)
		if c.NoKey {
			return nil
		}
		h.printf("Its key is %s. A restore needs both: keep them apart.", keyBeside(c.File))
		return backups.CopyFile(app.Settings.Location.KeyFile(), keyBeside(c.File))
	})
}

func keyBeside(backup string) string { return backup + ".key" }
