package signin

import (
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func renewRecoveryCodes(c *page.Context) error {
	factors, err := c.Session.SecondFactors(c.Op)
	if err != nil {
		return err
	}
	if len(factors) == 0 {
		return fault.NotFound()
	}
	title, back := lang.T("回復コードの作り直し"), view.SecurityLink(c.Realm)
	return form.Direct{
		Step:   form.Step{Title: title},
		Lead:   lang.T("いまの回復コードは、使えなくなります。"),
		Back:   back,
		Button: lang.T("作り直す"),
		Act: func(op *usecase.Op) (form.Done, error) {
			codes, err := c.Session.NewRecoveryCodes(op)
			if err != nil {
				return form.Done{}, err
			}
			return form.Done{To: back.Href, Page: recoveryCodes(c, title, codes)}, nil
		},
	}.Run(c)
}

// enrolled keeps the session that a new factor brings, and returns the page that follows.
func enrolled(c *page.Context, enrolment auth.Enrolment) ui.Node {
	c.KeepSession(enrolment.Token)
	return recoveryCodes(c, lang.T("2段階認証を設定しました"), enrolment.Recovery)
}

func recoveryCodes(c *page.Context, title lang.Text, codes []string) ui.Node {
	c.Frame.Here = view.SecurityLink(c.Realm).Href // the page cannot be loaded again, as in another language
	return view.RecoveryCodes(view.RecoveryCodesData{Title: title, Codes: codes, Home: c.Realm.Home()})
}
