package staff

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

func search(c *page.Context) error {
	found, more, err := customers.Search(c.Op, c.Query("q"))
	if err != nil {
		return err
	}
	table := ui.NewTable(lang.T("navigation|お客さま"), ui.Col(lang.T("名前")), ui.Col(lang.T("staff customer page|お客さま番号")), ui.Col(lang.T("住所")), ui.Col(lang.T("電話"))).
		OrElse(lang.T("見つかりません。名前・カナの一部か、お客さま番号・電話・メール・供給地点の先頭で検索できます。"))
	for _, who := range found {
		table.Add(ui.Nodes{ui.A(customerPath(who.ID), lang.Same(who.Name).Or(lang.T("（匿名化済み）"))), ui.Note(lang.Same(who.Kana))}, lang.Same(who.Number), lang.Same(who.Address), ui.NoWrap(lang.Same(who.Phone)))
	}
	lead := lang.T("新しい順です。上の欄から検索できます（/ キー）。")
	if q := c.Query("q"); q != "" {
		lead = lang.F("「%s」の検索結果", q)
	}
	return c.Show(ui.Page{Title: table.Caption, Lead: lead, Tools: ui.Actions(ui.Secondary("/staff/apply", lang.T("お申込みを代理入力"))),
		Body: ui.Nodes{ui.Card(ui.Untitled, table, ui.If(more, ui.Small(lang.T("ほかにも一致するお客さまがいます。条件を足してください。"))))}})
}

func customerPage(c *page.Context) error {
	who, at, acting := c.Customer, customerPath(c.Customer.ID), page.ActingPath(c.Customer.ID, "")
	var cards []ui.Node
	for _, card := range []func(*page.Context) (ui.Node, error){contractCards, billsCard, paymentsCard, requestsCard, notesAndHistory} {
		node, err := card(c)
		if err != nil {
			return err
		}
		cards = append(cards, node)
	}
	balance, balanceErr := c.Op.Q.Balance(c.Op, who.ID)
	members, err := c.Op.Q.Members(c.Op, who.ID)
	if err := errors.Join(balanceErr, err); err != nil {
		return err
	}
	signIns := ui.NewTable(lang.T("staff customer page|ログイン"), ui.Col(lang.T("メール")), ui.Col(lang.T("操作"))).OrElse(lang.T("マイページは、まだ使われていません。"))
	for _, m := range members {
		signIns.Add(ui.Nodes{lang.Same(m.User.Email), ui.Note(parts.Access(m.Access))}, ui.A(fmt.Sprint(at, "/members/", m.User.ID, "/factors"), lang.T("2段階認証を解除")))
	}
	activated := slices.ContainsFunc(members, func(m db.MembersRow) bool { return m.Access == auth.AccessOwner })
	return c.Show(ui.Page{Title: lang.Same(who.Name).Or(lang.Same(who.Number)), Lead: lang.List(lang.Same(who.Kana), lang.Same(who.Number)),
		Tools: ui.Actions(ui.Button(acting+"/", lang.T("代理で操作する")), ui.Secondary(at+"/note", lang.T("社内メモ")),
			ui.Secondary(at+"/spelling", lang.T("表記の訂正"))),
		Body: append(ui.Nodes{ui.Grid(ui.Card(lang.T("連絡先"), ui.Facts(ui.Is(lang.T("住所"), lang.Same(strings.TrimSpace(who.PostalCode+" "+who.Address))), ui.Is(lang.T("電話"), lang.Same(who.Phone)),
			ui.Is(lang.T("メール"), lang.Same(who.Email)), ui.Is(lang.T("代表者"), lang.Same(who.Representative)),
			ui.Is(lang.T("書面のお届け"), customers.DeliveryName(who)), ui.Is(lang.T("残高"), ui.A(acting+"/payments", display.Yen(balance))))),
			ui.Card(signIns.Caption, signIns, ui.If(!activated && who.Email != "", ui.Post(at+"/invite", lang.T("招待メールを送る")))))}, cards...)})
}

func contractCards(c *page.Context) (ui.Node, error) {
	own, err := contracts.OfCustomer(c.Op, c.Customer.ID)
	var cards ui.Nodes
	for _, contract := range own {
		charges, chargesErr := c.Op.Q.ChargesBetween(c.Op, contract.ID, contract.ID)
		money, acting := c.Op.Actor.Has(access.Billing), page.ActingPath(contract.CustomerID, fmt.Sprint("/contracts/", contract.ID))
		table := ui.NewTable(lang.T("staff customer page|個別の請求"), ui.Col(lang.T("staff customer page|内容")), ui.Num(lang.T("金額")), ui.Col(lang.T("状態")))
		for _, charge := range charges {
			state := lang.T("次の請求へ")
			if charge.BillID != 0 {
				state = lang.T("請求済み")
			}
			table.Add(ui.Nodes{display.LineKind(billing.LineKind(charge.Kind)), ui.Note(lang.Same(charge.Note))}, display.Yen(charge.Amount),
				ui.Nodes{state, ui.If(money && charge.Kind != string(billing.LineInterest), lang.Same(" "), ui.A(contractPath(contract, fmt.Sprint("/charges/", charge.ID, "/cancel")), lang.T("取消")))})
		}
		action := func(allowed bool, page string, label lang.Text) ui.Node {
			return ui.If(allowed, ui.Secondary(contractPath(contract, page), label))
		}
		live, stands := !contract.Ended(c.Op.Today), !contract.CooledOff() && !contract.NeverSupplies()
		cards = append(cards, ui.Card(lang.Same(contract.Label()).Or(lang.T("staff customer page|契約")), ui.Grid(parts.ContractFacts(contract, c.Op.Today), ui.Stack(parts.ContractHistory(contract), ui.If(len(charges) > 0, table))),
			ui.Actions(ui.Secondary(acting, lang.T("代理でお手続き")), ui.Secondary(acting+"/usage", lang.T("使用量")), action(true, "/settings", lang.T("設定・書面の日付")),
				action(money, "/charge", lang.T("個別の請求")), action(money, "/agree", lang.T("協定値")),
				action(stands, "/start", lang.T("開始日の変更")), action(money && stands && contract.StartOn <= c.Op.Today, "/end", lang.T("終了日の登録・訂正")),
				action(changes.NotYetSupplied(contract, c.Op.Today), "/call-off", lang.T("staff customer page|当社からの取消")),
				action(live, "/reissue", lang.T("契約書面の再交付")), action(live, "/warn", lang.T("警告")),
				action(money && live, "/notice", lang.T("解約の予告")), action(money && live, "/terminate", lang.T("staff customer page|解約")))))
		err = errors.Join(err, chargesErr)
	}
	return cards, err
}

