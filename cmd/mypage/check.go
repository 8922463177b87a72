package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/operation/accounting"
	"mypage/internal/text/display"
)

type checkCommand struct{ dataFlags }

var errWronged = errors.New("some customers are wronged: do what each line says, and run the command again")

func (c *checkCommand) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		progress := everyFewSeconds(func(bills int64) { h.notef("checked %s bills", display.Int(bills)) })
		found, err := accounting.Check(h, app, progress)
		if err != nil {
			return err
		}
		return printFindings(h, found)
	})
}

func printFindings(h *host, found accounting.Findings) error {
	if len(found.Problems) > 0 {
		const cure = "Restore the last backup that passes, or find who changed the database"
		return fmt.Errorf("the books do not hold:\n- %s\n%s", strings.Join(found.Problems, "\n- "), cure)
	}
	h.printf("ok: %s bills priced again, the ledger and the numbering agree, and %s audit entries chain to %s",
		display.Int(found.Bills), display.Int(found.AuditEntries), cmp.Or(found.LastHash, "nothing"))
	printCases(h, "note", found.Notes)
	printCases(h, "wronged", found.Wronged)
	if len(found.Wronged.Listed) > 0 {
		return errWronged
	}
	return nil
}

func printCases(h *host, heading string, cases accounting.Cases) {
	for _, one := range cases.Listed {
		h.printf("%s: %s", heading, one)
	}
	if cases.More > 0 {
		h.printf("%s: and %s more", heading, display.Int(cases.More))
	}
}
