package customer

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

func home(c *page.Context) error {
	own, ownErr := contracts.OfCustomer(c.Op, c.Customer.ID)
	latest, billsErr := c.Op.Q.LatestBills(c.Op, c.Customer.ID)
	owed, owedErr := amountDue(c, latest)
	tasks, err := thingsToDo(c, own)
	if err := errors.Join(ownErr, billsErr, owedErr, err); err != nil {
		return err
	}
	own, live := running(own, c.Op.Today)
	var using, errands ui.Node
	if live == 1 {
		if using, err = thisPeriod(c, own[0]); err != nil {
			return err
		}
		errands = ui.If(!c.Op.Actor.ReadOnly, ui.Card(lang.T("よく使うお手続き"), ui.Menu(
			ui.To(at(own[0], "/usage/plans"), lang.T("いちばん安いプランを調べる")), ui.To(at(own[0], "/payment"), lang.T("お支払い方法・紙の請求書")),
			ui.To(at(own[0], "/move"), lang.T("引越しの手続き")), ui.To("~/enquiry", lang.T("問い合わせる")))))
	} else if live > 1 {
		using = ui.Card(lang.F("%d件のご契約", live), ui.P(lang.T("すべてのご使用場所の使用量と最大需要電力を、1つの表でご覧いただけます。")),
			ui.Actions(ui.Secondary("~/usage", lang.T("すべての場所を見る"))))
	}
	return c.Show(ui.Page{Title: lang.F("%s 様", c.Customer.Name), Lead: lang.F("お客さま番号 %s", c.Customer.Number), Body: ui.Nodes{
		tasks, ui.Grid(owed, using),
		ui.Card(lang.T("最近のご請求"), parts.Bills(latest, c.Op.Today, "~", siteOf(own)), ui.If(len(latest) > 0, ui.P(ui.A("~/bills", lang.T("すべてのご請求"))))), errands,
	}})
}

// siteOf names a bill's site, for a customer with several.
func siteOf(own []*contracts.Contract) func(db.Bill) string {
	if len(own) < 2 {
		return nil
	}
	return func(b db.Bill) string {
		return own[max(0, slices.IndexFunc(own, func(c *contracts.Contract) bool { return c.ID == b.ContractID }))].Label()
	}
}

func amountDue(c *page.Context, latest []db.Bill) (ui.Node, error) {
	account, err := receivables.AccountOf(c.Op, c.Customer.ID)
	if err != nil {
		return nil, err
	}
	sentences := account.Sentences()
	if len(sentences) == 0 {
		sentences = []lang.Text{account.Words()}
	}
	next := ui.If(len(latest) > 0, ui.Button("~/payments", lang.T("お支払いの記録")))
	if len(account.Bills) > 0 {
		next = ui.Button("~/bills/"+account.Bills[0].Number, lang.T("内訳を見る"))
	}
	return ui.Hero(lang.T("お支払い予定"),
		ui.Figure(display.Yen(account.ToPay())),
		ui.If(len(account.Bills) > 1, ui.Small(lang.F("%d件のご請求の合計です。", len(account.Bills)))),
		parts.Paragraphs(sentences),
		ui.Actions(next)), nil
}

func thisPeriod(c *page.Context, contract *contracts.Contract) (ui.Node, error) {
	f, err := usage.ForecastOf(c.Op, contract)
	more := ui.Actions(ui.Secondary(at(contract, "/usage"), lang.T("使用量を見る")))
	title := lang.F("%sの使用量", display.BillMonth(f.Month))
	switch {
	case contract.StartOn > c.Op.Today:
		return ui.Card(lang.T("供給の開始"), ui.Figure(display.Date(contract.StartOn)), ui.P(lang.Same(contract.Label()))), err
	case !f.Withheld.IsZero():
		return ui.Card(title, ui.If(f.Used > 0, ui.Figure(display.Energy(f.Used))), ui.P(f.Withheld), more), err
	}
	return ui.Card(title, ui.Figure(display.Energy(f.Used)), ui.Small(lang.F("%sまでの分", display.Day(f.Through))),
		ui.P(lang.F("このペースなら、ご請求は約%sです。", display.Yen(roughly(f.Likely)))), more), err
}

