package staff

import (
	"cmp"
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
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

var disastersLink = ui.To("/staff/disasters", lang.T("災害", "Disasters"))

func disasterLink(d db.Disaster) ui.Link {
	return ui.To(fmt.Sprint(disastersLink.Href, "/", d.ID), lang.Same(d.Name))
}

func disasterList(c *page.Context) error {
	all, err := c.Op.Q.DisastersSince(c.Op, 0)
	if err != nil {
		return err
	}
	table := ui.NewTable(disastersLink.Label, ui.Col("名称", "Name"), ui.Col("発生日", "Date"), ui.Col("区分", "Kind"))
	for _, d := range all {
		table.Add(ui.A(disasterLink(d).Href, lang.Same(d.Name)), display.Date(d.OccurredOn), relief.KindName(d.Kind))
	}
	return c.Show(ui.Page{Title: disastersLink.Label, Body: ui.Nodes{ui.Card(ui.Untitled, table)}, Tools: ui.If(c.Op.Actor.Has(access.Billing), ui.Actions(ui.Button(disastersLink.Href+"/new", lang.T("災害を登録する", "Record a disaster"))))})
}

func areaFields(notice *billing.Date, areas *[]string) []*form.Field {
	return []*form.Field{form.Date("notice", lang.T("公示・指定の日", "Date of the notice or designation"), notice),
		form.Many("areas", lang.T("対象の市区町村", "Municipalities"), areas, municipalities()...).Hint("該当するお客さまに、お知らせが自動で届きます。", "Customers there are told automatically.")}
}

func declareDisaster(c *page.Context) error {
	d, areas := db.Disaster{Kind: relief.ReliefAct}, []string{}
	return form.Journey{Title: lang.T("災害の登録", "Record a disaster"), Back: disastersLink, Button: lang.T("登録して、お客さまに知らせる", "Record it and tell customers"),
		Steps: []func() *form.Step{form.Fields(append([]*form.Field{form.Text("name", lang.T("名称", "Name"), &d.Name, 100),
			form.One("kind", lang.T("区分", "Kind"), &d.Kind, form.Each([]string{relief.ReliefAct, relief.Severe}, relief.KindName)...), form.Date("on", lang.T("発生日", "Date of the disaster"), &d.OccurredOn)}, areaFields(&d.NoticeOn, &areas)...)...)},
		Act: func(op *usecase.Op) (done form.Done, err error) {
			d.ID, err = relief.Declare(op, d, areas)
			return form.To(disasterLink(d).Href, "災害を登録しました。", "The disaster is recorded."), err
		}}.Run(c)
}

func addAreas(c *page.Context) error {
	d, err := c.Op.Q.Disaster(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	notice, areas := c.Op.Today, []string{}
	return form.Journey{Title: lang.T("地域の追加", "Add areas"), Back: disasterLink(d), Button: lang.T("追加する", "Add them"), Steps: []func() *form.Step{form.Fields(areaFields(&notice, &areas)...)},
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
	applications := ui.NewTable(lang.T("お申込み", "Applications"), ui.Col("お客さま", "Customer"), ui.Col("措置", "Measures"), ui.Col("状態", "State"))
	for _, row := range asked {
		applications.Add(ui.A("/staff/requests/"+row.Reference, lang.Same(row.Name)), lang.List(relief.Measures(row.Relief)...), parts.RequestState(row.State))
	}
	sites := func(title lang.Text, listed []*contracts.Contract, link func(*contracts.Contract) ui.Node) ui.Node {
		table := ui.NewTable(title, ui.Col("ご使用場所", "Site"), ui.Col("操作", "Action"))
		for _, contract := range listed {
			table.Add(ui.A(customerPath(contract.CustomerID), cmp.Or(lang.Same(contract.Address), lang.Same("—"))), link(contract))
		}
		return ui.Card(title, table)
	}
	apply := func(contract *contracts.Contract) ui.Node {
		return ui.A(page.ActingPath(contract.CustomerID, relief.Offer{Disaster: d, Contract: contract}.Path()), lang.T("代理で申し込む", "Apply for them"))
	}
	at := disasterLink(d.Disaster).Href
	return c.Show(ui.Page{Title: lang.Same(d.Name), Back: disastersLink,
		Tools: ui.If(c.Op.Actor.Has(access.Billing), ui.Actions(ui.Button(at+"/decide", lang.T("まとめて決定する", "Decide in bulk")), ui.Secondary(at+"/areas", lang.T("地域を追加する", "Add areas")))), Body: ui.Nodes{
			ui.Card(ui.Untitled, parts.DisasterFacts(d), ui.Stats(ui.Stat{Label: lang.T("対象の契約", "Contracts touched"), Value: lang.Same(display.Int(reach.Touched))},
				ui.Stat{Label: lang.T("期日を延ばした請求", "Bills deferred"), Value: lang.Same(display.Int(given.Deferred))}, ui.Stat{Label: lang.T("不使用日の割引", "No-use discounts"), Value: display.Price(given.NoUse)},
				ui.Stat{Label: lang.T("設備分の免除", "Unusable equipment"), Value: display.Price(given.Unusable)}, ui.Stat{Label: lang.T("工事費などの免除", "Works waived"), Value: display.Price(given.Waived)})),
			ui.Card(applications.Caption, applications), sites(lang.T("被災日から使用量が0で、未申込み", "Reading zero since the day, and not yet applied"), reach.Silent, apply),
			sites(lang.T("住所から市区町村が分からない契約", "Municipality not known from the address"), reach.Unplaced, func(contract *contracts.Contract) ui.Node {
				return ui.A(contractPath(contract, "/settings"), lang.T("市区町村を設定", "Set it"))
			}), sites(lang.F("対象の契約（%d件を表示）", "Contracts touched (%d shown)", len(reach.Listed)), reach.Listed, apply)}})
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
				note = lang.List(lang.T("例外", "Exception"), note)
			}
			options = append(options, form.Option[read]{Value: read{row.Reference, row.Version}, Label: lang.List(lang.Same(row.Name), lang.Same(row.Reference)), Note: note})
		}
	}
	if len(options) == 0 && !c.Posting() {
		return fault.Conflict(lang.T("決定を待っているお申込みは、ありません。", "No application is waiting for a decision."))
	}
	var chosen []read
	var made []invoicing.Correction
	var debits atBank
	decision, words := decisions.Approve, ""
	return form.Journey{Title: lang.T("まとめて決定", "Decide in bulk"), Back: disasterLink(d), Button: lang.T("確定する", "Confirm"),
		Review: func() ui.Node { return ui.Nodes{debits.warning(), parts.Corrections(made)} },
		Steps: []func() *form.Step{form.Fields(form.Many("requests", lang.T("お申込み", "Applications"), &chosen, options...),
			form.One("decision", lang.T("決定", "Decision"), &decision, form.Is(decisions.Approve, "承認する", "Approve"), form.Is(decisions.AskMore, "罹災証明書などを求める", "Ask for evidence"), form.Is(decisions.Decline, "お断りする", "Decline")),
			form.Prose("words", lang.T("理由・お客さまへの文面", "Reason, or words for the customers"), &words).Optional())},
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
