package signin

import (
	"mypage/internal/app/usecase"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/web/internal/page"
)

func security(c *page.Context) error {
	own, err := c.Session.Security(c.Op)
	if err != nil {
		return err
	}
	return c.Render(view.Security(view.SecurityData{Realm: c.Realm, Security: own}))
}

func endSession(c *page.Context) error {
	back := view.SecurityLink(c.Realm)
	return c.Act(back.Href, lang.T("その端末をログアウトさせました。"), func(op *usecase.Op) error {
		return c.Session.EndOther(op, c.ID("id"))
	})
}
