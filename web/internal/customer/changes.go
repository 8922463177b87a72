package customer

import (
	"slices"

	"mypage/billing"
	"mypage/internal/applications"
	"mypage/internal/changes"
	"mypage/internal/contracts"
	"mypage/internal/coolingoff"
	"mypage/internal/core"
	"mypage/internal/documents"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/kit"
	"mypage/web/internal/shared"
)

// outcome previews a rehearsed request.
func outcome(r *requests.Request) ui.Node {
	if r == nil {
		return nil
	}
	facts := []ui.Fact{ui.Is(lang.T("適用日", "Takes effect"), ui.Strong(say.LongDate(r.EffectiveOn))).When(!r.EffectiveOn.IsZero())}
	for _, fact := range r.Facts {
		facts = append(facts, ui.Is(fact.Label, fact.Value))
	}
	return ui.Card(lang.T("お手続きの結果", "What will happen"), ui.Facts(facts...), ui.If(r.Undecided(), ui.P(lang.T("担当者が確認してから、確定します。", "Our staff will confirm this before it is final."))))
}

// ask runs a journey that ends in one request about a contract, and previews that request.
func ask(c *kit.Context, contract *contracts.Contract, j form.Journey, act func(*core.Op) (*requests.Request, error)) error {
	var made *requests.Request
	more := j.Review
	j.Back, j.Review = backTo(contract), func() ui.Node {
		if more == nil || made == nil {
			return outcome(made)
		}
		return ui.Nodes{outcome(made), more()}
	}
	j.Act = func(op *core.Op) (done form.Done, err error) {
		made, err = act(op)
		return form.Received(made, err)
	}
	return j.Run(c)
}

func changePlan(c *kit.Context, contract *contracts.Contract) error {
	p := changes.PlanChange{Plan: c.Query("plan")}
	var possible, closed []form.Option[string]
	for _, o := range changes.Options(c.Op, contract) {
		if option := (form.Option[string]{Value: o.Plan.ID, Label: say.Plan(o.Plan), Note: o.Words(), Disabled: !o.Refusal.IsZero()}); option.Disabled {
			closed = append(closed, option)
		} else {
			possible = append(possible, option)
		}
	}
	var early bool
	chosen := func() changes.Option { return changes.OptionFor(c.Op, contract, c.Op.Catalog.Plan(p.Plan)) }
	return ask(c, contract, form.Journey{Title: lang.T("プランの変更", "Change plan"), Button: lang.T("プランの変更を申し込む", "Ask for this plan"),
		Steps: []func() *form.Step{
			func() *form.Step {
				return &form.Step{Name: "plan", Intro: ui.P(ui.A(at(contract, "/usage/plans"), lang.T("どのプランが安いか、実際の使用量でくらべる", "Compare the plans on your real usage"))),
					Fields: []*form.Field{form.One("plan", lang.T("新しいプラン", "New plan"), &p.Plan, append(possible, closed...)...)}}
			},
			func() *form.Step {
				return &form.Step{Name: "when", Intro: ui.Notice(ui.Info, ui.Untitled, ui.P(chosen().Words())), Fields: []*form.Field{form.One("early", lang.T("変更する日", "When"), &early,
					form.Option[bool]{Label: say.LongDate(chosen().Earliest)}, form.Is(true, "例外として、もっと早い日を相談する", "Ask for an earlier day, as an exception"))}}
			},
			func() *form.Step {
				if !early {
					return nil
				}
				return &form.Step{Name: "exception", Fields: []*form.Field{form.Date("on", lang.T("希望する日", "The day you want"), &p.On), form.Prose("reason", lang.T("理由", "Reason"), &p.Reason)}}
			},
			shared.Attestation(&p.Attested),
		},
		Review: func() ui.Node { return planReview(contract.PlanOn(c.Op.Today), chosen()) },
	}, func(op *core.Op) (*requests.Request, error) { return changes.RequestPlan(op, contract.ID, p) })
}

