package signin

import (
	"mypage/internal/app/usecase"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func removeFactor(c *page.Context) error {
	back := view.SecurityLink(c.Realm)
	return form.Direct{
		Step:   form.Step{Title: lang.T("2段階認証の方法を削除")},
		Back:   back,
		Button: lang.T("削除する"),
		Danger: true,
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(back.Href, lang.T("security page|削除しました。")), c.Session.RemoveFactor(op, c.ID("id"))
		},
	}.Run(c)
}
