package signin

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// confirmEmail waits for a button, as mail scanners open links by themselves.
func confirmEmail(c *page.Context) error {
	link, err := auth.Link(c.Op, c.Param("token"), auth.PurposeEmail)
	if err != nil {
		return err
	}
	return form.Direct{
		Step:   form.Step{Title: lang.T("mailed link page|メールアドレスの確認")},
		Lead:   lang.Same(link.Email),
		Button: lang.T("このアドレスに変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To("/login", lang.T("メールアドレスを変更しました。")), auth.ConfirmEmail(op, c.Param("token"))
		},
	}.Run(c)
}