func planReview(from *billing.Plan, o changes.Option) ui.Node {
	var review ui.Nodes
	if from.Closed {
		review = append(review, ui.Notice(ui.Warn, lang.T("元のプランには戻れません", "There is no way back"), ui.P(lang.T("いまのプランは、新規の受付を終了しています。", "Your present plan takes no new customers."))))
	}
	if o.Plan.Locked || o.Plan.Class == billing.Low {
		review = append(review, ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.T("変更後は、原則として契約期間の途中でプランを変えられません。", "After this change, you cannot as a rule change plan again in mid-term."))))
	}
	if version := o.Plan.VersionOn(o.Earliest); version != nil {
		review = append(review, parts.PlanPrices(o.Plan, version))
	}
	return review
}

func changeSize(c *kit.Context, contract *contracts.Contract) error {
	size, on, attested := contract.On(c.Op.Today).Size, contract.Cycle().NextReadingDay(contract.Clamp(c.Op.Today)), false
	return ask(c, contract, form.Journey{Title: lang.T("契約の大きさの変更", "Change size"), Button: lang.T("変更を申し込む", "Ask for this size"), Steps: []func() *form.Step{
		form.Fields(shared.SizeField(contract.PlanOn(c.Op.Today), &size), form.Date("on", lang.T("変更する日", "From"), &on)), shared.Attestation(&attested),
	}}, func(op *core.Op) (*requests.Request, error) {
		return changes.RequestSize(op, contract.ID, size, on, attested)
	})
}

func endDayField(on *billing.Date) *form.Field {
	return form.Date("on", lang.T("電気を止める日", "Day to stop supply"), on).Hint("この日の前日までの料金をいただきます。例：2027-04-01", "You pay up to the day before. For example 2027-04-01")
}

func endContract(c *kit.Context, contract *contracts.Contract) error {
	var on billing.Date
	return ask(c, contract, form.Journey{Title: lang.T("ご契約の終了", "End your contract"), Lead: documents.Cancelling(contract.PlanOn(c.Op.Today)), Button: lang.T("契約を終了する", "End the contract"), Danger: true,
		Steps: []func() *form.Step{form.Fields(endDayField(&on))},
	}, func(op *core.Op) (*requests.Request, error) {
		return changes.RequestEnd(op, contract.ID, on, contracts.EndRequested)
	})
}

func declineRenewal(c *kit.Context, contract *contracts.Contract) error {
	return ask(c, contract, form.Journey{Title: lang.T("次の更新をしない", "Do not renew"), Button: lang.T("更新せずに終了する", "End with this term"), Danger: true},
		func(op *core.Op) (*requests.Request, error) {
			return changes.RequestEnd(op, contract.ID, 0, contracts.EndNotRenewed)
		})
}

func addSite(c *kit.Context) error {
	j := shared.NewApplication(c).Journey(lang.T("別の場所のお申込み", "Add a site"), form.Received)
	j.Lead, j.Back = lang.F("%s 様の名義で申し込みます。", "In the name of %s.", c.Customer.Name), ui.To("~/contracts", lang.T("ご契約", "Contracts"))
	return j.Run(c)
}

func move(c *kit.Context, contract *contracts.Contract) error {
	var leaving billing.Date
	var ending *requests.Request
	a, now := shared.NewApplication(c), contract.On(c.Op.Today)
	a.Moving, a.Payment, a.Paper = true, now.Payment, now.Paper
	a.StartFrom(now.Service)
	return form.Journey{Title: lang.T("お引越し", "Move house"), Back: backTo(contract), Button: lang.T("終了と新しい契約を申し込む", "End here and apply there"),
		Lead: lang.T("いまの場所の終了と、引越し先のお申込みを、一度にすませます。", "End supply here and apply for the new address, in one go."),
		Steps: append([]func() *form.Step{func() *form.Step {
			return &form.Step{Name: "leaving", Title: lang.T("いまの場所", "The old address"), Fields: []*form.Field{endDayField(&leaving)}}
		}}, a.Steps()...),
		Review: func() ui.Node { return ui.Nodes{outcome(ending), a.Review()} },
		Act: func(op *core.Op) (done form.Done, err error) {
			if ending, err = changes.RequestEnd(op, contract.ID, leaving, contracts.EndMoved); err != nil {
				return done, err
			}
			return form.Received(applications.Submit(op, a.Form))
		}}.Run(c)
}

