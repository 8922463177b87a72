package customer

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var reliefLink = ui.To("~/relief", lang.T("災害特別措置"))

func reliefPage(c *page.Context) error {
	own, ownErr := contracts.OfCustomer(c.Op, c.Customer.ID)
	asked, askedErr := c.Op.Q.CustomerReliefs(c.Op, db.Ref(c.Customer.ID))
	disasters, err := relief.Recent(c.Op)
	var body ui.Nodes
	for _, row := range asked {
		card, cardErr := reliefSoFar(c, row)
		body, err = append(body, card), errors.Join(err, cardErr)
	}
	if err := errors.Join(ownErr, askedErr, err); err != nil {
		return err
	}
	for _, d := range disasters {
		var links []ui.Link
		for _, contract := range own {
			deadline, refusal := d.Standing(contract, c.Op.Today)
			note := lang.F("%sまで申し込めます。", display.Date(deadline))
			if !refusal.IsZero() {
				note = lang.Sentences(refusal, lang.T("例外をご相談いただけます。"))
			}
			links = append(links, ui.To("~"+relief.Offer{Disaster: d, Contract: contract}.Path(), lang.F("%sで申し込む", contract.Label())).With(note))
		}
		body = append(body, ui.Card(lang.Same(d.Name), ui.Menu(links...)))
	}
	if len(body) == 0 {
		body = ui.Nodes{ui.Empty(lang.T("いま、対象となる災害はありません。"))}
	}
	return c.Show(ui.Page{Title: reliefLink.Label, Narrow: true, Body: append(body, parts.Measures())})
}

func reliefSoFar(c *page.Context, row db.CustomerReliefsRow) (ui.Node, error) {
	r, limit := row.Relief, billing.ReliefLimit(row.OccurredOn)
	head := ui.P(parts.RequestState(row.State), lang.Same(" "), ui.A("~/requests/"+row.Reference, lang.F("お申込み %s", row.Reference)))
	if !r.Granted {
		return ui.Card(lang.F("%sのお申込み", row.Name), head, ui.P(lang.List(relief.Measures(r)...))), nil
	}
	var given relief.Given
	err := given.Add(c.Op, r.ContractID, row.OccurredOn)
	return ui.Card(lang.F("%sで受けている措置", row.Name), head,
		ui.Stats(ui.Stat{Label: lang.T("これまでの割引・免除"), Value: display.Price(given.Yen())}),
		ui.Facts(ui.Is(relief.DeferName, lang.F("%sまで（これまでに%d件）", display.BillMonth(billing.LastDeferred(row.OccurredOn)), given.Deferred)).When(r.DeferDue),
			ui.Is(relief.NoUseName, lang.F("%s。電気を使い始めるまで、最長で%sまで", display.Price(given.NoUse), display.Date(limit))).When(r.NoUse),
			ui.Is(relief.UnusableName, lang.F("%s。%sまで", display.Price(given.Unusable), display.Date(min(limit, r.UnusableUntilOn)))).When(r.UnusableSize > 0),
			ui.Is(relief.WorksName, lang.F("%s。%sまでのお申込み", display.Price(given.Waived), display.Date(limit))).When(r.Works)),
		ui.If(len(given.Bills) > 0, parts.Bills(given.Bills, c.Op.Today, "~", nil))), err
}

func applyForRelief(c *page.Context, contract *contracts.Contract) error {
	d, err := relief.ByID(c.Op, c.ID("disaster"))
	if err != nil {
		return err
	}
	deadline, refusal := d.Standing(contract, c.Op.Today)
	intro := ui.Notice(ui.Info, ui.Untitled, ui.P(lang.F("お申込みは%sまでです。迷ったら、当てはまりそうなものをすべて選んでください。", display.Date(deadline))))
	if !refusal.IsZero() {
		intro = ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.Sentences(refusal, lang.T("事情をお書きいただければ、例外として検討します。"))))
	}
	a, measures := relief.Ask{ContractID: contract.ID, DisasterID: d.ID}, []string{"defer", "no_use"}
	var file form.Upload
	return form.Journey{Title: lang.T("災害特別措置のお申込み"), Lead: lang.List(lang.Same(d.Name), lang.Same(contract.Label())), Back: reliefLink, Button: lang.T("特別措置を申し込む"),
		Steps: []func() *form.Step{func() *form.Step {
			return &form.Step{Intro: intro, Fields: []*form.Field{form.Many("measures", lang.T("受けたい措置"), &measures,
				form.Option[string]{Value: "defer", Label: relief.DeferName, Note: parts.DeferMeans}, form.Option[string]{Value: "no_use", Label: relief.NoUseName, Note: parts.NoUseMeans},
				form.Option[string]{Value: "unusable", Label: relief.UnusableName, Note: parts.UnusableMeans}, form.Option[string]{Value: "works", Label: relief.WorksName, Note: parts.WorksMeans}),
				form.Prose("reason", lang.T("例外を希望する事情"), &a.Reason).When(!refusal.IsZero())}}
		}, func() *form.Step {
			if a.Defer, a.NoUse, a.Works = slices.Contains(measures, "defer"), slices.Contains(measures, "no_use"), slices.Contains(measures, "works"); !slices.Contains(measures, "unusable") {
				return nil
			}
			return &form.Step{Name: "unusable", Fields: []*form.Field{form.Int("unusable", lang.T("使えない設備の大きさ"), &a.Unusable.Size, 1, 1_000_000).In(lang.Same(string(contract.PlanOn(d.OccurredOn).Unit))),
				form.Date("until", lang.T("使えない最後の日（見込み）"), &a.Unusable.Until)}}
		}},
		Last:   []*form.Field{evidenceField(certificate, &file).Optional()},
		Review: func() ui.Node { return previewRelief(c, a) },
		Act: func(op *usecase.Op) (form.Done, error) {
			r, err := relief.Apply(op, a)
			if err == nil {
				err = keepEvidence(op, r, file)
			}
			return form.Received(r, err)
		}}.Run(c)
}

// previewRelief rehearses the approval too, to show what it would do to the customer's own bills.
func previewRelief(c *page.Context, a relief.Ask) ui.Node {
	var made []invoicing.Correction
	err := c.App.Rehearse(c.Op, c.Op.Actor, func(op *usecase.Op) error {
		r, err := relief.Apply(op, a)
		if err == nil {
			made, err = relief.Approve(op.As(access.Operator()), r, lang.Text{})
		}
		return err
	})
	return ui.If(err == nil, ui.P(lang.T("認められると、発行済みのご請求は次のようになります。これからのご請求にも、期限まで自動で適用します。")), parts.Corrections(made))
}
