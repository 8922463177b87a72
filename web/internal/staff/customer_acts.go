package staff

import (
	"cmp"
	"errors"
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/imports"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func addNote(c *page.Context) error {
	var words string
	d := noteForm(&words)
	d.Back, d.Act = customerLink(c), backTo(customerLink(c), func(op *usecase.Op) error { return customers.AddNote(op, words) })
	return d.Run(c)
}

func inviteOwner(c *page.Context) error {
	return c.Act(customerLink(c).Href, lang.T("招待メールを送りました。"), func(op *usecase.Op) error {
		return errors.Join(auth.InviteOwner(op, c.Customer), op.Audit("member.invite", c.Customer.ID, lang.T("マイページに招待")))
	})
}

func mendSpelling(c *page.Context) error {
	to := customers.NamesOf(c.Customer)
	var reason string
	j := onAccount(c, lang.T("表記の訂正"),
		lang.T("同じ方の、書き方の誤りだけを直します。名義が変わるときは、代理で「名義変更・承継」を申し込んでください。"),
		func(op *usecase.Op) error { return customers.MendSpelling(op, to, reason) },
		form.Text("name", lang.T("お名前"), &to.Name, 100),
		form.Kana(&to.Kana).Optional(),
		form.Text("representative", lang.T("代表者名"), &to.Representative, 100).Optional().When(c.Customer.Company),
		reasonField(&reason).Hint(lang.T("正しい表記を、何で確かめたか。")),
	)
	j.Review = func() ui.Node {
		return ui.Notice(ui.Warn, lang.T("同じ方であることを、確かめてください"), ui.Facts(
			ui.Is(lang.T("変更前"), customers.NamesOf(c.Customer).Words()),
			ui.Is(lang.T("変更後"), to.Words())))
	}
	return j.Run(c)
}

func clearFactors(c *page.Context, user db.User, back ui.Link) error {
	var how string
	return form.Direct{Back: back, Lead: lang.Same(user.Email), Button: lang.T("解除する"), Danger: true,
		Step: form.Step{Title: lang.T("2段階認証の解除"), Fields: []*form.Field{form.Text("how", lang.T("本人確認の方法"), &how, 300)}},
		Act:  backTo(back, func(op *usecase.Op) error { return auth.ClearFactors(op, user, how) })}.Run(c)
}

func clearCustomerFactors(c *page.Context) error {
	members, err := c.Op.Q.Members(c.Op, c.Customer.ID)
	i := slices.IndexFunc(members, func(m db.MembersRow) bool { return m.User.ID == c.ID("id") })
	if i < 0 {
		return cmp.Or(err, fault.NotFound())
	}
	return clearFactors(c, members[i].User, customerLink(c))
}

func correctBill(c *page.Context) error {
	var reason string
	var made []invoicing.Correction
	j := onMoney(c, lang.T("staff form|請求の訂正"), lang.F("%s を、最新の検針値と単価で計算し直します。理由はお客さまに伝わります。", c.Param("number")), func(op *usecase.Op) error {
		bill, err := op.Q.OwnBill(op, c.Param("number"), c.Customer.ID)
		if err != nil {
			return err
		}
		one, err := invoicing.Correct(op, bill, lang.Same(reason))
		if one == nil {
			return cmp.Or(err, fault.Conflict(lang.T("計算し直しても変わりません。先に、検針値・単価・協定値を直してください。")))
		}
		made = []invoicing.Correction{*one}
		return err
	}, reasonField(&reason))
	warning := j.Review
	j.Review = func() ui.Node { return ui.Nodes{warning(), parts.Corrections(made)} }
	return j.Run(c)
}

func municipalities() (options []form.Option[string]) {
	for _, m := range places.All() {
		options = append(options, form.Option[string]{Value: m.Code, Label: lang.Same(m.Name)})
	}
	return options
}

