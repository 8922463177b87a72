package customer

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

const mostCardAttempts = 20

func startCard(c *page.Context, contract *contracts.Contract) error {
	if err := payments.CheckCardEnteredBy(c.Op.Actor); err != nil {
		return err
	}
	cost, err := costOfPaying(c, contract, billing.Card)
	if err != nil {
		return err
	}
	return form.Direct{
		Step:   form.Step{Title: view.CardTitle, Intro: view.Cost(cost)},
		Back:   view.PaymentLink(contract),
		Button: lang.T("次へ"),
		Do:     func() (form.Done, error) { return handOverToProcessor(c, contract) },
	}.Run(c)
}

// handOverToProcessor ends on a link rather than a redirect, as the content policy lets forms lead only to this site.
func handOverToProcessor(c *page.Context, contract *contracts.Contract) (form.Done, error) {
	if err := c.Throttle("card", mostCardAttempts); err != nil {
		return form.Done{}, err
	}
	address, err := payments.StartCard(c.Op, contract.ID)
	if err != nil {
		return form.Done{}, payments.AlertStaff(c.Op, c.App, err)
	}
	return form.Done{Page: view.CardHandover(view.CardHandoverData{Contract: contract, Address: address})}, nil
}

// finishCard may be a GET: it only copies what the processor has already recorded, as its webhook does.
func finishCard(c *page.Context, contract *contracts.Contract) error {
	session := c.Query("session")
	if !payments.CardsOffered(c.App) || session == "" {
		return fault.NotFound()
	}
	if err := payments.FinishCard(c.Op, c.App, session); err != nil {
		return err
	}
	c.Flash(lang.T("カードを登録しました。"))
	return c.Redirect(view.PaymentLink(contract).Href)
}
