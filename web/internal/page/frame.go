package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/views/ui"
)

// dress fills in what surrounds the page. A count that cannot be read is logged and left out, as the page matters more.
func (c *Context) dress() {
	f, s, ctx := c.Frame, c.Session, c.Request().Context()
	f.CSRF, f.Flash, f.Home = c.csrfToken(), c.takeFlash(), c.Realm.Home()
	f.Staff = c.Realm == auth.Staff && f.Prefix == ""
	if s == nil {
		return
	}
	f.SignOut = c.Realm.Prefix() + "/logout"
	switch {
	case s.Pending:
	case f.Staff:
		waiting, err := c.App.Store.Reads().QueueLength(ctx)
		c.LogFailure(err)
		f.Who, f.Nav = lang.F("%s（%s）", s.User.Name, s.Actor.Role.Label()), staffNav(s.Actor, waiting, c.Request().URL.Path)
	default:
		customer := cmp.Or(c.Customer, s.Customer)
		unread, err := c.App.Store.Reads().UnreadNotices(ctx, customer.ID)
		c.LogFailure(err)
		f.Home, f.Who, f.Nav = "~/", lang.F("navigation|%s 様", customer.Name), customerNav(unread, strings.TrimPrefix(c.Request().URL.Path, f.Prefix))
		if f.Prefix != "" {
			f.Acting = ui.To(fmt.Sprint("/staff/customers/", customer.ID), lang.T("スタッフ画面に戻る")).
				With(lang.F("%s が %s 様の代理で操作しています。", s.User.Name, customer.Name))
		}
	}
}

// section makes an entry that is current when the path holds one of the marks.
func section(href string, label lang.Text, path string, marks ...string) ui.NavItem {
	current := path == strings.TrimPrefix(href, "~") || slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(path, mark) })
	return ui.NavItem{Link: ui.Link{Href: href, Label: label, Current: current}}
}

func customerNav(unread int64, path string) []ui.NavItem {
	nav := []ui.NavItem{
		section("~/", lang.T("ホーム"), path),
		section("~/bills", lang.T("bill page|ご請求"), path, "/bills", "/payments"),
		section("~/usage", lang.T("使用量"), path, "/usage"),
		section("~/contracts", lang.T("ご契約"), path, "/contracts"),
		section("~/inbox", lang.T("navigation|お知らせ"), path, "/requests", "/documents", "/enquiry"),
		section("~/account", lang.T("設定"), path, "/account", "/security"),
	}
	for i, icon := range []string{"home", "bill", "usage", "contract", "inbox", "account"} {
		nav[i].Icon = icon
	}
	nav[3].Current, nav[4].Count = nav[3].Current && !nav[2].Current, unread
	return nav
}

func staffNav(actor access.Actor, waiting int64, path string) []ui.NavItem {
	nav := []ui.NavItem{
		section("/staff", lang.T("navigation|対応待ち"), path, "/staff/requests"),
		section("/staff/customers", lang.T("navigation|お客さま"), path, "/staff/customers", "/staff/apply"),
	}
	nav[0].Count = waiting
	if actor.Has(access.Billing) {
		nav = append(nav,
			section("/staff/billing", lang.T("navigation|請求"), path, "/staff/billing"),
			section("/staff/money", lang.T("入出金"), path, "/staff/money"),
			section("/staff/imports", lang.T("取り込み"), path, "/staff/imports"))
	}
	return append(nav, section("/staff/disasters", lang.T("災害"), path, "/staff/disasters"), section("/staff/more", lang.T("その他"), path, "/staff/more", "/staff/security"))
}
