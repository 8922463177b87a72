// Package public holds the pages that need no sign-in.
package public

import (
	"io"
	"net/http"

	"mypage/internal/accounts"
	"mypage/internal/lang"
	"mypage/internal/payments"
	"mypage/internal/relief"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/kit"
)

// Routes adds the pages.
func Routes(r *kit.Router) {
	r.Get("/plans", kit.Published, plans)
	r.Get("/plans/:id", kit.Published, plan)
	r.Get("/prices", kit.Published, monthlyPrices)
	r.Get("/prices/:month", kit.Published, priceWorking)
	r.Get("/disasters", kit.Published, disasters)
	r.Get("/legal", kit.Published, legalIndex)
	r.Get("/legal/:kind", kit.Published, legalText)
	r.Get("/legal/:kind/file.pdf", kit.Published, legalFile)
	r.Form("/apply", kit.Public, apply)
	r.Form("/contact", kit.Public, contact)
	r.Form("/cooling-off", kit.Public, coolOff)

	const follow = "/follow/:reference/:key"
	r.Get(follow, kit.Public, showFollowed)
	r.Post(follow+"/verify", kit.Public, verify)
	r.Post(follow+"/match/:id", kit.Public, match)
	r.Form(follow+"/reply", kit.Public, followed.Reply)
	r.Form(follow+"/withdraw", kit.Public, followed.Withdraw)
	r.Form(follow+"/consent", kit.Public, followed.Consent)
	r.Form(follow+"/electronic", kit.Public, followedByMail.AgreeToMail)
	r.Get(follow+"/documents/:id", kit.Public, followed.Document)

	r.Post("/webhooks/card", kit.Access{Audience: kit.Machine, Realm: accounts.Customers}, cardWebhook)
}

func cardWebhook(c *kit.Context) error {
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

func disasters(c *kit.Context) error {
	all, err := relief.Recent(c.Op)
	if err != nil {
		return err
	}
	var body ui.Nodes
	for _, d := range all {
		if d.Open(c.Op.Today) {
			body = append(body, ui.Card(lang.Same(d.Name), parts.DisasterFacts(d), ui.Actions(ui.Button("/relief", lang.T("ログインして申し込む", "Sign in to apply")))))
		}
	}
	if len(body) == 0 {
		body = ui.Nodes{ui.Empty(lang.T("いま、お申込みを受け付けている災害はありません。", "No disaster is open for applications at present."))}
	}
	return c.Show(ui.Page{Title: lang.T("災害時の特別措置", "Disaster relief"), Narrow: true,
		Lead: lang.T("災害救助法が適用された地域や、激甚災害で被災されたお客さまは、お申込みにより次の措置を受けられます。", "If a disaster under the Disaster Relief Act, or a designated severe one, has affected you, you can apply for these measures."),
		Body: append(body, parts.Measures(), ui.P(lang.T("罹災証明書は、あとからでも添付できます。災害のあとに解約された方も、申し込めます。ログインできないときは、お問い合わせください。", "You can attach a damage certificate later, and can apply even if your contract has since ended. If you cannot sign in, contact us.")),
			ui.Actions(ui.Secondary("/contact", lang.T("お問い合わせ", "Contact us"))))})
}
