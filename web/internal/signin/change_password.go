package signin

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type changePasswordForm struct {
	Present  string `form:"present" validate:"required,max=1000"`
	Password string `form:"password" validate:"required,max=1000"`
}

func changePassword(c *page.Context) error {
	s, back := c.Session, view.SecurityLink(c.Realm)
	var in changePasswordForm
	var hash string
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("パスワードの変更"),
			Answers: &in,
			Fields: []*form.Field{
				form.Password(&in.Present, lang.T("いまのパスワード")),
				form.NewPassword(&in.Password),
			},
			// Hashing is slow, so it is done before the transaction.
			Check: func() error {
				if err := s.CheckOwnPassword(c.Op, c.App, "present", in.Present); err != nil {
					return err
				}
				guessable := []string{s.User.Email, s.User.Name, s.Customer.Name, c.App.Settings.Retailer.Brand}
				if err := auth.CheckPassword(in.Password, guessable...); err != nil {
					return err
				}
				hash = auth.Hash(in.Password)
				return nil
			},
		},
		Lead:   lang.T("ほかの端末は、すべてログアウトします。"),
		Back:   back,
		Button: lang.T("security page|変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(back.Href, lang.T("パスワードを変更しました。")), auth.SetPassword(op, s.User, hash, s.ID)
		},
	}.Run(c)
}
