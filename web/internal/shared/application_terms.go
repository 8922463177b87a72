package shared

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func (a *Application) matters() *form.Step {
	matters, err := a.Matters(a.c.Op)
	a.MattersHash = matters.Hash()
	byPost := lang.T("同意がなければ、書面を郵送します。")
	if a.CoolingOff(a.c.Op).Applies() {
		byPost = lang.Sentences(byPost, lang.T("契約書面は、ここで同意されても紙でお届けします。"))
	}
	return &form.Step{
		Name:  "matters",
		Title: lang.T("重要事項"),
		Intro: ui.Stack(parts.Document(matters), otherTexts(), ui.If(a.Switching, disadvantages())),
		Shown: a.MattersHash,
		Check: func() error { return err },
		Fields: []*form.Field{
			form.Tick("disadvantages", lang.T("切り替えの不利益を確認しました"), &a.SawDisadvantages).When(a.Switching),
			termsTick(&a.AcceptedTerms),
			form.Tick("electronic", lang.T("書面をマイページで受け取ることに同意します"), &a.Electronic).Optional().Hint(byPost),
		},
	}
}

func termsTick(accepted *bool) *form.Field {
	return form.Tick("terms", lang.T("重要事項、約款と料金表、託送供給等約款に同意します"), accepted)
}

// otherTexts links to what the important matters do not: they have the terms and the rate table.
func otherTexts() ui.Node {
	var links []ui.Link
	for _, kind := range []documents.Kind{documents.Privacy, documents.Commerce, documents.FuelMix} {
		links = append(links, ui.To(kind.Path(), kind.Label()))
	}
	return ui.Card(lang.T("あわせてお読みください"), ui.Menu(links...),
		ui.Small(lang.T("ここまでの入力は保存されています。ブラウザーの「戻る」で、この画面に戻れます。")))
}

func disadvantages() ui.Node {
	return ui.Notice(ui.Warn, lang.T("切り替えで生じうる不利益"), ui.Bullets(
		lang.T("いまの電力会社から、解約金を求められることがあります。"),
		lang.T("ためたポイントが、なくなることがあります。"),
		lang.T("長く続けたことによる割引の期間が、途切れることがあります。"),
		lang.T("これまでの使用量を、見られなくなることがあります。")))
}

// Review is what the law wants on the last screen: term, price and fees, payment, start and how to cancel.
func (a *Application) Review() ui.Node {
	supply, err := a.Supply(a.c.Op)
	if err != nil {
		return nil // the page shows the same error, from the rehearsal
	}
	latest, err := a.c.Op.Q.RecentPrices(a.c.Op)
	a.c.LogFailure(err) // without them, the estimate is of the plan's own prices
	sized, err := a.Sized(a.c.Op)
	if err != nil {
		return nil
	}
	plan := supply.Plan
	var prices ui.Node
	if version := plan.VersionOn(a.StartOn); version != nil {
		prices = parts.PlanPrices(plan, version)
	}
	added := lang.T("上の単価に、毎月の燃料費等調整（上限なし）と再エネ賦課金が加わります。")
	exception := ui.If(!sized.Exception.IsZero(), ui.Notice(ui.Warn, lang.T("原則と異なるお申込みです"),
		ui.P(lang.Sentences(sized.Exception, lang.T("担当者と相談のうえで決まります。")))))
	return ui.Nodes{exception, BankFound(a.c, a.Account), prices, a.fees(), ui.Card(lang.T("ご契約の条件"), ui.Facts(
		ui.Is(display.SizeLabel(plan.Unit), display.ServiceSize(supply.Service, plan.Unit), ui.Note(supply.Working)),
		ui.Is(lang.T("料金"), lang.Sentences(a.estimate(supply.Service, latest), added)),
		ui.Is(lang.T("お支払いの時期"), display.DueRule(plan.Terms)),
		ui.Is(lang.T("契約期間と更新"), documents.Term(supply)),
		ui.Is(lang.T("プランの変更"), documents.Lock(plan)),
		ui.Is(lang.T("解約"), documents.Cancelling(plan))))}
}

// fees lists every fee that the choices bring.
func (a *Application) fees() ui.Node {
	fees := a.c.Op.Catalog.FeesOn(a.plan().Class, a.StartOn)
	monthly := func(yen int64) lang.Text { return lang.F("月%s", display.Yen(yen)) }
	total := fees.For(a.Payment, a.Paper)
	unregistered := lang.F("口座やカードの登録がすまないときや、引き落としができなかったときは、払込票（月%s）になります。", display.Yen(fees.Slip))
	return ui.Card(lang.T("手数料（税込）"),
		ui.Facts(
			ui.Is(lang.T("紙の請求書"), monthly(fees.PaperStatement)).When(a.Paper),
			ui.Is(display.Payment(billing.Slip), monthly(fees.Slip)).When(a.Payment == billing.Slip),
			ui.Is(lang.T("手数料の合計"), ui.Strong(lang.F("月%s（年%s）", display.Yen(total), display.Yen(12*total))))),
		ui.If(a.Payment != billing.Slip && fees.Slip > 0, ui.Small(unregistered)))
}

// Consent shows an application's important matters as they now stand, to be accepted again.
func (p Request) Consent(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	asked, op, err := applications.FormOf(c.Op, r)
	if err != nil {
		return err
	}
	matters, err := asked.Matters(op)
	if err != nil {
		return err
	}
	var accepted bool
	d := form.Direct{
		Button: lang.T("同意する"),
		Step: form.Step{
			Title:  lang.T("新しい重要事項"),
			Intro:  parts.Document(matters),
			Shown:  matters.Hash(),
			Fields: []*form.Field{termsTick(&accepted)},
		},
	}
	if c.Op.Actor.Kind == access.Staff {
		d.Lead = lang.T("この書面を申込者に渡し、同意を得てから記録してください。")
	}
	return p.Act(c, d, lang.T("同意を記録しました。"), func(op *usecase.Op, r *requests.Request) error {
		return applications.Consent(op, r, matters.Hash())
	})
}

// AgreeToMail takes the separate consent to having a sale's document electronically.
func (p Request) AgreeToMail(c *page.Context) error {
	var able, agreed bool
	return p.Act(c, form.Direct{
		Button: lang.T("電子交付にする"),
		Lead:   lang.T("同意されなければ、契約書面は紙でお届けします。どちらでも、料金は変わりません。"),
		Step: form.Step{
			Title: lang.T("契約書面の電子交付"),
			Intro: ui.Card(ui.Untitled, ui.Bullets(
				lang.T("契約書面には、契約の内容とクーリング・オフの方法が書かれています。"),
				lang.T("メールでお知らせし、マイページに載せます。いつでも表示、保存、印刷できます。"),
				lang.T("クーリング・オフの8日間は、マイページで受け取りをご確認いただいた日から数えます。"),
				lang.T("7日たってもご確認がないときは、紙でお送りします。"))),
			Fields: []*form.Field{
				form.Tick("able", lang.T("自分の端末で、書面を表示して保存できます"), &able),
				form.Tick("agreed", lang.T("紙に代えて、電子交付とすることに同意します"), &agreed),
			},
		},
	}, lang.T("電子交付への同意を、記録しました。"), applications.AgreeToMail)
}
