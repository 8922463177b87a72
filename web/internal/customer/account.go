package customer

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var accountLink = ui.To("~/account", lang.T("お客さま情報と設定"))

func account(c *page.Context) error {
	who, editable := c.Customer, func(page string) string {
		if c.Op.Actor.ReadOnly || page == "email" && !c.Session.SpeaksForHolder() {
			return ""
		}
		return "~/account/" + page
	}
	members, membersErr := c.Op.Q.Members(c.Op, who.ID)
	invited, invitedErr := c.Op.Q.Invitations(c.Op, who.ID, c.Op.Instant())
	history, err := c.Op.Q.CustomerAudit(c.Op, who.ID)
	if err := errors.Join(membersErr, invitedErr, err); err != nil {
		return err
	}
	if err := c.Op.ShowDetails(history, who.ID); err != nil {
		return err
	}
	next := customers.Address{PostalCode: who.NextPostalCode, Line: who.NextAddress}
	signIns := ui.NewTable(lang.T("ログインできる人"), ui.Col(lang.T("メールアドレス")), ui.Col(lang.T("操作")))
	remove := func(email, access string) ui.Node {
		return ui.If(access != auth.AccessOwner && !c.Op.Actor.ReadOnly, ui.Post("~/account/members/remove", lang.T("削除"), ui.Param{Name: "email", Value: email}))
	}
	for _, m := range members {
		signIns.Add(ui.Nodes{lang.Same(m.User.Email), ui.Note(parts.Access(m.Access))}, remove(m.User.Email, m.Access))
	}
	for _, t := range invited {
		signIns.Add(ui.Nodes{lang.Same(t.Email), ui.Note(lang.F("%s（招待中）", parts.Access(t.Access)))}, remove(t.Email, t.Access))
	}
	var others ui.Nodes
	for _, m := range c.Session.Memberships {
		if m.Customer.ID != who.ID {
			others = append(others, ui.Post(fmt.Sprint("/accounts/", m.Customer.ID, "/switch"), lang.List(lang.Same(m.Customer.Name), lang.Same(m.Customer.Number))))
		}
	}
	orNone := func(value string) lang.Text {
		return lang.Same(strings.TrimSpace(value)).Or(lang.T("未登録"))
	}
	return c.Show(ui.Page{Title: accountLink.Label, Narrow: true, Body: ui.Nodes{
		ui.If(len(others) > 0, ui.Card(lang.T("ほかのお客さま番号に切り替える"), ui.Actions(others...))),
		ui.Card(lang.T("お客さま情報"), ui.Facts(ui.Is(lang.T("お客さま番号"), lang.Same(who.Number)),
			ui.Is(lang.T("お名前"), lang.Same(who.Name), ui.Note(lang.Same(who.Kana))).ChangeAt(editable("holder")),
			ui.Is(lang.T("代表者"), lang.Same(who.Representative)).ChangeAt(editable("holder")).When(who.Representative != ""),
			ui.Is(lang.T("ご連絡先の住所"), orNone(who.PostalCode+" "+who.Address),
				ui.If(!who.MovingOn.IsZero(), ui.Note(lang.F("account page|%sから、%s", display.Date(who.MovingOn), next.Words())))).ChangeAt(editable("details")),
			ui.Is(lang.T("書面のお届け"), customers.DeliveryName(who)).ChangeAt(editable("delivery")),
			ui.Is(lang.T("電話番号"), orNone(who.Phone)).ChangeAt(editable("details")), ui.Is(lang.T("メールアドレス"), orNone(who.Email)).ChangeAt(editable("email")))),
		ui.Card(signIns.Caption, signIns, ui.If(!c.Op.Actor.ReadOnly, ui.Actions(ui.Secondary("~/account/members/invite", lang.T("家族や同僚を招待する"))))),
		ui.Menu(ui.To("/security", lang.T("ログインとセキュリティ")).With(lang.T("パスワード、2段階認証、ログイン中の端末")).When(c.Op.Actor.Kind == access.Customer),
			ui.To(editable("data.zip"), lang.T("自分のデータをダウンロード")).With(lang.T("契約、請求、お手続き、30分値のすべて（ZIP）"))),
		ui.Card(lang.T("最近の操作"), parts.Audit(history[:min(len(history), 15)])),
	}})
}

