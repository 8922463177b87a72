package main

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"mypage/internal/books"
	"mypage/internal/core"
	"mypage/internal/say"
)

type checkCommand struct{ dataFlags }

func (c *checkCommand) Run(h *host) error {
	return c.with(h, func(app *core.App) error {
		last := time.Now()
		found, err := books.Check(h, app, func(bills int64) {
			if time.Since(last) > 3*time.Second {
				last = time.Now()
				h.notef("checked %s bills", say.Int(bills))
			}
		})
		if err != nil {
			return err
		} else if len(found.Problems) > 0 {
			return fmt.Errorf("the books do not hold:\n- %s\nRestore the last backup that passes, or find who changed the database", strings.Join(found.Problems, "\n- "))
		}
		h.printf("ok: %s bills priced again, the ledger and the numbering agree, and %s audit entries chain to %s", say.Int(found.Bills), say.Int(found.AuditEntries), cmp.Or(found.LastHash, "nothing"))
		return nil
	})
}
