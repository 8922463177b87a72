package signin

import (
	"bytes"
	"fmt"
	"image/png"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	view "mypage/views/signin"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

func enrolAuthenticator(c *page.Context) error {
	if err := c.Session.MayEnrol(c.Op); err != nil {
		return err
	}
	key, err := authenticatorKey(c)
	if err != nil {
		return err
	}
	var in codeForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("認証アプリの設定"),
			Intro:   view.AuthenticatorKey(key),
			Answers: &in,
			Fields:  []*form.Field{in.field().Hint(lang.T("アプリに出た6桁の数字。"))},
		},
		Back:   view.SecurityLink(c.Realm),
		Button: lang.T("security page|設定する"),
		Do: func() (form.Done, error) {
			var enrolment auth.Enrolment
			err := c.Write(func(op *usecase.Op) (err error) {
				enrolment, err = c.Session.EnrolTOTP(op, in.Code)
				return err
			})
			if err != nil {
				return form.Done{}, err
			}
			return form.Done{Page: enrolled(c, enrolment)}, nil
		},
	}.Run(c)
}

func authenticatorKey(c *page.Context) (view.AuthenticatorKeyData, error) {
	key, err := c.Session.NewTOTP(c.App)
	if err != nil {
		return view.AuthenticatorKeyData{}, err
	}
	qr, err := key.Image(ui.QRPixels, ui.QRPixels)
	if err != nil {
		return view.AuthenticatorKeyData{}, fmt.Errorf("draw the QR code: %w", err)
	}
	var picture bytes.Buffer
	if err := png.Encode(&picture, qr); err != nil {
		return view.AuthenticatorKeyData{}, fmt.Errorf("encode the QR code: %w", err)
	}
	return view.AuthenticatorKeyData{QR: picture.Bytes(), Secret: key.Secret()}, nil
}
