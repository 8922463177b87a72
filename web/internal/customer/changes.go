package customer

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

// outcome previews a rehearsed request.
func outcome(r *requests.Request) ui.Node {
	if r == nil {
		return nil
	}
	facts := []ui.Fact{ui.Is(lang.T("適用日"), ui.Strong(display.LongDate(r.EffectiveOn))).When(!r.EffectiveOn.IsZero())}
	for _, fact := range r.Facts {
		facts = append(facts, ui.Is(fact.Label, fact.Value))
	}
	return ui.Card(lang.T("お手続きの結果"), ui.Facts(facts...), ui.If(r.Undecided(), ui.P(lang.T("担当者が確認してから、確定します。"))))
}

// ask runs a journey that ends in one request about a contract, and previews that request.
func ask(c *page.Context, contract *contracts.Contract, j form.Journey, act func(*usecase.Op) (*requests.Request, error)) error {
	var made *requests.Request
	more := j.Review
	j.Back, j.Review = backTo(contract), func() ui.Node {
		if more == nil || made == nil {
			return outcome(made)
		}
		return ui.Nodes{outcome(made), more()}
	}
	j.Act = func(op *usecase.Op) (done form.Done, err error) {
		made, err = act(op)
		return form.Received(made, err)
	}
	return j.Run(c)
}

func endDayField(on *billing.Date) *form.Field {
	return form.Date("on", lang.T("電気を止める日"), on).Hint(lang.T("この日の前日までの料金をいただきます。例：2027-04-01"))
}

// freeWayOut tells one who is about to end a contract that they can still cool it off.
func freeWayOut(c *page.Context, contract *contracts.Contract) ui.Node {
	return ui.If(contract.CoolingOff().Allows(c.Op.Today), ui.Notice(ui.Info, lang.T("まだクーリング・オフができます"),
		ui.P(lang.T("そちらなら、お使いになった電気の料金もかかりません。")),
		ui.P(ui.A(at(contract, "/cooling-off"), lang.T("クーリング・オフのページへ")))))
}

func endContract(c *page.Context, contract *contracts.Contract) error {
	var on billing.Date
	return ask(c, contract, form.Journey{Title: lang.T("change form|ご契約の終了"), Lead: documents.Cancelling(contract.PlanOn(c.Op.Today)), Button: lang.T("契約を終了する"), Danger: true,
		Steps:  []func() *form.Step{form.Fields(endDayField(&on))},
		Review: func() ui.Node { return freeWayOut(c, contract) },
	}, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, contract.ID, on, contracts.EndRequested)
	})
}

func declineRenewal(c *page.Context, contract *contracts.Contract) error {
	return ask(c, contract, form.Journey{
		Title:  lang.T("次の更新をしない"),
		Button: lang.T("更新せずに終了する"),
		Danger: true,
		Review: func() ui.Node { return freeWayOut(c, contract) },
	}, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, contract.ID, 0, contracts.EndNotRenewed)
	})
}

func cancelBeforeSupply(c *page.Context, contract *contracts.Contract) error {
	j := form.Journey{Title: lang.T("change form|供給開始前の取消"), Button: lang.T("契約を取り消す"), Danger: true}
	if contract.CoolingOff().Allows(c.Op.Today) {
		j.Lead = lang.T("クーリング・オフとして受け付けますので、費用はかかりません。")
	}
	return ask(c, contract, j, func(op *usecase.Op) (*requests.Request, error) { return decisions.Cancel(op, contract.ID) })
}

func addSite(c *page.Context) error {
	j := shared.NewApplication(c).Journey(lang.T("別の場所のお申込み"), form.Received)
	j.Lead, j.Back = lang.F("%s 様の名義で申し込みます。", c.Customer.Name), ui.To("~/contracts", lang.T("change form|ご契約"))
	return j.Run(c)
}