func billsCard(c *page.Context) (ui.Node, error) {
	all, err := c.Op.Q.CustomerBillsBetween(c.Op, c.Customer.ID, billing.NewMonth(billing.FirstYear, 1), billing.NewMonth(billing.LastYear, 12))
	const recent = 8
	list := func(bills []db.Bill) ui.Node {
		table := parts.Bills(bills, c.Op.Today, page.ActingPath(c.Customer.ID, ""), func(b db.Bill) string { return b.Number })
		table.Columns = append(table.Columns, ui.Col(lang.T("操作")))
		for i, b := range bills {
			table.Rows[i] = append(table.Rows[i], ui.If(c.Op.Actor.Has(access.Billing) && b.VoidedOn.IsZero(), billActions(b)))
		}
		return table
	}
	return ui.Card(lang.T("staff customer page|請求"), list(all[:min(len(all), recent)]), ui.If(len(all) > recent, ui.Details(lang.T("以前の請求"), list(all[min(len(all), recent):])))), err
}

func billActions(b db.Bill) ui.Node {
	at, dot := customerPath(b.CustomerID)+"/bills/"+b.Number, lang.Same(" ・ ")
	return ui.Nodes{
		ui.A(at+"/correct", lang.T("staff customer page|訂正")),
		ui.If(b.Outstanding > 0, dot, ui.A(at+"/write-off", lang.T("staff customer page|貸倒れ"))),
		ui.If(b.WrittenOff > 0, dot, ui.A(at+"/write-off/undo", lang.T("貸倒れの取消"))),
	}
}

func paymentsCard(c *page.Context) (ui.Node, error) {
	all, err := c.Op.Q.CustomerPayments(c.Op, db.Ref(c.Customer.ID))
	table := ui.NewTable(lang.T("入金"), ui.Col(lang.T("入金日")), ui.Col(lang.T("staff customer page|方法")), ui.Num(lang.T("金額")), ui.Col(lang.T("操作")))
	for _, p := range all {
		action := ui.If(c.Op.Actor.Has(access.Billing), ui.A(fmt.Sprint(customerPath(c.Customer.ID), "/payments/", p.ID, "/reverse"), lang.T("staff customer page|取消")))
		if !p.ReversedOn.IsZero() {
			action = ui.Badge(ui.Plain, lang.T("staff customer page|取消済み"))
		}
		table.Add(display.Date(p.PaidOn), payments.MethodName(p.Method), display.Yen(p.Amount), action)
	}
	return ui.Card(table.Caption, ui.Details(lang.F("%d件", len(all)), table)), err
}

func requestsCard(c *page.Context) (ui.Node, error) {
	all, err := c.Op.Q.CustomerRequests(c.Op, db.Ref(c.Customer.ID))
	return ui.Card(lang.T("お手続き"), parts.Requests(all, "/staff")), err
}

func notesAndHistory(c *page.Context) (ui.Node, error) {
	notes, err := c.Op.Q.Notes(c.Op, c.Customer.ID)
	if err != nil {
		return nil, err
	}
	history, err := c.Op.Q.CustomerAudit(c.Op, c.Customer.ID)
	if err != nil {
		return nil, err
	}
	if err := c.Op.ShowDetails(history, c.Customer.ID); err != nil {
		return nil, err
	}
	var messages []ui.Message
	for _, n := range notes {
		messages = append(messages, ui.Message{Heading: lang.List(display.Moment(n.CreatedAt.Time()), lang.Same(n.ActorName)), Body: ui.Prose(lang.Same(n.Body)), Ours: true})
	}
	written := ui.Thread(messages...)
	if len(notes) == 0 {
		written = ui.Empty(lang.T("メモはありません。"))
	}
	return ui.Grid(ui.Card(lang.T("staff customer page|社内メモ"), written), ui.Card(lang.T("履歴"), parts.Audit(history[:min(len(history), 10)]),
		ui.If(c.Op.Actor.Has(access.Admin), ui.P(ui.A(fmt.Sprint("/staff/more/audit?customer=", c.Customer.ID), lang.T("監査ログをすべて見る")))))), nil
}
