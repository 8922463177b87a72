package staff

import (
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/decisions"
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

var disastersLink = ui.To("/staff/disasters", lang.T("災害"))

func disasterLink(d db.Disaster) ui.Link {
	return ui.To(fmt.Sprint(disastersLink.Href, "/", d.ID), lang.Same(d.Name))
}

func disasterList(c *page.Context) error {
	all, err := c.Op.Q.DisastersSince(c.Op, 0)
	if err != nil {
		return err
	}
	table := ui.NewTable(disastersLink.Label, ui.Col(lang.T("名称")), ui.Col(lang.T("発生日")), ui.Col(lang.T("区分")))
	for _, d := range all {
		table.Add(ui.A(disasterLink(d).Href, lang.Same(d.Name)), display.Date(d.OccurredOn), relief.KindName(d.Kind))
	}
	return c.Show(ui.Page{Title: disastersLink.Label, Body: ui.Nodes{ui.Card(ui.Untitled, table)}, Tools: ui.If(c.Op.Actor.Has(access.Billing), ui.Actions(ui.Button(disastersLink.Href+"/new", lang.T("災害を登録する"))))})
}

func areaFields(notice *billing.Date, areas *[]string) []*form.Field {
	return []*form.Field{form.Date("notice", lang.T("公示・指定の日"), notice),
		form.Many("areas", lang.T("対象の市区町村"), areas, municipalities()...).Hint(lang.T("該当するお客さまに、お知らせが自動で届きます。"))}
}

func declareDisaster(c *page.Context) error {
	d, areas := db.Disaster{Kind: relief.ReliefAct}, []string{}
	return form.Journey{Title: lang.T("災害の登録"), Back: disastersLink, Button: lang.T("登録して、お客さまに知らせる"),
		Steps: []func() *form.Step{form.Fields(append([]*form.Field{form.Text("name", lang.T("名称"), &d.Name, 100),
			form.One("kind", lang.T("区分"), &d.Kind, form.Each([]string{relief.ReliefAct, relief.Severe}, relief.KindName)...), form.Date("on", lang.T("disaster page|発生日"), &d.OccurredOn)}, areaFields(&d.NoticeOn, &areas)...)...)},
		Act: func(op *usecase.Op) (done form.Done, err error) {
			d.ID, err = relief.Declare(op, d, areas)
			return form.To(disasterLink(d).Href, lang.T("災害を登録しました。")), err
		}}.Run(c)
}

func addAreas(c *page.Context) error {
	d, err := c.Op.Q.Disaster(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	notice, areas := c.Op.Today, []string{}
	return form.Journey{Title: lang.T("地域の追加"), Back: disasterLink(d), Button: lang.T("追加する"), Steps: []func() *form.Step{form.Fields(areaFields(&notice, &areas)...)},
		Act: backTo(disasterLink(d), func(op *usecase.Op) error { return relief.AddAreas(op, d.ID, notice, areas) })}.Run(c)
}

func disaster(c *page.Context) error {
	d, err := relief.ByID(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	reach, reachErr := relief.ReachOf(c.Op, d)
	asked, askedErr := c.Op.Q.DisasterReliefs(c.Op, d.ID)
	given, err := relief.Totals(c.Op, d, asked)
	if err := errors.Join(reachErr, askedErr, err); err != nil {
		return err
	}
	applications := ui.NewTable(lang.T("お申込み"), ui.Col(lang.T("お客さま")), ui.Col(lang.T("措置")), ui.Col(lang.T("状態")))
	for _, row := range asked {
		applications.Add(ui.A("/staff/requests/"+row.Reference, lang.Same(row.Name)), lang.List(relief.Measures(row.Relief)...), parts.RequestState(row.State))
	}
	sites := func(title lang.Text, listed []*contracts.Contract, link func(*contracts.Contract) ui.Node) ui.Node {
		table := ui.NewTable(title, ui.Col(lang.T("ご使用場所")), ui.Col(lang.T("操作")))
		for _, contract := range listed {
			table.Add(ui.A(customerPath(contract.CustomerID), lang.Same(contract.Address).Or(lang.Same("—"))), link(contract))
		}
		return ui.Card(title, table)
	}
	apply := func(contract *contracts.Contract) ui.Node {
		return ui.A(page.ActingPath(contract.CustomerID, relief.Offer{Disaster: d, Contract: contract}.Path()), lang.T("代理で申し込む"))
	}
	at := disasterLink(d.Disaster).Href
	return c.Show(ui.Page{Title: lang.Same(d.Name), Back: disastersLink,
		Tools: ui.If(c.Op.Actor.Has(access.Billing), ui.Actions(ui.Button(at+"/decide", lang.T("まとめて決定する")), ui.Secondary(at+"/areas", lang.T("地域を追加する")))), Body: ui.Nodes{
			ui.Card(ui.Untitled, parts.DisasterFacts(d), ui.Stats(ui.Stat{Label: lang.T("対象の契約"), Value: lang.Same(display.Int(reach.Touched))},
				ui.Stat{Label: lang.T("期日を延ばした請求"), Value: lang.Same(display.Int(given.Deferred))}, ui.Stat{Label: lang.T("不使用日の割引"), Value: display.Price(given.NoUse)},
				ui.Stat{Label: lang.T("設備分の免除"), Value: display.Price(given.Unusable)}, ui.Stat{Label: lang.T("工事費などの免除"), Value: display.Price(given.Waived)})),
			ui.Card(applications.Caption, applications), sites(lang.T("被災日から使用量が0で、未申込み"), reach.Silent, apply),
			sites(lang.T("住所から市区町村が分からない契約"), reach.Unplaced, func(contract *contracts.Contract) ui.Node {
				return ui.A(contractPath(contract, "/settings"), lang.T("市区町村を設定"))
			}), sites(lang.F("対象の契約（%d件を表示）", len(reach.Listed)), reach.Listed, apply)}})
}

func decideInBulk(c *page.Context) error {
	d, disasterErr := c.Op.Q.Disaster(c.Op, c.ID("id"))
	asked, err := c.Op.Q.DisasterReliefs(c.Op, d.ID)
	if err := errors.Join(disasterErr, err); err != nil {
		return err
	}
	// An option names the version that was read, so one decided meanwhile is no longer on offer.
	type read struct {
		reference string
		version   int64
	}
	var options []form.Option[read]
	for _, row := range asked {
		if note := lang.List(relief.Measures(row.Relief)...); (row.State == string(requests.Open) || row.State == string(requests.Waiting)) && len(options) < 100 {
			if row.IsException {
				note = lang.List(lang.T("例外"), note)
			}
			options = append(options, form.Option[read]{Value: read{row.Reference, row.Version}, Label: lang.List(lang.Same(row.Name), lang.Same(row.Reference)), Note: note})
		}
	}
	if len(options) == 0 && !c.Posting() {
		return fault.Conflict(lang.T("決定を待っているお申込みは、ありません。"))
	}
	var chosen []read
	var made []invoicing.Correction
	var debits atBank
	decision, words := decisions.Approve, ""
	return form.Journey{Title: lang.T("まとめて決定"), Back: disasterLink(d), Button: lang.T("確定する"),
		Review: func() ui.Node { return ui.Nodes{debits.warning(), parts.Corrections(made)} },
		Steps: []func() *form.Step{form.Fields(form.Many("requests", lang.T("お申込み"), &chosen, options...),
			form.One("decision", lang.T("決定"), &decision, form.Is(decisions.Approve, lang.T("承認する")), form.Is(decisions.AskMore, lang.T("罹災証明書などを求める")), form.Is(decisions.Decline, lang.T("お断りする"))),
			form.Prose("words", lang.T("理由・お客さまへの文面"), &words).Optional())},
		Act: backTo(disasterLink(d), func(op *usecase.Op) error {
			for _, r := range chosen {
				more, err := decisions.Decide(op, r.reference, r.version, decision, words)
				if made = append(made, more...); err != nil {
					return err
				}
			}
			return debits.lookAfter(op, made)
		})}.Run(c)
}
