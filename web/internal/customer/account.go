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
	"mypage/web/internal/form"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var accountLink = ui.To("~/account", lang.T("お客さま情報と設定", "Your account"))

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
	signIns := ui.NewTable(lang.T("ログインできる人", "Who can sign in"), ui.Col("メールアドレス", "Email"), ui.Col("操作", "Action"))
	remove := func(email, access string) ui.Node {
		return ui.If(access != auth.AccessOwner && !c.Op.Actor.ReadOnly, ui.Post("~/account/members/remove", lang.T("削除", "Remove"), ui.Param{Name: "email", Value: email}))
	}
	for _, m := range members {
		signIns.Add(ui.Nodes{lang.Same(m.User.Email), ui.Note(parts.Access(m.Access))}, remove(m.User.Email, m.Access))
	}
	for _, t := range invited {
		signIns.Add(ui.Nodes{lang.Same(t.Email), ui.Note(lang.F("%s（招待中）", "%s (invited)", parts.Access(t.Access)))}, remove(t.Email, t.Access))
	}
	var others ui.Nodes
	for _, m := range c.Session.Memberships {
		if m.Customer.ID != who.ID {
			others = append(others, ui.Post(fmt.Sprint("/accounts/", m.Customer.ID, "/switch"), lang.List(lang.Same(m.Customer.Name), lang.Same(m.Customer.Number))))
		}
	}
	orNone := func(value string) lang.Text {
		return cmp.Or(lang.Same(strings.TrimSpace(value)), lang.T("未登録", "None"))
	}
	return c.Show(ui.Page{Title: accountLink.Label, Narrow: true, Body: ui.Nodes{
		ui.If(len(others) > 0, ui.Card(lang.T("ほかのお客さま番号に切り替える", "Switch to another account"), ui.Actions(others...))),
		ui.Card(lang.T("お客さま情報", "Details"), ui.Facts(ui.Is(lang.T("お客さま番号", "Customer number"), lang.Same(who.Number)),
			ui.Is(lang.T("お名前", "Name"), lang.Same(who.Name), ui.Note(lang.Same(who.Kana))).ChangeAt(editable("holder")),
			ui.Is(lang.T("代表者", "Representative"), lang.Same(who.Representative)).ChangeAt(editable("holder")).When(who.Representative != ""),
			ui.Is(lang.T("ご連絡先の住所", "Postal address"), orNone(who.PostalCode+" "+who.Address),
				ui.If(!who.MovingOn.IsZero(), ui.Note(lang.F("%sから、%s", "From %s, %s", display.Date(who.MovingOn), next.Words())))).ChangeAt(editable("details")),
			ui.Is(lang.T("書面のお届け", "Documents come"), customers.DeliveryName(who)).ChangeAt(editable("delivery")),
			ui.Is(lang.T("電話番号", "Telephone"), orNone(who.Phone)).ChangeAt(editable("details")), ui.Is(lang.T("メールアドレス", "Email"), orNone(who.Email)).ChangeAt(editable("email")))),
		ui.Card(signIns.Caption, signIns, ui.If(!c.Op.Actor.ReadOnly, ui.Actions(ui.Secondary("~/account/members/invite", lang.T("家族や同僚を招待する", "Invite someone"))))),
		ui.Menu(ui.To("/security", lang.T("ログインとセキュリティ", "Sign-in and security")).With(lang.T("パスワード、2段階認証、ログイン中の端末", "Password, second factor and sessions")).When(c.Op.Actor.Kind == access.Customer),
			ui.To(editable("data.zip"), lang.T("自分のデータをダウンロード", "Download your data")).With(lang.T("契約、請求、お手続き、30分値のすべて（ZIP）", "Contracts, bills, requests and every reading, as a ZIP"))),
		ui.Card(lang.T("最近の操作", "Recent activity"), parts.Audit(history[:min(len(history), 15)])),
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
			Intro: ui.P(ui.A(holderLink.Href, lang.T("お名前や代表者が変わるときは、名義変更・承継へ", "For a new name or representative, use Change of holder"))),
			Check: func() error { return customers.CheckNamesKept(c.Customer, sent) },
			Fields: []*form.Field{
				form.Phone(&to.Phone).Optional(),
				form.PostalCode(&to.PostalCode),
				form.One("lang", lang.T("メールの言語", "Language of our emails"), &to.Lang, form.Is(lang.JA, "日本語", "Japanese"), form.Is(lang.EN, "英語", "English")),
			},
		}
	}
	return form.Journey{
		Title:  lang.T("お客さま情報の変更", "Change your details"),
		Lead:   lang.T("電気を使う場所が変わるときは、「ご契約」からお引越しの手続きをしてください。", "If the place you use power changes, use Move house on your contract instead."),
		Back:   accountLink,
		Button: lang.T("変更する", "Save these details"),
		Steps:  []func() *form.Step{contact, func() *form.Step { return shared.AddressStep(c, to.PostalCode, &to.Address) }},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, "お客さま情報を変更しました。", "Your details are saved."), customers.Edit(op, to)
		},
	}.Run(c)
}

func chooseDelivery(c *page.Context) error {
	byPost := c.Customer.ByPost
	return form.Direct{
		Back:   accountLink,
		Button: lang.T("変更する", "Save this choice"),
		Lead: lang.T("契約書面や、更新・変更・解約の予告などの大切なお知らせです。郵送は無料です。メールが届かないときも、郵送します。",
			"This is for contract documents, and notices such as of a renewal, a change or a termination. Post is free, and we also use it when email fails."),
		Step: form.Step{Title: lang.T("書面のお届け", "How documents reach you"), Fields: []*form.Field{
			form.One("by_post", lang.T("お届けの方法", "Send them"), &byPost,
				form.Is(false, "メールとマイページで受け取ることに同意する", "By email and on My Page, which I agree to"), form.Is(true, "郵送", "By post")),
		}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, "お届けの方法を変更しました。", "Your choice is saved."), customers.ChoosePost(op, byPost)
		},
	}.Run(c)
}

func changeEmail(c *page.Context) error {
	var email string
	return form.Direct{Back: accountLink, Button: lang.T("確認メールを送る", "Send the confirmation"), Lead: lang.T("新しいアドレスに届くリンクを開くと、変更されます。", "It changes once you open the link that we send to the new address."),
		Step: form.Step{Title: lang.T("メールアドレスの変更", "Change your email address"), Fields: []*form.Field{form.Email(&email)}, Check: func() error { return c.Throttle("email", 20) }},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, "新しいアドレスに、確認メールを送りました。", "We have sent a confirmation to the new address."), auth.RequestEmailChange(op, email)
		}}.Run(c)
}

func invite(c *page.Context) error {
	email, access := "", auth.AccessRead
	return form.Direct{Back: accountLink, Button: lang.T("招待する", "Send the invitation"),
		Step: form.Step{Title: lang.T("家族や同僚の招待", "Invite someone"), Check: func() error { return c.Throttle("invite", 30) },
			Fields: []*form.Field{form.Email(&email).Completes("off"), form.One("access", lang.T("権限", "Access"), &access, form.Each([]string{auth.AccessRead, auth.AccessFull}, parts.Access)...)}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(accountLink.Href, "招待のメールを送りました。", "The invitation is sent."), auth.Invite(op, email, access)
		}}.Run(c)
}

func removeMember(c *page.Context) error {
	return c.Act(accountLink.Href, lang.T("削除しました。", "That sign-in is removed."), func(op *usecase.Op) error { return auth.RemoveMember(op, c.Posted("email")) })
}