// roughly rounds a forecast, so that it does not look exact.
func roughly(yen int64) int64 { return (yen + 50) / 100 * 100 }

func thingsToDo(c *page.Context, own []*contracts.Contract) (tasks ui.Nodes, err error) {
	disasters, disastersErr := relief.Recent(c.Op)
	offers, offersErr := relief.Offers(c.Op, disasters, own...)
	for _, o := range offers {
		tasks = append(tasks, ui.Notice(ui.Warn, lang.T("災害特別措置を受けられます"), ui.P(o.Words()), ui.Actions(ui.Button("~"+o.Path(), lang.T("特別措置を申し込む")))))
	}
	for _, contract := range own {
		more, contractErr := contractTasks(c, contract)
		tasks, err = append(tasks, more...), errors.Join(err, contractErr)
	}
	asked, askedErr := c.Op.Q.LiveCustomerRequests(c.Op, db.Ref(c.Customer.ID))
	for _, r := range asked {
		if kind := requests.Kind(r.Kind); kind == requests.Termination || kind == requests.Imposed || r.State == string(requests.Waiting) {
			tasks = append(tasks, ui.Notice(ui.Bad, requests.LabelOf(r), ui.P(lang.T("お客さまのご対応が必要です。")), ui.Actions(ui.Button("~/requests/"+r.Reference, lang.T("内容を見る")))))
		}
	}
	return tasks, errors.Join(err, disastersErr, offersErr, askedErr)
}

func contractTasks(c *page.Context, contract *contracts.Contract) (tasks ui.Nodes, err error) {
	today := c.Op.Today
	sent, err := coolingoff.AwaitsReceipt(c.Op, contract)
	if err != nil {
		return nil, err
	}
	canConfirm := sent.ID != 0 && c.Op.Actor.Kind == access.Customer && !c.Op.Actor.ReadOnly
	if right := contract.CoolingOff(); !contract.CooledOff() && !contract.NeverSupplies() && right.Allows(today) {
		tasks = append(tasks, ui.Notice(ui.Legal, lang.T("クーリング・オフができます"), ui.P(lang.Sentences(lang.F("%s。", contract.Label()), timeToCoolOff(right, today))),
			ui.Actions(ui.Secondary(at(contract, "/cooling-off"), lang.T("home page|クーリング・オフする")),
				ui.If(canConfirm, ui.Secondary(at(contract, "/receipt"), lang.T("契約書面の受け取りを確認する"))))))
	}
	if contract.Ended(today) {
		return tasks, nil
	}
	mandates, err := c.Op.Q.Mandates(c.Op, contract.ID)
	var words lang.Text
	switch {
	case len(mandates) > 0 && mandates[0].State == contracts.MandateSuspended:
		words = lang.T("お引き落としができなかったか、取り消されたため、払込票でのお支払いになっています。口座かカードを登録し直してください。")
	case !slices.ContainsFunc(mandates, inHand) && contract.On(today).Payment != billing.Slip && contract.AssignedTo == "":
		words = lang.T("口座かカードが、まだ登録されていません。")
	default:
		return tasks, err
	}
	return append(tasks, ui.Notice(ui.Warn, lang.T("お支払い方法の登録"), ui.P(lang.Sentences(lang.F("%s：", contract.Label()), words)),
		ui.Actions(ui.Button(at(contract, "/payment"), lang.T("登録する"))))), err
}

func inHand(m db.Mandate) bool {
	return m.State == contracts.MandateActive || m.State == contracts.MandatePending
}

func timeToCoolOff(right billing.CoolingOff, today billing.Date) lang.Text {
	last := right.LastDay()
	switch {
	case last.IsZero():
		return lang.T("書面を受け取るまで、8日間は始まりません。")
	case last < today:
		return lang.F("記録では、期限は%sでした。それでも通知は記録し、担当者が確認します。", display.Date(last))
	}
	return lang.F("期限は%s 23:59:59で、今日を含めてあと%sです。", display.LongDate(last), display.Days(int(last-today)+1))
}