func configure(c *page.Context, contract *contracts.Contract) error {
	to, plan, money := contract.Contract, contract.PlanOn(c.Op.Today), c.Op.Actor.Has(access.Billing)
	return onAccount(c, lang.T("契約の設定"), lang.Same(contract.Address), func(op *usecase.Op) error { return changes.Configure(op, contract.ID, to) },
		form.Text("site_name", lang.T("staff form|場所の呼び名"), &to.SiteName, 60).Optional(), form.One("municipality", lang.T("市区町村"), &to.Municipality, municipalities()...).Optional(),
		form.Date("received", lang.T("書面の受領日"), &to.DocumentReceivedOn).Optional().Hint(lang.T("クーリング・オフの8日間は、この日から数えます。")),
		form.Date("remedial", lang.T("再交付書面を説明した日"), &to.RemedialOn).Optional().Hint(lang.T("不実告知や威迫があったとき。8日間が改めて始まります。")),
		form.Text("off_hours", lang.T("使えない時間"), &to.OffHours, 11).Optional().Hint(lang.Same(plan.OffHours.String())).When(!plan.OffHours.IsZero()),
		form.Date("off_hours_on", lang.T("その時間帯に変わる日"), &to.OffHoursOn).Optional().
			Hint(lang.T("空欄なら、今日からです。")).When(!plan.OffHours.IsZero()),
		form.One("other_voltage", lang.T("staff form|常時供給と異なる電圧"), &to.OtherVoltage, form.Each([]bool{false, true}, display.YesNo)...).OrOmitted().
			Hint(lang.F("異なるときは、契約電力と使用量に%d%%を加えます。", billing.OtherVoltagePercent)).
			When(money && plan.Kind == billing.KindReserve),
		form.Tick("detector", lang.T("検知制御装置あり"), &to.SnowDetector).Optional().When(money && plan.Kind == billing.KindSnow),
		form.Int("relief", lang.T("賦課金の減免率"), &to.SurchargeRelief, 0, 100).In(lang.Same("%")).Optional().When(money),
		form.Month("first_bill_month", lang.T("初回料金月"), &to.FirstBillMonth).Optional().
			Hint(lang.T("これより前の月は、ほかのシステムで請求済みとします。")).When(money && contract.ImportDigest != ""),
		form.Text("assigned", lang.T("staff form|債権の譲渡先"), &to.AssignedTo, 100).Optional().When(money)).Run(c)
}

func raiseCharge(c *page.Context, contract *contracts.Contract) error {
	o := invoicing.OneOff{AppliedOn: c.Op.Today}
	day := contract.Clamp(c.Op.Today)
	main, err := contract.MainPlanOn(c.Op, day)
	if err != nil {
		return err
	}
	var invoiced db.Bill
	j := onAccount(c, lang.T("個別の請求"), lang.Same(contract.Label()), func(op *usecase.Op) (err error) {
		invoiced, err = invoicing.Raise(op, contract.ID, o)
		return err
	}, form.One("kind", lang.T("種類"), &o.Kind, form.Each([]billing.LineKind{billing.LineConstruction, billing.LineSettlement, billing.LineDamage, billing.LinePenalty}, display.LineKind)...),
		form.Int("yen", lang.T("staff form|金額（税込）"), &o.Yen, -form.MaxYen, form.MaxYen).In(lang.T("円")).Hint(lang.T("違約金は、免れた額を入力します。3倍で請求されます。")),
		form.Text("note", lang.T("請求書に載せる説明"), &o.Note, 200), form.Date("on", lang.T("工事の申込日・減少の日"), &o.AppliedOn),
		form.One("evasion", lang.T("違約金の事由"), &o.Evasion, form.Each(contract.PlanOn(day).Evasions(main), display.Evasion)...).Optional(),
		form.One("works", lang.T("災害で免除されうる工事"), &o.Works, form.Is(billing.WorksCase(""), lang.T("該当しない")), form.Is(billing.WorksSameSize, lang.T("同じ大きさまでの再契約")),
			form.Is(billing.WorksTemporary, lang.T("復旧のための臨時電力")), form.Is(billing.WorksRelocation, lang.T("引込線・計量器の最初の移設"))).Optional())
	j.Review = func() ui.Node {
		if invoiced.ID != 0 {
			return ui.P(lang.F("すぐに請求書を発行します（%s、支払期日 %s）。", display.Yen(invoiced.Total), display.Date(invoiced.DueOn)))
		}
		return ui.P(lang.T("次の月の請求に載ります。"))
	}
	return j.Run(c)
}

func cancelCharge(c *page.Context, contract *contracts.Contract) error {
	var reason string
	return onMoney(c, lang.T("個別の請求の取消"), lang.T("請求済みなら、その請求を訂正します。"),
		func(op *usecase.Op) error { return invoicing.CancelCharge(op, contract.ID, c.ID("charge"), reason) }, reasonField(&reason)).Run(c)
}

func agreeUsage(c *page.Context, contract *contracts.Contract) error {
	a := imports.Agreement{Span: billing.Span{From: c.QueryDate("from", 0), To: c.QueryDate("to", 0)}}
	var kwh decimal.Decimal
	var halfHours int
	j := onAccount(c, lang.T("協定値の登録"), lang.T("届かなかった検針値は、0ではありません。お客さまと決めた使用量を登録します。請求書にもそう表示されます。"),
		func(op *usecase.Op) (err error) {
			a.Total = billing.Wh(kwh.Shift(3).Round(0).IntPart())
			halfHours, err = imports.Agree(op, contract.ID, a)
			return err
		}, form.Date("from", lang.T("最初の日"), &a.Span.From), form.Date("to", lang.T("最後の日"), &a.Span.To),
		form.Decimal("kwh", lang.T("欠測分の合計"), &kwh).In(lang.Same("kWh")),
		form.Tick("replace", lang.T("届いている値も置き換える（合計は期間全体の分）"), &a.Replace).Optional(), reasonField(&a.Reason))
	j.Review = func() ui.Node {
		return ui.P(lang.F("%sコマに、均等に割り付けます。", display.Int(halfHours)))
	}
	return j.Run(c)
}
