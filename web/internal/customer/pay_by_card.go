package customer

import (
	"mypage/internal/app/fault"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// payByCard is for a charge that the card's issuer allows only with its holder present.
func payByCard(c *page.Context, inv *invoicing.Invoice) error {
	if err := payments.CheckCardEnteredBy(c.Op.Actor); err != nil {
		return err
	}
	yen, err := payments.AmountForHolder(c.Op, inv.Bill)
	if err != nil {
		return err
	}
	return form.Direct{
		Step:   form.Step{Title: view.PayByCardTitle},
		Lead:   lang.F("%sを、決済会社の画面でお支払いいただきます。途中で、本人認証があります。", display.Yen(yen)),
		Back:   view.BillLink(inv),
		Button: lang.T("次へ"),
		Do: func() (form.Done, error) {
			if err := c.Throttle("card", mostCardAttempts); err != nil {
				return form.Done{}, err
			}
			address, err := payments.StartCardPayment(c.Op, inv.Bill)
			if err != nil {
				return form.Done{}, payments.AlertStaff(c.Op, c.App, err)
			}
			return form.Done{Page: view.CardPaymentHandover(inv, address)}, nil
		},
	}.Run(c)
}

// finishCardPayment may be a GET, as finishCard may.
func finishCardPayment(c *page.Context, inv *invoicing.Invoice) error {
	session := c.Query("session")
	if !payments.CardsOffered(c.App) || session == "" {
		return fault.NotFound()
	}
	if err := payments.FinishCardPayment(c.Op, c.App, session); err != nil {
		return err
	}
	c.Flash(lang.T("カードでのお支払いがすみました"))
	return c.Redirect(view.BillLink(inv).Href)
}
