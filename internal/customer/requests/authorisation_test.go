package requests_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestStaffsWorkOnARequestNeedsItsRole(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	site := app.AddSite(testapp.Site{})
	size := opened(app, site, requests.New{Kind: requests.Size})
	relief := opened(app, site, requests.New{Kind: requests.Relief})
	claiming := func(r *requests.Request) func(*usecase.Op) error {
		return func(op *usecase.Op) error { return r.Claim(op, r.Version) }
	}

	for _, c := range []struct {
		name  string
		least access.Role
		act   func(*usecase.Op) error
	}{
		{
			name:  "noting",
			least: access.Support,
			act: func(op *usecase.Op) error {
				return size.Note(op, lang.Same("メモ"))
			},
		},
		{name: "reading notes", least: access.Support, act: testapp.ErrorOf(size.ThreadWithNotes)},
		{
			name:  "assigning",
			least: access.Support,
			act: func(op *usecase.Op) error {
				return app.Reread(size).Assign(op, 0)
			},
		},
		{name: "deciding a size", least: access.Support, act: claiming(size)},
		{name: "deciding relief", least: access.Billing, act: claiming(relief)},
	} {
		app.ExpectOnlyRole(c.name, c.least, site, c.act)
		expect.Refused(t, c.name+" by a visitor", app.Preview(testapp.AsVisitor(), c.act), fault.KindForbidden)
	}
}

func TestOnlyItsCustomerAndStaffAttachToARequest(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	r := opened(app, c, requests.New{Kind: requests.Holder})

	app.ExpectOnlyHolder("attaching", c, func(op *usecase.Op) error {
		return requests.Attach(op, app.Reread(r), []byte("%PDF-1.7"))
	})
}