func extend(c *page.Context, contract *contracts.Contract) error {
	var on billing.Date
	var attested bool
	day := func() *form.Step {
		return &form.Step{
			Fields: []*form.Field{form.Date("on", lang.T("change form|新しい終了日"), &on)},
			Check:  func() error { return changes.CheckExtension(c.Op, contract, on) },
		}
	}
	return ask(c, contract, form.Journey{Title: lang.T("change form|臨時電力の延長"), Button: lang.T("延長を申し込む"),
		Steps: []func() *form.Step{day, shared.Attestation(&attested)},
	}, func(op *usecase.Op) (*requests.Request, error) {
		return changes.RequestExtension(op, contract.ID, on, attested)
	})
}

func snowPeriod(c *page.Context, contract *contracts.Contract) error {
	first := billing.Snow{MinimumFrom: contract.On(c.Op.Today).SnowFrom}.First()
	return ask(c, contract, form.Journey{Title: lang.T("最低使用期間"), Button: lang.T("この期間にする"),
		Lead:  lang.T("この3か月は、使わなくても高いほうの基本料金がかかります。"),
		Steps: []func() *form.Step{form.Fields(form.One("first", lang.T("change form|期間"), &first, form.Each(billing.SnowStarts(), display.SnowPeriod)...))},
	}, func(op *usecase.Op) (*requests.Request, error) { return changes.SetSnowPeriod(op, contract.ID, first) })
}

func inspections(c *page.Context, contract *contracts.Contract) error {
	notified, err := c.Op.Q.InspectionDays(c.Op, contract.ID)
	if err != nil {
		return err
	}
	from, reason := changes.InspectionsOpenFrom(c.Op.Today, notified), ""
	days := slices.DeleteFunc(slices.Clone(notified), func(d billing.Date) bool { return d < from })
	return ask(c, contract, form.Journey{Title: lang.T("定期検査日のお届け"), Button: lang.T("届け出る"),
		Lead:  lang.F("%s以降の検査日を、すべて入力してください。", display.Date(from)),
		Steps: []func() *form.Step{form.Fields(form.Dates("days", lang.T("定期検査日"), &days).Optional(), form.Prose("reason", lang.T("それより早い日を希望する理由"), &reason).Optional())},
		Review: func() ui.Node {
			peak := slices.ContainsFunc(days, func(d billing.Date) bool { return billing.IsPeakMonth(d.Month().OfYear()) })
			return ui.If(peak && contract.PlanOn(c.Op.Today).AgreedInspections, ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.T("7月・8月・12月・1月の検査は、できるだけ避けてください。"))))
		},
	}, func(op *usecase.Op) (*requests.Request, error) {
		return changes.NotifyInspections(op, contract.ID, days, reason)
	})
}

func coolOff(c *page.Context, contract *contracts.Contract) error {
	title, right := lang.T("クーリング・オフ"), contract.CoolingOff()
	if !right.Applies() && !c.Posting() {
		return c.Show(ui.Page{Title: title, Back: backTo(contract), Narrow: true, Body: ui.Nodes{ui.Card(ui.Untitled, ui.P(coolingoff.NoRight),
			ui.Actions(ui.Secondary(at(contract, "/end"), lang.T("契約を終了する")), ui.Secondary("/cooling-off", lang.T("勧誘を受けていたので通知する"))))}})
	}
	var restore bool
	var postmark billing.Date
	return form.Direct{Back: backTo(contract), Lead: timeToCoolOff(right, c.Op.Today), Button: lang.T("クーリング・オフする"), Danger: true,
		Step: form.Step{Title: title, Intro: parts.Document(documents.Document{Sections: []documents.Section{documents.CoolingOffRight(c.Op, contract.PlanOn(contract.StartOn))}}), Fields: []*form.Field{
			form.Date("postmark", lang.T("郵送の場合の消印"), &postmark).Optional().When(c.Op.Actor.Kind == access.Staff),
			form.Tick("restore", lang.T("工事の原状回復（無償）を希望する"), &restore).Optional()}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.Received(coolingoff.Send(op, contract.ID, coolingoff.Notice{Postmark: postmark, Restore: restore}))
		}}.Run(c)
}
