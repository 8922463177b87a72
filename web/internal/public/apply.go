package public

import (
	"net/url"

	"mypage/lang"
	"mypage/web/internal/application"
	"mypage/web/internal/page"
)

func apply(c *page.Context) error {
	if hasOwnForms(c) {
		return c.Redirect("/contracts/new?plan=" + url.QueryEscape(c.Query("plan")))
	}
	a := application.New(c)
	journey := a.Journey(lang.T("電気のお申込み"), receipt(c))
	journey.Last.Check = func() error { return limitMail(c, "apply", a.Customer.Email) }
	return journey.Run(c)
}
