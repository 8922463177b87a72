package main

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/accounting"
)

type closeCommand struct {
	dataFlags
	Month billing.Month `required:"" placeholder:"YYYY-MM" help:"${close_month_help}"`
}

func (c *closeCommand) Run(h *host) error {
	return c.withExisting(h, func(app *usecase.App) error {
		var closed bool
		err := app.Write(h, access.Operator(), func(op *usecase.Op) (err error) {
			closed, err = accounting.Close(op, c.Month)
			return err
		})
		if err != nil {
			return err
		}
		if !closed {
			h.printf("%s: closed already", c.Month)
			return nil
		}
		firstOpenDay := c.Month.Last() + 1
		h.printf("%s: closed; whatever is dated in it or before from now on is posted on %s", c.Month, firstOpenDay)
		return nil
	})
}
