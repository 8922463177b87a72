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

var addSiteButton = ui.Secondary("~/contracts/new", lang.T("別の場所を申し込む", "Add a site"))

func contractList(c *page.Context) error {
	own, err := contracts.OfCustomer(c.Op, c.Customer.ID)
	if err != nil {
		return err
	} else if len(own) == 1 {
		return c.Redirect(at(own[0], ""))
	}
	table := ui.NewTable(lang.T("ご契約", "Contracts"), ui.Col("ご使用場所", "Site"), ui.Col("プラン", "Plan"), ui.Col("大きさ", "Size"), ui.Col("状態", "State"))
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
	return c.Show(ui.Page{Title: lang.T("ご契約", "Your contract"), Lead: lang.Same(contract.Label()), Top: sites, Body: ui.Nodes{
		ui.If(len(asked) > 0, ui.Card(lang.T("進行中のお手続き", "In progress"), parts.Requests(asked, "~"))),
		ui.Grid(ui.Card(lang.T("ご契約の内容", "Details"), parts.ContractFacts(contract, c.Op.Today)), ui.If(!c.Op.Actor.ReadOnly, ui.Card(lang.T("お手続き", "What you can do"), ui.Menu(errands(c, contract)...)))),
		ui.Card(lang.T("これまでの変更", "History"), parts.ContractHistory(contract)),
	}})
}

func errands(c *page.Context, contract *contracts.Contract) (links []ui.Link) {
	plan, live := contract.PlanOn(c.Op.Today), !contract.Ended(c.Op.Today)
	add := func(offered bool, page, ja, en string) {
		if offered {
			links = append(links, ui.To(at(contract, page), lang.T(ja, en)))
		}
	}
	add(live, "/plan", "プランを変更する", "Change plan")
	add(live, "/size", "契約の大きさを変更する", "Change size")
	add(live, "/payment", "お支払い方法・紙の請求書", "Payment and paper")
	add(live && plan.Kind == billing.KindSnow, "/snow", "最低使用期間を選ぶ", "Choose the minimum-use period")
	add(live && plan.Kind == billing.KindStandby, "/inspections", "定期検査日を届け出る", "Notify inspection dates")
	add(live && plan.Temporary, "/extend", "期間を延長する", "Extend the period")
	add(live, "/move", "引越しする", "Move house")
	add(changes.NotYetSupplied(contract, c.Op.Today), "/cancel", "供給開始前に取り消す", "Cancel before supply")
	add(live, "/end", "契約を終了する", "End the contract")
	add(live && !plan.Temporary, "/renewal", "次の更新をしない", "Do not renew")
	add(!contract.CooledOff(), "/cooling-off", "クーリング・オフ", "Cooling off")
	return append(links, holderLink, ui.To("~/relief", lang.T("災害特別措置", "Disaster relief")), ui.To("~/contracts/new", lang.T("別の場所を申し込む", "Add a site")))
}
