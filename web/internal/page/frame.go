package page

import (
	"cmp"
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/views/ui"
)

// dress fills in what surrounds the page.
func (c *Context) dress() {
	f := c.Frame
	f.CSRF = c.csrfToken()
	f.Flash = c.takeFlash()
	f.Home = c.Realm.Home()
	f.Staff = c.Realm == auth.Staff && f.Prefix == ""
	if c.Session == nil {
		return
	}
	f.SignOut = c.Realm.Prefix() + "/logout"
	switch {
	case c.Session.Pending:
	case f.Staff:
		c.dressForStaff()
	default:
		c.dressForCustomer()
	}
}

func (c *Context) dressForStaff() {
	actor := c.Session.Actor
	c.Frame.Who = lang.F("%s（%s）", c.Session.User.Name, actor.Role.Label())
	c.Frame.Nav = ui.StaffNav(ui.StaffNavData{
		Path:    c.Request().URL.Path,
		Waiting: c.count(requests.QueueLength),
		Billing: actor.Has(access.Billing),
	})
}

func (c *Context) dressForCustomer() {
	f := c.Frame
	customer := cmp.Or(c.Customer, c.Session.Customer)
	unread := c.count(func(op *usecase.Op) (int64, error) { return notices.UnreadCount(op, customer.ID) })
	f.Home = "~/"
	f.Who = lang.F("navigation|%s 様", customer.Name)
	f.Nav = ui.CustomerNav(strings.TrimPrefix(c.Request().URL.Path, f.Prefix), unread)
	if f.Prefix != "" {
		f.Acting = ui.Link{
			Href:  fmt.Sprint("/staff/customers/", customer.ID),
			Label: lang.T("スタッフ画面に戻る"),
			Note:  lang.F("%s が %s 様の代理で操作しています。", c.Session.User.Name, customer.Name),
		}
	}
}

// count reads a number for the navigation as whoever is signed in, even on a public page.
// One that cannot be read is logged and left out, as the page matters more.
func (c *Context) count(read func(*usecase.Op) (int64, error)) int64 {
	op, err := c.App.Read(c.Request().Context(), c.Session.Actor)
	if err != nil {
		c.LogFailure(err)
		return 0
	}
	number, err := read(op)
	c.LogFailure(err)
	return number
}
