package staff

import (
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// movePayout approves a refund or a write-off, records a refund as sent, or declines either.
func movePayout(c *page.Context) error {
	to := c.Param("state")
	button := view.PayoutMoveName(to)
	if button.IsZero() {
		return fault.NotFound()
	}
	payout, err := payments.PreviewPayout(c.Op, c.ID("id"), to)
	if err != nil {
		return err
	}
	if err := customers.RecordView(c.Op, payout.CustomerID); err != nil {
		return err
	}
	return form.Direct{
		Step: form.Step{
			Title: lang.List(payout.Kind, display.Yen(payout.Yen)),
			Intro: view.PayoutPreview(payout),
		},
		Back:   view.MoneyLink,
		Button: button,
		Act: returningTo(view.MoneyLink, func(op *usecase.Op) error {
			return payments.MovePayout(op, payout.ID, to)
		}),
	}.Run(c)
}
