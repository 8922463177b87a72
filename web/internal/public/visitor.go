package public

import (
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// hasOwnForms reports whether the reader can use an account's forms, which ask less. A read-only member cannot.
func hasOwnForms(c *page.Context) bool {
	return c.Session != nil && !c.Session.Pending && !c.Session.Actor.ReadOnly
}

// receipt leads to a new request's page, by a key that proves nothing about the email address.
func receipt(c *page.Context) func(*requests.Request, error) (form.Done, error) {
	return func(r *requests.Request, err error) (form.Done, error) {
		if err != nil {
			return form.Done{}, err
		}
		return form.Done{To: r.FollowPath(c.App, requests.Receipt) + "?done=1"}, nil
	}
}

// limitMail slows a flood of mail, from one sender or to one address.
func limitMail(c *page.Context, what, email string) error {
	const fromOneSender, toOneAddress = 20, 5
	return c.Throttle(what, fromOneSender, auth.Limit{Key: []string{what + " to", email}, Attempts: toOneAddress})
}
