package staff

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/decisions"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var anyRequest = shared.Request{
	At: func(c *page.Context) string { return "/staff/requests/" + c.Param("reference") },
	Load: func(c *page.Context, op *usecase.Op) (*requests.Request, error) {
		return requests.ForStaff(op, c.Param("reference"))
	},
}

func decisionName(r *requests.Request, d decisions.Decision, possible []decisions.Decision) lang.Text {
	switch kind := requests.Kind(r.Kind); {
	case d == decisions.AskMore:
		return lang.T("お客さまに確認する")
	case d == decisions.Revoke:
		return lang.T("staff request page|取り消す")
	case d == decisions.DeclineNewAddress:
		return lang.T("お断りする（引越し前の終了は残す）")
	case d == decisions.Decline && slices.Contains(possible, decisions.DeclineNewAddress):
		return lang.T("お断りする（引越し前の終了も取り消す）")
	case d == decisions.Decline && r.Internal:
		return lang.T("対応せずに閉じる")
	case d == decisions.Decline:
		return lang.T("お断りする")
	case kind == requests.Enquiry:
		return lang.T("回答する")
	case kind == requests.Task:
		return lang.T("完了にする")
	}
	return lang.T("承認する")
}

func request(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	thread, threadErr := r.ThreadWithNotes(c.Op)
	body, bodyErr := anyRequest.Body(c, r, thread)
	evidence, evidenceErr := attestation(c, r)
	assignee, _, err := db.Optional(c.Op.Q.User(c.Op, r.AssigneeID.ID()))
	if err := errors.Join(threadErr, bodyErr, evidenceErr, err, c.RecordView(c.Op.Actor, r.CustomerID.ID())); err != nil {
		return err
	}
	at, kind, version := anyRequest.At(c), requests.Kind(r.Kind), fmt.Sprint("?version=", r.Version)
	onApplication, err := applicationActions(c, r)
	if err != nil {
		return err
	}
	actions := ui.Nodes{ui.If((kind == requests.Application || kind == requests.Holder) && r.Is(requests.Open, requests.Waiting), ui.Button(at+"/accept"+version, lang.T("承諾する"))),
		onApplication,
		ui.If(kind == requests.CoolingOff && r.ContractID == 0 && r.Undecided(), ui.Button(at+"/match", lang.T("契約を特定する")))}
	possible, err := decisions.Decisions(c.Op, r)
	if err != nil {
		return err
	}
	for _, d := range possible {
		button := ui.Secondary
		if d == decisions.Approve {
			button = ui.Button
		}
		actions = append(actions, ui.If(c.Op.Actor.Has(kind.Role()), button(at+"/decide/"+string(d)+version, decisionName(r, d, possible))))
	}
	return c.Show(ui.Page{Title: r.Label(), Lead: lang.Same(r.Name), Back: ui.To("/staff", lang.T("対応待ち")), Tools: ui.If(r.IsException, ui.Badge(ui.Warn, lang.T("staff request page|例外のご希望"))), Body: ui.Nodes{
		ui.Actions(actions, ui.Secondary(at+"/note", lang.T("社内メモ"))),
		ui.If(kind == requests.Mandate && r.Is(requests.Open), ui.Small(lang.T("確認中のあいだ、請求は遅れにならず、払込票の手数料もかかりません。依頼書が届かないときは、「お客さまに確認する」で催促してください。"))),
		ui.If(r.Undecided() && !c.Op.Actor.Has(kind.Role()), ui.Small(lang.F("決定できるのは、%s以上です。", kind.Role().Label()))),
		ui.Grid(ui.Stack(parts.RequestFacts(r, ui.Is(lang.T("お客さま"), ui.A(customerPath(r.CustomerID.ID()), lang.Same(r.Name))).When(r.CustomerID != 0),
			ui.Is(lang.T("担当"), lang.Same(cmp.Or(assignee.Name, "—"))).ChangeAt(at+"/assign")), evidence), ui.Stack(body))}})
}

// attestation shows the evidence of what a request's maker attested and accepted.
func attestation(c *page.Context, r *requests.Request) (ui.Node, error) {
	a, found, err := db.Optional(c.Op.Q.Attestation(c.Op, r.ID))
	if err != nil || !found {
		return nil, err
	}
	accepted, err := consents(c, r)
	return ui.Nodes{ui.Card(lang.T("反社会的勢力に関する表明の記録"), ui.Facts(
		ui.Is(lang.T("表明した人"), lang.Same(a.Name)),
		ui.Is(lang.T("日時"), display.Stamp(a.MadeAt.Time())),
		ui.Is(lang.T("経路"), lang.List(display.Channel(billing.Channel(a.Channel)), lang.Same(a.TakenBy))),
		ui.Is(lang.T("文面の版とハッシュ"), lang.Same(a.Version), ui.Note(lang.Same(a.Hash))))), accepted}, err
}

