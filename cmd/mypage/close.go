package main

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/accounting"
)

type closeCommand struct {
	dataFlags
	Month billing.Month `required:"" placeholder:"YYYY-MM" help:"A month that is over. Every month before it is closed too."`
}

func (c *closeCommand) Run(h *host) error {
	return c.withExisting(h, func(app *usecase.App) error {
		var closed bool
		err := app.Write(h, access.Operator(), func(op *usecase.Op) (err error) {
			closed, err = accounting.Close(op, c.Month)
			return err
		})
		switch {
		case err != nil:
			return err
		case closed:
			h.printf("%s: closed; whatever is dated in it or before from now on is posted on %s", c.Month, c.Month.Last()+1)
		default:
			h.printf("%s: closed already", c.Month)
		}
		return nil
	})
}
