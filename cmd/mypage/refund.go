package main

import (
	"errors"
	"fmt"
	"os"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

type refundCommand struct {
	Request refundRequest `cmd:"" help:"Write the Zengin transfer file for the refunds that are ready."`
	Done    refundDone    `cmd:"" help:"Record that the bank has sent a request's refunds, and tell the customers."`
	File    refundFile    `cmd:"" help:"Write an open request's file again."`
	Cancel  refundCancel  `cmd:"" help:"Free the refunds of a request that the bank never got."`
}

type refundRequest struct {
	dataFlags
	On  billing.Date `required:"" placeholder:"YYYY-MM-DD" help:"The day of the transfers, a bank day."`
	Out string       `required:"" placeholder:"FILE" help:"The file to write."`
}

func (c *refundRequest) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		// The file is tried first, so that no refund enters a request that cannot be written.
		sizeBefore, err := tryFile(c.Out)
		if err != nil {
			return err
		}
		var batch payments.RefundBatch
		var leftOut lang.Text
		err = app.Write(h, access.Operator(), func(op *usecase.Op) (err error) {
			batch, leftOut, err = payments.RequestRefunds(op, c.On)
			return err
		})
		if err != nil && sizeBefore == 0 {
			return errors.Join(err, os.Remove(c.Out))
		}
		if err != nil {
			return fmt.Errorf("%w\n%s is left as it was; do not send it twice", err, c.Out)
		}
		if err := writeRefunds(h, app, batch.ID, c.Out); err != nil {
			return fmt.Errorf("%w; the request is made, so write it with `mypage refund file %d`", err, batch.ID)
		}
		h.printf("%s: request %d, %s refund(s), %s yen, to be sent on %s",
			c.Out, batch.ID, display.Int(batch.Refunds), display.Int(batch.Yen), c.On)
		if !leftOut.IsZero() {
			h.notef("warning: %s", leftOut.EN)
		}
		h.notef("Once the bank has sent them, run `mypage refund done %d`.", batch.ID)
		return nil
	})
}

func writeRefunds(h *host, app *usecase.App, id int64, path string) error {
	return onRefundRequest(h, app, id, func(op *usecase.Op) error {
		content, err := payments.RefundFile(op, id)
		if err != nil {
			return err
		}
		return os.WriteFile(path, content, 0o600)
	})
}

func onRefundRequest(h *host, app *usecase.App, id int64, act func(*usecase.Op) error) error {
	err := app.Write(h, access.Operator(), act)
	if db.IsMissing(err) {
		return fmt.Errorf("there is no refund request %d", id)
	}
	return err
}

// refundRequestArg names a request.
type refundRequestArg struct {
	dataFlags
	Request int64 `arg:"" help:"The request's number."`
}

type refundFile struct {
	refundRequestArg
	Out string `required:"" placeholder:"FILE" help:"The file to write."`
}

func (c *refundFile) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error { return writeRefunds(h, app, c.Request, c.Out) })
}

type refundDone struct{ refundRequestArg }

func (c *refundDone) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		var sent int
		err := onRefundRequest(h, app, c.Request, func(op *usecase.Op) (err error) {
			sent, err = payments.FinishRefunds(op, c.Request)
			return err
		})
		if err != nil {
			return err
		}
		h.printf("request %d: %s refund(s) sent", c.Request, display.Int(sent))
		return nil
	})
}

type refundCancel struct{ refundRequestArg }

func (c *refundCancel) Run(h *host) error {
	return c.with(h, func(app *usecase.App) error {
		cancel := func(op *usecase.Op) error { return payments.CancelRefunds(op, c.Request) }
		if err := onRefundRequest(h, app, c.Request, cancel); err != nil {
			return err
		}
		h.printf("request %d: cancelled", c.Request)
		return nil
	})
}
