package staff

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/holders"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

func enterApplication(c *page.Context) error {
	return shared.NewApplication(c).Journey(lang.T("お申込みの代理入力"), func(r *requests.Request, err error) (form.Done, error) {
		if err != nil {
			return form.Done{}, err
		}
		return form.To("/staff/requests/"+r.Reference, lang.T("お申込みを登録しました。")), nil
	}).Run(c)
}

func applicationActions(c *page.Context, r *requests.Request) (ui.Node, error) {
	if requests.Kind(r.Kind) != requests.Application {
		return nil, nil
	}
	at := anyRequest.At(c)
	needsConsent, err := applications.NeedsConsent(c.Op, r)
	return ui.Nodes{
		ui.If(needsConsent, ui.Secondary(at+"/consent", lang.T("新しい重要事項への同意を記録する"))),
		ui.If(r.Undecided(), ui.Secondary(at+"/start", lang.T("開始日を提案する"))),
		ui.If(r.Is(requests.Withdrawn) && r.ContractID == 0 && c.Op.Actor.Has(access.Billing),
			ui.Secondary(at+"/costs", lang.T("送配電事業者の費用を請求する"))),
	}, err
}

func consents(c *page.Context, r *requests.Request) (ui.Node, error) {
	all, err := c.Op.Q.Consents(c.Op, r.ID)
	if err != nil || len(all) == 0 {
		return nil, err
	}
	var lists ui.Nodes
	for _, consent := range all {
		facts := []ui.Fact{
			ui.Is(lang.T("日時"), lang.List(display.Stamp(consent.MadeAt.Time()), lang.Same(consent.TakenBy))),
			ui.Is(lang.T("重要事項のハッシュ"), ui.Note(lang.Same(consent.Hash))),
		}
		for _, digest := range []string{consent.TermsDigest, consent.RatesDigest} {
			accepted, err := documents.Accepted(c.Op, digest)
			if err != nil {
				return nil, err
			}
			facts = append(facts, ui.Is(accepted.Kind.Label(), ui.A(accepted.Path(), accepted.Edition())))
		}
		lists = append(lists, ui.Facts(facts...))
	}
	return ui.Card(lang.T("重要事項と約款への同意の記録"), lists), nil
}

func screeningFields(screening *string, isClear *bool) []*form.Field {
	return []*form.Field{
		form.Text("screening", lang.T("反社チェックの方法と結果"), screening, 500),
		form.Tick("clear", lang.T("該当なしと確認しました"), isClear),
	}
}

// claimed loads the request for an act, at the version in the address.
func claimed(c *page.Context, op *usecase.Op) (*requests.Request, error) {
	r, err := anyRequest.Load(c, op)
	if err != nil {
		return nil, err
	}
	return r, r.Claim(op, page.Number(c.Query("version")))
}

func accept(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	evidence, err := attestation(c, r)
	if err != nil {
		return err
	}
	d := form.Direct{Back: ui.To(anyRequest.At(c), lang.List(r.Label(), lang.Same(r.Reference)))}
	d.Intro, d.Outro = evidence, parts.RequestFacts(r)
	if requests.Kind(r.Kind) == requests.Holder {
		return acceptHolder(c, d)
	}
	asked, _, err := applications.FormOf(c.Op, r)
	if err != nil {
		return err
	}
	return acceptApplication(c, d, asked)
}

func acceptApplication(c *page.Context, d form.Direct, asked applications.Form) error {
	a := applications.Acceptance{SupplyPoint: asked.SupplyPoint, StartOn: asked.StartOn, ReadingDay: 1, Salesperson: asked.Salesperson}
	d.Title = lang.T("お申込みの承諾")
	d.Button = lang.T("承諾して契約を成立させる")
	d.Fields = append(screeningFields(&a.Screening, &a.Clear),
		form.SupplyPoint(&a.SupplyPoint),
		form.Int("reading_day", lang.T("検針日"), &a.ReadingDay, 1, 31),
		form.Date("start", lang.T("供給開始日"), &a.StartOn),
		endsPreviousTick(&a.EndsPrevious).When(!asked.Switching && c.Op.Actor.Has(access.Billing)),
		reasonField(&a.Reason).Optional().Hint(lang.T("開始日を変えるときと、例外を認めるとき。お客さまに伝わります。")),
		form.Text("salesperson", lang.T("販売の担当者"), &a.Salesperson, 60).OrOmitted().
			Hint(lang.T("契約書面に載せます。")).When(asked.Channel.IsSolicited()))
	var preview rebilling
	d.Review = preview.review
	d.Act = withOutcome(func(op *usecase.Op) (done form.Done, err error) {
		r, err := claimed(c, op)
		if err != nil {
			return done, err
		}
		rebilled, err := applications.Accept(op, r, a)
		if err != nil {
			return done, err
		}
		return form.To(anyRequest.At(c), lang.T("契約が成立しました。")), preview.look(op, rebilled)
	}, preview.outcome)
	return d.Run(c)
}

func acceptHolder(c *page.Context, d form.Direct) error {
	var screening string
	var isClear bool
	d.Title = lang.T("名義変更・承継の承諾")
	d.Lead = lang.T("添付の書類を確かめ、新しい名義で反社チェックをしてください。")
	d.Button = lang.T("名義を変更する")
	d.Fields = screeningFields(&screening, &isClear)
	d.Act = func(op *usecase.Op) (done form.Done, err error) {
		r, err := claimed(c, op)
		if err != nil {
			return done, err
		}
		return form.To(anyRequest.At(c), lang.T("名義を変更しました。")), holders.Approve(op, r, holders.Screening{Record: screening, Clear: isClear})
	}
	return d.Run(c)
}

func proposeStart(c *page.Context) error {
	var on billing.Date
	var reason string
	return anyRequest.Act(c, form.Direct{
		Button: lang.T("申込者に知らせる"),
		Lead:   lang.T("その日の料金や約款が異なるときは、あらためて同意を求めます。"),
		Step: form.Step{Title: lang.T("開始日の提案"), Fields: []*form.Field{
			form.Date("start", lang.T("供給開始日"), &on),
			customersReason(&reason),
		}},
	}, lang.T("申込者に知らせました。"), func(op *usecase.Op, r *requests.Request) error {
		return applications.ProposeStart(op, r, on, reason)
	})
}

func billSpentCosts(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	var yen int64
	var note string
	var invoiced db.Bill
	back := ui.To(anyRequest.At(c), lang.List(r.Label(), lang.Same(r.Reference)))
	return form.Journey{
		Title:  lang.T("送配電事業者の費用の請求"),
		Lead:   lang.F("%s 様が取り下げるまでに、送配電事業者が使った費用です。", r.Name),
		Back:   back,
		Button: lang.T("請求書を発行する"),
		Steps: []func() *form.Step{form.Fields(
			form.Yen("yen", lang.T("金額（税込）"), &yen),
			form.Text("note", lang.T("請求書に載せる説明"), &note, 200))},
		Review: func() ui.Node {
			return ui.If(invoiced.ID != 0, ui.P(lang.F("すぐに請求書を発行します（%s、支払期日 %s）。", display.Yen(invoiced.Total), display.Date(invoiced.DueOn))))
		},
		Act: backTo(back, func(op *usecase.Op) error {
			r, err := anyRequest.Load(c, op)
			if err != nil {
				return err
			}
			invoiced, err = applications.BillSpentCosts(op, r, yen, note)
			return err
		}),
	}.Run(c)
}
