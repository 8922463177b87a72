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
		// The file is tried first, so that no bill enters a request that cannot be written.
		out, err := os.OpenFile(c.Out, os.O_WRONLY|os.O_CREATE, 0o600)
		if err != nil {
			return err
		}
		info, err := out.Stat()
		if err := errors.Join(err, out.Close()); err != nil {
			return err
		}
		batch, err := payments.RequestDebits(h, app, access.Operator(), c.On)
		switch {
		case err != nil && info.Size() == 0:
			return errors.Join(err, os.Remove(c.Out))
		case err != nil:
			return err
		case batch.Bills == 0 && info.Size() > 0:
			return fmt.Errorf("no open debit bill is left to request, so %s is left as it was; do not send it twice", c.Out)
		}
		if err := writeRequest(h, app, batch.ID, c.Out); err != nil {
			return fmt.Errorf("%w; the request is made, so write it with `mypage debit file %d`", err, batch.ID)
		}
		h.printf("%s: request %d, %s bill(s), %s yen, to be collected on %s", c.Out, batch.ID, display.Int(batch.Bills), display.Int(batch.Total), c.On)
		return app.Snapshot(h, access.Operator(), func(op *usecase.Op) error {
			warning, err := payments.PastDueWarning(op, batch)
			if !warning.IsZero() {
				h.notef("warning: %s", warning.EN)
			}
			return err
		})
	})
}

func writeRequest(h *host, app *usecase.App, id int64, path string) error {
	return app.Snapshot(h, access.Operator(), func(op *usecase.Op) error {
		file, err := payments.RequestFile(op, id)
		if db.IsMissing(err) {
			return fmt.Errorf("there is no request %d", id)
		} else if err != nil {
			return err
		}
		content, err := file.Bytes()
		if err != nil {
			return err
		}
		return os.WriteFile(path, content, 0o600)
	})
}

type debitFile struct {
	dataFlags
	Request int64  `arg:"" help:"The request's number."`
	Out     string `required:"" placeholder:"FILE" help:"The file to write."`
}

func (c *debitFile) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error { return writeRequest(h, app, c.Request, c.Out) })
}

type debitResult struct {
	dataFlags
	File string `arg:"" help:"The file that came back from the bank."`
}

func (c *debitResult) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		return withFile(c.File, func(source table.Source) error {
			result, err := payments.TakeResult(h, app, access.Operator(), source)
			if err == nil {
				h.printf("%s: %s", c.File, result.Words().EN)
			}
			return err
		})
	})
}
