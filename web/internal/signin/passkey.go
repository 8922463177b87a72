package signin

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	view "mypage/views/signin"
	"mypage/web/internal/page"
)

func enrolPasskey(c *page.Context) error {
	if c.Posting() {
		return keepPasskey(c)
	}
	if err := c.Session.MayEnrol(c.Op); err != nil {
		return err
	}
	passkeys, err := c.Session.Passkeys(c.Op)
	if err != nil {
		return err
	}
	challenge, err := passkeys.BeginEnrolment()
	if err != nil {
		return err
	}
	return c.Render(view.Passkey(view.PasskeyData{Realm: c.Realm, Action: c.Frame.Here, Challenge: challenge}))
}

func keepPasskey(c *page.Context) error {
	var enrolment auth.Enrolment
	err := c.Write(func(op *usecase.Op) error {
		passkeys, err := c.Session.Passkeys(op)
		if err != nil {
			return err
		}
		enrolment, err = passkeys.Enrol(c.Posted("state"), c.Posted("answer"))
		return err
	})
	if err != nil {
		return err
	}
	return c.Render(enrolled(c, enrolment))
}
