package ui

import (
	"slices"
	"strings"

	"mypage/lang"
)

// navSection is an entry of the navigation. It is current on its own page, and wherever the path holds a mark.
type navSection struct {
	href  string
	label lang.Text
	icon  string
	count int64
	marks []string
}

func (s navSection) at(path string) NavItem {
	marked := slices.ContainsFunc(s.marks, func(mark string) bool { return strings.Contains(path, mark) })
	link := Link{Href: s.href, Label: s.label, Current: marked || path == strings.TrimPrefix(s.href, "~")}
	return NavItem{Link: link, Icon: s.icon, Count: s.count}
}

// CustomerNav is the navigation on the customer's page at a path.
func CustomerNav(path string, unread int64) []NavItem {
	home := navSection{href: "~/", label: lang.T("ホーム"), icon: "home"}.at(path)
	bills := navSection{
		href:  "~/bills",
		label: lang.T("bill page|ご請求"),
		icon:  "bill",
		marks: []string{"/bills", "/payments"},
	}.at(path)
	usage := navSection{href: "~/usage", label: lang.T("使用量"), icon: "usage", marks: []string{"/usage"}}.at(path)
	contract := navSection{
		href:  "~/contracts",
		label: lang.T("ご契約"),
		icon:  "contract",
		marks: []string{"/contracts"},
	}.at(path)
	contract.Current = contract.Current && !usage.Current // a contract's usage lies under its address
	inbox := navSection{
		href:  "~/inbox",
		label: lang.T("navigation|お知らせ"),
		icon:  "inbox",
		count: unread,
		marks: []string{"/requests", "/documents", "/enquiry"},
	}.at(path)
	account := navSection{
		href:  "~/account",
		label: lang.T("設定"),
		icon:  "account",
		marks: []string{"/account", "/security"},
	}.at(path)
	return []NavItem{home, bills, usage, contract, inbox, account}
}

// StaffNavData is where a staff member is, and what they may see.
type StaffNavData struct {
	Path    string
	Waiting int64
	// Billing adds the sections that need that role.
	Billing bool
}

// StaffNav is the console's navigation.
func StaffNav(d StaffNavData) (nav []NavItem) {
	add := func(href string, label lang.Text, marks ...string) {
		nav = append(nav, navSection{href: href, label: label, marks: marks}.at(d.Path))
	}
	add("/staff", lang.T("navigation|対応待ち"), "/staff/requests")
	nav[0].Count = d.Waiting
	add("/staff/customers", lang.T("navigation|お客さま"), "/staff/customers", "/staff/apply")
	if d.Billing {
		add("/staff/billing", lang.T("navigation|請求"), "/staff/billing")
		add("/staff/money", lang.T("入出金"), "/staff/money")
		add("/staff/imports", lang.T("取り込み"), "/staff/imports")
	}
	add("/staff/disasters", lang.T("災害"), "/staff/disasters")
	add("/staff/more", lang.T("その他"), "/staff/more", "/staff/security")
	return nav
}