func extend(c *kit.Context, contract *contracts.Contract) error {
	var on billing.Date
	var attested bool
	return ask(c, contract, form.Journey{Title: lang.T("臨時電力の延長", "Extend temporary supply"), Button: lang.T("延長を申し込む", "Ask to extend"),
		Steps: []func() *form.Step{form.Fields(form.Date("on", lang.T("新しい終了日", "New end date"), &on)), shared.Attestation(&attested)},
	}, func(op *core.Op) (*requests.Request, error) {
		return changes.RequestExtension(op, contract.ID, on, attested)
	})
}

func snowPeriod(c *kit.Context, contract *contracts.Contract) error {
	first := billing.Snow{MinimumFrom: contract.On(c.Op.Today).SnowFrom}.First()
	return ask(c, contract, form.Journey{Title: lang.T("最低使用期間", "Minimum-use period"), Button: lang.T("この期間にする", "Choose this period"),
		Lead:  lang.T("この3か月は、使わなくても高いほうの基本料金がかかります。", "In these three months the higher basic charge is due, whether or not you use power."),
		Steps: []func() *form.Step{form.Fields(form.One("first", lang.T("期間", "Months"), &first, form.Each(billing.SnowStarts(), say.SnowPeriod)...))},
	}, func(op *core.Op) (*requests.Request, error) { return changes.SetSnowPeriod(op, contract.ID, first) })
}

func inspections(c *kit.Context, contract *contracts.Contract) error {
	notified, err := c.Op.Q.InspectionDays(c.Op, contract.ID)
	if err != nil {
		return err
	}
	from, reason := changes.InspectionsOpenFrom(c.Op.Today, notified), ""
	days := slices.DeleteFunc(slices.Clone(notified), func(d billing.Date) bool { return d < from })
	return ask(c, contract, form.Journey{Title: lang.T("定期検査日のお届け", "Inspection dates"), Button: lang.T("届け出る", "Notify these dates"),
		Lead:  lang.F("%s以降の検査日を、すべて入力してください。", "Give all your inspection days from %s on.", say.Date(from)),
		Steps: []func() *form.Step{form.Fields(form.Dates("days", lang.T("定期検査日", "Inspection days"), &days).Optional(), form.Prose("reason", lang.T("それより早い日を希望する理由", "Reason for any earlier day"), &reason).Optional())},
		Review: func() ui.Node {
			peak := slices.ContainsFunc(days, func(d billing.Date) bool { return billing.IsPeakMonth(d.Month().OfYear()) })
			return ui.If(peak && contract.PlanOn(c.Op.Today).AgreedInspections, ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.T("7月・8月・12月・1月の検査は、できるだけ避けてください。", "Please avoid inspections in July, August, December and January if you can."))))
		},
	}, func(op *core.Op) (*requests.Request, error) {
		return changes.NotifyInspections(op, contract.ID, days, reason)
	})
}

func coolOff(c *kit.Context, contract *contracts.Contract) error {
	title, right := lang.T("クーリング・オフ", "Cooling off"), contract.CoolingOff()
	if !right.Applies() && !c.Posting() {
		return c.Show(ui.Page{Title: title, Back: backTo(contract), Narrow: true, Body: ui.Nodes{ui.Card(ui.Untitled, ui.P(coolingoff.NoRight),
			ui.Actions(ui.Secondary(at(contract, "/end"), lang.T("契約を終了する", "End the contract")), ui.Secondary("/cooling-off", lang.T("勧誘を受けていたので通知する", "It did follow a call or visit"))))}})
	}
	var restore bool
	var postmark billing.Date
	return form.Direct{Back: backTo(contract), Lead: timeToCoolOff(right, c.Op.Today), Button: lang.T("クーリング・オフする", "Cool off now"), Danger: true,
		Step: form.Step{Title: title, Intro: parts.Document(documents.Document{Sections: []documents.Section{documents.CoolingOffRight(c.Op)}}), Fields: []*form.Field{
			form.Date("postmark", lang.T("郵送の場合の消印", "Postmark, for a letter"), &postmark).Optional().When(c.Op.Actor.Kind == core.Staff),
			form.Tick("restore", lang.T("工事の原状回復（無償）を希望する", "Undo any works, free of charge"), &restore).Optional()}},
		Act: func(op *core.Op) (form.Done, error) {
			return form.Received(coolingoff.Send(op, contract.ID, postmark, restore))
		}}.Run(c)
}
