// Package public holds the pages that need no sign-in.
package public

import (
	"io"
	"net/http"

	"mypage/internal/customer/auth"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/relief"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Routes adds the pages.
func Routes(r *page.Router) {
	r.Get("/plans", page.Published, plans)
	r.Get("/plans/:id", page.Published, plan)
	r.Get("/prices", page.Published, monthlyPrices)
	r.Get("/prices/:month", page.Published, priceWorking)
	r.Get("/disasters", page.Published, disasters)
	r.Get("/legal", page.Published, legalIndex)
	r.Get("/legal/:kind", page.Published, legalText)
	r.Get("/legal/:kind/file.pdf", page.Published, legalFile)
	r.Form("/apply", page.Public, apply)
	r.Form("/contact", page.Public, contact)
	r.Form("/cooling-off", page.Public, coolOff)

	const follow = "/follow/:reference/:key"
	r.Get(follow, page.Public, showFollowed)
	r.Post(follow+"/verify", page.Public, verify)
	r.Post(follow+"/match/:id", page.Public, match)
	r.Form(follow+"/reply", page.Public, followed.Reply)
	r.Form(follow+"/withdraw", page.Public, followed.Withdraw)
	r.Form(follow+"/consent", page.Public, followed.Consent)
	r.Form(follow+"/electronic", page.Public, followedByMail.AgreeToMail)
	r.Get(follow+"/documents/:id", page.Public, followed.Document)

	r.Post("/webhooks/card", page.Access{Audience: page.Machine, Realm: auth.Customers}, cardWebhook)
}

func cardWebhook(c *page.Context) error {
	body, err := io.ReadAll(c.Request().Body)
	if err == nil {
		err = payments.CardEvent(c.Request().Context(), c.App, body, c.Request().Header.Get("Stripe-Signature"))
	}
	if err != nil {
		status, message := c.Explain(err)
		return c.Echo.String(status, message.EN)
	}
	return c.Echo.NoContent(http.StatusOK)
}

func disasters(c *page.Context) error {
	all, err := relief.Recent(c.Op)
	if err != nil {
		return err
	}
	var body ui.Nodes
	for _, d := range all {
		if d.Open(c.Op.Today) {
			body = append(body, ui.Card(lang.Same(d.Name), parts.DisasterFacts(d), ui.Actions(ui.Button("/relief", lang.T("ログインして申し込む")))))
		}
	}
	if len(body) == 0 {
		body = ui.Nodes{ui.Empty(lang.T("いま、お申込みを受け付けている災害はありません。"))}
	}
	return c.Show(ui.Page{Title: lang.T("災害時の特別措置"), Narrow: true,
		Lead: lang.T("災害救助法が適用された地域や、激甚災害で被災されたお客さまは、お申込みにより次の措置を受けられます。"),
		Body: append(body, parts.Measures(), ui.P(lang.T("罹災証明書は、あとからでも添付できます。災害のあとに解約された方も、申し込めます。ログインできないときは、お問い合わせください。")),
			ui.Actions(ui.Secondary("/contact", lang.T("お問い合わせ"))))})
}
