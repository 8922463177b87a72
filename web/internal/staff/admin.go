package staff

import (
	"cmp"
	"fmt"
	"math"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var staffLink = ui.To("/staff/more/staff", lang.T("admin page|スタッフ"))

func staffList(c *page.Context) error {
	users, err := c.Op.Q.StaffUsers(c.Op)
	if err != nil {
		return err
	}
	table := ui.NewTable(staffLink.Label, ui.Col(lang.T("名前")), ui.Col(lang.T("メール")), ui.Col(lang.T("役割")), ui.Col(lang.T("操作")))
	for _, user := range users {
		at := fmt.Sprint(staffLink.Href, "/", user.ID)
		table.Add(ui.A(at, lang.Same(user.Name)), lang.Same(user.Email), ui.Nodes{access.Role(user.Role).Label(), ui.If(user.DisabledAt != 0, lang.Same(" "), ui.Badge(ui.Plain, lang.T("admin page|停止中")))},
			ui.Nodes{ui.A(fmt.Sprint("/staff/more/audit?staff=", user.ID), lang.T("操作の記録")), lang.Same(" ・ "), ui.A(at+"/factors", lang.T("2段階認証を解除"))})
	}
	return c.Show(ui.Page{Title: staffLink.Label, Back: moreLink, Tools: ui.Actions(ui.Button(staffLink.Href+"/new", lang.T("スタッフを追加する"))), Body: ui.Nodes{ui.Card(ui.Untitled, table)}})
}

func staffFields(name *string, role *access.Role, more *form.Field) []*form.Field {
	return []*form.Field{form.Text("name", lang.T("名前"), name, 60), form.One("role", lang.T("役割"), role, form.Each(access.Roles(), access.Role.Label)...), more}
}

func addStaff(c *page.Context) error {
	email, name, role := "", "", access.Support
	return form.Direct{Back: staffLink, Button: lang.T("招待する"), Step: form.Step{Title: lang.T("スタッフの追加"), Fields: staffFields(&name, &role, form.Email(&email).Completes("off"))},
		Act: backTo(staffLink, func(op *usecase.Op) error { return auth.InviteStaff(op, email, name, role) })}.Run(c)
}

func editStaff(c *page.Context) error {
	user, err := auth.StaffMember(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	role, disabled := access.Role(user.Role), user.DisabledAt != 0
	return form.Direct{Back: staffLink, Lead: lang.Same(user.Email), Button: lang.T("保存する"),
		Step: form.Step{Title: lang.T("スタッフの変更"), Fields: staffFields(&user.Name, &role, form.Tick("disabled", lang.T("ログインを停止する"), &disabled).Optional())},
		Act: backTo(staffLink, func(op *usecase.Op) error {
			return auth.UpdateStaff(op, user.ID, auth.StaffChange{Name: user.Name, Role: role, Disabled: disabled})
		})}.Run(c)
}

func clearStaffFactors(c *page.Context) error {
	user, err := auth.StaffMember(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return clearFactors(c, user, staffLink)
}

func auditLog(c *page.Context) error {
	customer, member := page.Number(c.Query("customer")), page.Number(c.Query("staff"))
	entries, err := c.Op.Q.AuditBefore(c.Op, cmp.Or(page.Number(c.Query("before")), math.MaxInt64), customer, member)
	if err != nil {
		return err
	}
	if err := c.Op.ShowDetails(entries, customer); err != nil {
		return err
	}
	table, older := parts.Audit(entries), ui.Node(nil)
	table.Columns = append(table.Columns, ui.Col(lang.T("admin page|対象")))
	for i, e := range entries {
		table.Rows[i] = append(table.Rows[i], ui.If(e.CustomerID != 0, ui.A(customerPath(e.CustomerID), lang.T("お客さま"))))
		older = ui.If(i == 49, ui.Actions(ui.Secondary(fmt.Sprint("/staff/more/audit?before=", e.ID, "&customer=", customer, "&staff=", member), lang.T("以前の記録"))))
	}
	return c.Show(ui.Page{Title: lang.T("監査ログ"), Lead: lang.T("新しい順です。改ざんは、mypage check で検出できます。"), Back: moreLink, Body: ui.Nodes{ui.Card(ui.Untitled, table, older)}})
}
