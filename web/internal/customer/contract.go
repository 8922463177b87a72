package customer

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

var addSiteButton = ui.Secondary("~/contracts/new", lang.T("別の場所を申し込む"))

func contractList(c *page.Context) error {
	own, err := contracts.OfCustomer(c.Op, c.Customer.ID)
	if err != nil {
		return err
	} else if len(own) == 1 {
		return c.Redirect(at(own[0], ""))
	}
	table := ui.NewTable(lang.T("change form|ご契約"), ui.Col(lang.T("ご使用場所")), ui.Col(lang.T("プラン")), ui.Col(lang.T("大きさ")), ui.Col(lang.T("状態")))
	own, _ = running(own, c.Op.Today)
	for _, contract := range own {
		plan := contract.PlanOn(c.Op.Today)
		table.Add(ui.A(at(contract, ""), lang.Same(contract.Label())), display.Plan(plan), display.ServiceSize(contract.On(c.Op.Today).Service, plan.Unit), parts.ContractState(contract, c.Op.Today))
	}
	return c.Show(ui.Page{Title: table.Caption, Tools: ui.If(!c.Op.Actor.ReadOnly, ui.Actions(addSiteButton)), Body: ui.Nodes{ui.Card(ui.Untitled, table)}})
}

func contractPage(c *page.Context, contract *contracts.Contract) error {
	sites, sitesErr := switcher(c, contract, "")
	asked, err := c.Op.Q.LiveCustomerRequests(c.Op, db.Ref(c.Customer.ID))
	if err := errors.Join(sitesErr, err); err != nil {
		return err
	}
	asked = slices.DeleteFunc(asked, func(r db.Request) bool {
		return r.ContractID.ID() != contract.ID && r.Subject != requests.MoveSubject(contract.ID)
	})
	return c.Show(ui.Page{Title: lang.T("contract page|ご契約"), Lead: lang.Same(contract.Label()), Top: sites, Body: ui.Nodes{
		ui.If(len(asked) > 0, ui.Card(lang.T("進行中のお手続き"), parts.Requests(asked, "~"))),
		ui.Grid(ui.Card(lang.T("ご契約の内容"), parts.ContractFacts(contract, c.Op.Today)), ui.If(!c.Op.Actor.ReadOnly, ui.Card(lang.T("contract page|お手続き"), ui.Menu(errands(c, contract)...)))),
		ui.Card(lang.T("これまでの変更"), parts.ContractHistory(contract)),
	}})
}

func errands(c *page.Context, contract *contracts.Contract) (links []ui.Link) {
	plan, live := contract.PlanOn(c.Op.Today), !contract.Ended(c.Op.Today)
	add := func(offered bool, page string, label lang.Text) {
		if offered {
			links = append(links, ui.To(at(contract, page), label))
		}
	}
	add(live, "/plan", lang.T("プランを変更する"))
	add(live, "/size", lang.T("契約の大きさを変更する"))
	add(live, "/payment", lang.T("お支払い方法・紙の請求書"))
	add(live && plan.Kind == billing.KindSnow, "/snow", lang.T("最低使用期間を選ぶ"))
	add(live && plan.Kind == billing.KindStandby, "/inspections", lang.T("定期検査日を届け出る"))
	add(live && plan.Temporary, "/extend", lang.T("期間を延長する"))
	add(live, "/move", lang.T("引越しする"))
	add(changes.NotYetSupplied(contract, c.Op.Today), "/cancel", lang.T("供給開始前に取り消す"))
	add(live, "/end", lang.T("契約を終了する"))
	add(live && !plan.Temporary, "/renewal", lang.T("次の更新をしない"))
	add(!contract.CooledOff(), "/cooling-off", lang.T("クーリング・オフ"))
	return append(links, holderLink, ui.To("~/relief", lang.T("災害特別措置")), ui.To("~/contracts/new", lang.T("別の場所を申し込む")))
}
