package main

import (
	"mypage/internal/operation/backups"
	"mypage/store"
)

type restoreCommand struct {
	dataFlags
	File string `arg:"" help:"The backup."`

	Key string `placeholder:"FILE" help:"The encryption key. Default: FILE.key, or else secret.key in the data folder."`
}

func (c *restoreCommand) Run(h *host) error {
	loaded, err := c.load(h)
	if err != nil {
		return err
	}
	if err := backups.Restore(h, loaded, h.clock, c.File, c.keyFile(loaded.Location)); err != nil {
		return err
	}
	h.printf("Restored %s. Put mypage.toml back too, then run `mypage check`.", c.File)
	return nil
}

func (c *restoreCommand) keyFile(folder store.Location) string {
	switch {
	case c.Key != "":
		return c.Key
	case exists(keyBeside(c.File)):
		return keyBeside(c.File)
	}
	return folder.KeyFile()
}