// decide acts on the version in the address, which is the one that the staff member read.
func decide(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	possible, err := decisions.Decisions(c.Op, r)
	if err != nil {
		return err
	}
	decision, kind, words := decisions.Decision(c.Param("decision")), requests.Kind(r.Kind), ""
	var made []invoicing.Correction
	var debits atBank
	act := func(op *usecase.Op) (done form.Done, err error) {
		if made, err = decisions.Decide(op, r.Reference, page.Number(c.Query("version")), decision, words); err != nil {
			return done, err
		}
		return form.To(anyRequest.At(c), lang.T("記録しました。")), debits.lookAfter(op, made)
	}
	field := form.Prose("words", lang.T("staff request page|理由・お客さまへの文面"), &words)
	field.Required = decisions.NeedsWords(r, decision)
	back, name := ui.To(anyRequest.At(c), lang.List(r.Label(), lang.Same(r.Reference))), decisionName(r, decision, possible)
	if (kind == requests.Relief || kind == requests.Correction) && (decision == decisions.Approve || decision == decisions.Revoke) {
		return form.Journey{Title: name, Back: back, Button: name, Steps: []func() *form.Step{form.Fields(field)}, Act: act,
			Review: func() ui.Node { return ui.Nodes{debits.warning(), parts.Corrections(made)} }}.Run(c)
	}
	return form.Direct{Step: form.Step{Title: name, Intro: parts.RequestFacts(r), Fields: []*form.Field{field}}, Back: back, Button: name, Act: act}.Run(c)
}

func assign(c *page.Context) error {
	users, err := c.Op.Q.StaffUsers(c.Op)
	if err != nil {
		return err
	}
	to, options := c.Op.Actor.UserID, []form.Option[int64]{form.Is(int64(0), lang.T("担当なし"))}
	for _, user := range users {
		if user.DisabledAt == 0 {
			options = append(options, form.Option[int64]{Value: user.ID, Label: lang.Same(user.Name)})
		}
	}
	return anyRequest.Act(c, form.Direct{Button: lang.T("割り当てる"), Step: form.Step{Title: lang.T("担当の割り当て"), Fields: []*form.Field{form.One("assignee", lang.T("担当"), &to, options...)}}},
		lang.Text{}, func(op *usecase.Op, r *requests.Request) error { return r.Assign(op, to) })
}

func noteForm(words *string) form.Direct {
	return form.Direct{Button: lang.T("staff request page|保存する"), Lead: lang.T("お客さまには表示されません。"),
		Step: form.Step{Title: lang.T("社内メモ"), Fields: []*form.Field{form.Prose("words", lang.T("メモ"), words)}}}
}

func noteOnRequest(c *page.Context) error {
	var words string
	return anyRequest.Act(c, noteForm(&words), lang.Text{}, func(op *usecase.Op, r *requests.Request) error { return r.Note(op, lang.Same(words)) })
}

func matchNotice(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil || requests.Kind(r.Kind) != requests.CoolingOff {
		return cmp.Or(err, fault.NotFound())
	}
	query := cmp.Or(c.Query("q"), r.Name)
	options, err := noticeTargets(c, r, query)
	if err != nil {
		return err
	}
	var chosen string
	search := &ui.Field{Name: "q", Control: ui.TextInput, Label: lang.T("お客さま"), Values: []string{query}, Bare: true}
	return anyRequest.Act(c, form.Direct{
		Button: lang.T("この契約への通知とする"),
		Danger: true,
		Lead:   lang.T("期限内の通知なら、すぐに契約が解除されます。"),
		Step: form.Step{
			Title:  lang.T("契約の特定"),
			Intro:  ui.Nodes{parts.RequestFacts(r), ui.Filter(anyRequest.At(c)+"/match", lang.T("検索"), nil, search)},
			Fields: []*form.Field{form.One("contract", lang.T("staff customer page|契約"), &chosen, options...)},
		},
	}, lang.T("記録しました。"), func(op *usecase.Op, r *requests.Request) error {
		if contractID := page.Number(chosen); contractID != 0 {
			return coolingoff.MatchByStaff(op, r, contractID)
		}
		return applications.CoolOff(op, r, chosen)
	})
}

// noticeTargets offers contracts by their ids, and applications that still wait by their references.
func noticeTargets(c *page.Context, notice *requests.Request, query string) (options []form.Option[string], err error) {
	found, _, err := customers.Search(c.Op, query)
	if err != nil {
		return nil, err
	}
	for _, customer := range found {
		own, err := contracts.OfCustomer(c.Op, customer.ID)
		if err != nil {
			return nil, err
		}
		for _, contract := range own {
			options = append(options, form.Option[string]{
				Value: fmt.Sprint(contract.ID),
				Label: lang.List(lang.Same(customer.Name), lang.Same(contract.Address)),
				Note:  lang.List(lang.Same(customer.Number), display.Date(contract.StartOn)),
			})
		}
	}
	waiting, err := applications.WaitingFrom(c.Op, notice, query)
	for _, row := range waiting {
		options = append(options, form.Option[string]{
			Value: row.Reference,
			Label: lang.F("%s、承諾前のお申込み", row.Name),
			Note:  lang.List(lang.Same(row.Reference), lang.Same(row.Email)),
		})
	}
	return options, err
}