func editDetails(c *page.Context) error {
	to := c.Customer
	// The form has no names, but a program written for an earlier one may send them.
	sent := customers.Names{
		Name:           cmp.Or(c.Posted("name"), to.Name),
		Kana:           cmp.Or(c.Posted("kana"), to.Kana),
		Representative: cmp.Or(c.Posted("representative"), to.Representative),
	}
	contact := func() *form.Step {
		return &form.Step{
			Intro: ui.P(ui.A(holderLink.Href, lang.T("お名前や代表者が変わるときは、名義変更・承継へ"))),
			Check: func() error { return customers.CheckNamesKept(c.Customer, sent) },
			Fields: []*form.Field{
				form.Phone(&to.Phone).Optional(),
				form.PostalCode(&to.PostalCode),
				form.One("lang", lang.T("メールの言語"), &to.Lang, form.Each(lang.All(), display.Language)...),
			},
		}
	}
	return form.Journey{
		Title:  lang.T("お客さま情報の変更"),
		Lead:   lang.T("電気を使う場所が変わるときは、「ご契約」からお引越しの手続きをしてください。"),
		Back:   accountLink,
		Button: lang.T("変更する"),
		Steps:  []func() *form.Step{contact, func() *form.Step { return shared.AddressStep(c, to.PostalCode, &to.Address) }},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, lang.T("お客さま情報を変更しました。")), customers.Edit(op, to)
		},
	}.Run(c)
}

func chooseDelivery(c *page.Context) error {
	byPost := c.Customer.ByPost
	return form.Direct{
		Back:   accountLink,
		Button: lang.T("account page|変更する"),
		Lead:   lang.T("契約書面や、更新・変更・解約の予告などの大切なお知らせです。郵送は無料です。メールが届かないときも、郵送します。"),
		Step: form.Step{Title: lang.T("account page|書面のお届け"), Fields: []*form.Field{
			form.One("by_post", lang.T("お届けの方法"), &byPost,
				form.Is(false, lang.T("メールとマイページで受け取ることに同意する")), form.Is(true, lang.T("account page|郵送"))),
		}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, lang.T("お届けの方法を変更しました。")), customers.ChoosePost(op, byPost)
		},
	}.Run(c)
}

func changeEmail(c *page.Context) error {
	var email string
	return form.Direct{Back: accountLink, Button: lang.T("確認メールを送る"), Lead: lang.T("新しいアドレスに届くリンクを開くと、変更されます。"),
		Step: form.Step{Title: lang.T("メールアドレスの変更"), Fields: []*form.Field{form.Email(&email)}, Check: func() error { return c.Throttle("email", 20) }},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, lang.T("新しいアドレスに、確認メールを送りました。")), auth.RequestEmailChange(op, email)
		}}.Run(c)
}

func invite(c *page.Context) error {
	email, access := "", auth.AccessRead
	return form.Direct{Back: accountLink, Button: lang.T("招待する"),
		Step: form.Step{Title: lang.T("家族や同僚の招待"), Check: func() error { return c.Throttle("invite", 30) },
			Fields: []*form.Field{form.Email(&email).Completes("off"), form.One("access", lang.T("権限"), &access, form.Each([]string{auth.AccessRead, auth.AccessFull}, parts.Access)...)}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, lang.T("招待のメールを送りました。")), auth.Invite(op, email, access)
		}}.Run(c)
}

func removeMember(c *page.Context) error {
	return c.Act(accountLink.Href, lang.T("削除しました。"), func(op *usecase.Op) error { return auth.RemoveMember(op, c.Posted("email")) })
}
