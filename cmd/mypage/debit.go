package main

import (
	"errors"
	"fmt"
	"os"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/store/db"
)

type debitCommand struct {
	Request debitRequest `cmd:"" help:"Write the Zengin file for the open debit bills that are in no other request."`
	Result  debitResult  `cmd:"" help:"Take in the bank's answer. A repeat changes nothing."`
	File    debitFile    `cmd:"" help:"Write an earlier request's file again."`
}

type debitRequest struct {
	dataFlags
	On  billing.Date `required:"" placeholder:"YYYY-MM-DD" help:"The day of collection, a bank day."`
	Out string       `required:"" placeholder:"FILE" help:"The file to write."`
}

func (c *debitRequest) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		batch, err := c.makeRequest(h, app)
		if err != nil {
			return err
		}
		err = app.Snapshot(h, access.Operator(), func(op *usecase.Op) error {
			return writeRequest(op, batch.ID, c.Out)
		})
		if err != nil {
			return fmt.Errorf("%w; the request is made, so write it with `mypage debit file %d`", err, batch.ID)
		}
		h.printf("%s: request %d, %s bill(s), %s yen, to be collected on %s",
			c.Out, batch.ID, display.Int(batch.Bills), display.Int(batch.Total), c.On)
		return app.Snapshot(h, access.Operator(), func(op *usecase.Op) error { return warnOfPastDue(h, op, batch) })
	})
}

// makeRequest tries the file first, so that no bill enters a request that cannot be written.
func (c *debitRequest) makeRequest(h *host, app *usecase.App) (db.DebitBatch, error) {
	sizeBefore, err := tryFile(c.Out)
	if err != nil {
		return db.DebitBatch{}, err
	}
	batch, err := payments.RequestDebits(h, app, access.Operator(), c.On)
	if err != nil && sizeBefore == 0 {
		return db.DebitBatch{}, errors.Join(err, os.Remove(c.Out))
	}
	if err != nil {
		return db.DebitBatch{}, err
	}
	if batch.Bills == 0 && sizeBefore > 0 {
		return db.DebitBatch{}, fmt.Errorf(
			"no open debit bill is left to request, so %s is left as it was; do not send it twice", c.Out)
	}
	return batch, nil
}

// tryFile opens a file for writing, making it if need be, and returns the size of what it holds.
func tryFile(path string) (size int64, err error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o600)
	if err != nil {
		return 0, err
	}
	info, err := file.Stat()
	if err := errors.Join(err, file.Close()); err != nil {
		return 0, err
	}
	return info.Size(), nil
}

func warnOfPastDue(h *host, op *usecase.Op, batch db.DebitBatch) error {
	warning, err := payments.PastDueWarning(op, batch)
	if err != nil {
		return err
	}
	if !warning.IsZero() {
		h.notef("warning: %s", warning.EN)
	}
	return nil
}

func writeRequest(op *usecase.Op, id int64, path string) error {
	file, err := payments.RequestFile(op, id)
	if db.IsMissing(err) {
		return fmt.Errorf("there is no request %d", id)
	}
	if err != nil {
		return err
	}
	content, err := file.Bytes()
	if err != nil {
		return err
	}
	return os.WriteFile(path, content, 0o600)
}

type debitFile struct {
	dataFlags
	Request int64  `arg:"" help:"The request's number."`
	Out     string `required:"" placeholder:"FILE" help:"The file to write."`
}

func (c *debitFile) Run(h *host) error {
	return c.reading(h, func(op *usecase.Op) error { return writeRequest(op, c.Request, c.Out) })
}

type debitResult struct {
	dataFlags
	File string `arg:"" help:"The file that came back from the bank."`
}

func (c *debitResult) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		return table.WithFile(h, c.File, func(source table.Source) error {
			result, err := payments.TakeResult(h, app, access.Operator(), source)
			if err != nil {
				return err
			}
			h.printf("%s: %s", c.File, result.Words().EN)
			return nil
		})
	})
}
