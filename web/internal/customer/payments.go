package customer

import (
	"cmp"
	"errors"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var entryNames = map[ledger.Kind]lang.Text{
	ledger.KindBill: lang.T("ご請求"), ledger.KindVoid: lang.T("payments page|請求の取消"), ledger.KindPayment: lang.T("お支払い"),
	ledger.KindReversal: lang.T("お支払いの取消"), ledger.KindRefund: lang.T("返金"), ledger.KindWriteOff: lang.T("請求の免除"),
	ledger.KindRecovery: lang.T("免除した請求へのお支払い分"),
}

func statement(c *page.Context) error {
	id := c.Customer.ID
	balance, balanceErr := c.Op.Q.Balance(c.Op, id)
	entries, entriesErr := c.Op.Q.Statement(c.Op, id)
	payouts, payoutsErr := c.Op.Q.CustomerPayouts(c.Op, id)
	credit, waiting, err := payments.Refundable(c.Op, id)
	if err := errors.Join(balanceErr, entriesErr, payoutsErr, err); err != nil {
		return err
	}
	history := ui.NewTable(lang.T("記録（新しい順に100件）"), ui.Col(lang.T("日付")), ui.Col(lang.T("payments page|内容")), ui.Num(lang.T("金額")), ui.Num(lang.T("残高")))
	after := balance
	for _, e := range entries {
		var name ui.Node = entryNames[ledger.Kind(e.Kind)]
		if ledger.Kind(e.Kind) == ledger.KindWriteOff && e.Amount > 0 {
			name = lang.T("免除の取消")
		}
		if e.Number != "" {
			name = ui.A("~/bills/"+e.Number, lang.F("%s %s", name, e.Number))
		}
		history.Add(ui.NoWrap(display.Date(e.PostedOn)), name, display.SignedYen(e.Amount), display.Yen(after))
		after -= e.Amount
	}
	refunds := ui.NewTable(lang.T("payments page|返金"), ui.Col(lang.T("日付")), ui.Num(lang.T("金額")), ui.Col(lang.T("状態")))
	for _, p := range payouts {
		if p.Kind == payments.Refund {
			refunds.Add(display.Date(p.CreatedAt.Date()), display.Yen(p.Amount), payments.PayoutState(p))
		}
	}
	account, err := receivables.AccountOf(c.Op, id)
	if err != nil {
		return err
	}
	title := lang.T("お支払いの残高")
	if balance < 0 {
		title = lang.T("payments page|お預かり金")
	}
	return c.Show(ui.Page{Title: lang.T("お支払い・残高"), Body: ui.Nodes{moneyTabs("payments"),
		ui.Hero(title, ui.Figure(display.Yen(max(balance, -balance))), parts.Paragraphs(account.Sentences()),
			ui.If(len(waiting) > 0, ui.P(lang.T("返金があります。お受け取りの口座をお知らせください。"))),
			ui.If(credit > 0 || len(waiting) > 0, ui.Actions(ui.Button("~/payments/refund", lang.T("返金を受け取る"))))),
		ui.If(len(refunds.Rows) > 0, ui.Card(refunds.Caption, refunds)), ui.Card(history.Caption, history)}})
}

func requestRefund(c *page.Context) error {
	var to contracts.BankAccount
	var made *requests.Request
	fields, check := shared.BankFields(c, &to)
	return form.Journey{Title: lang.T("返金の受け取り"), Back: ui.To("~/payments", lang.T("お支払い・残高")), Button: lang.T("この口座への返金を申し込む"),
		Steps:  []func() *form.Step{func() *form.Step { return &form.Step{Fields: fields, Check: check} }},
		Review: func() ui.Node { return outcome(made) },
		Act: func(op *usecase.Op) (done form.Done, err error) {
			made, err = payments.RequestRefund(op, to)
			return form.Received(made, err)
		}}.Run(c)
}

func costNote(c *page.Context, contract *contracts.Contract, payment billing.Payment, paper bool) (ui.Node, payments.Cost, error) {
	cost, err := payments.CostOf(c.Op, contract, payment, paper)
	return ui.Nodes{feesNotice(cost), ui.If(cost.Fallback != nil, ui.Notice(ui.Warn, lang.T("プランが変わります"), ui.P(cost.Warning())))}, cost, err
}

func feesNotice(cost payments.Cost) ui.Node {
	return ui.Notice(ui.Info, lang.T("手数料"), ui.P(cost.Words()))
}

func paymentLink(contract *contracts.Contract) ui.Link {
	return ui.To(at(contract, "/payment"), lang.T("お支払い方法と紙の請求書"))
}

func waysOfPaying(c *page.Context, contract *contracts.Contract) error {
	now, class := contract.On(c.Op.Today), contract.PlanOn(c.Op.Today).Class
	fees := c.Op.Catalog.FeesOn(class, c.Op.Today)
	mandates, err := c.Op.Q.Mandates(c.Op, contract.ID)
	if err != nil {
		return err
	}
	billedAs, err := invoicing.NextPayment(c.Op, contract)
	if err != nil {
		return err
	}
	facts := []ui.Fact{
		ui.Is(lang.T("お支払い方法"), display.Payment(now.Payment)),
		ui.Is(lang.T("登録がすむまで"), display.Payment(billedAs)).When(billedAs != now.Payment),
	}
	for _, m := range mandates {
		label, shown := map[string]lang.Text{contracts.MandateActive: lang.T("登録済み"), contracts.MandatePending: lang.T("確認待ち"), contracts.MandateSuspended: lang.T("停止中")}[m.State]
		facts = append(facts, ui.Is(label, payments.Masked(c.Op, m)).When(shown))
	}
	var ways []ui.Link
	for _, p := range class.Payments() {
		if p == billing.Debit || p == billing.Card && payments.CardsOffered(c.App) || p == billing.Slip && now.Payment != p {
			ways = append(ways, ui.To(at(contract, "/"+string(p)), display.Payment(p)).With(shared.FeeNote(fees.For(p, false))))
		}
	}
	paper := ui.To(at(contract, "/paper"), lang.T("紙の請求書を受け取る")).With(shared.FeeNote(fees.PaperStatement))
	if now.Paper {
		paper.Label = lang.T("紙の請求書をやめる")
	}
	return c.Show(ui.Page{Title: paymentLink(contract).Label, Back: backTo(contract), Narrow: true, Body: ui.Nodes{
		ui.Card(lang.T("いまの設定"), ui.Facts(append(facts, ui.Is(lang.T("紙の請求書"), display.YesNo(now.Paper)), ui.Is(lang.T("手数料の合計"), shared.FeeNote(fees.For(billedAs, now.Paper))))...)),
		ui.If(!c.Op.Actor.ReadOnly && !contract.Ended(c.Op.Today), ui.Card(lang.T("お支払い方法を変える"), ui.Menu(ways...)), ui.Card(lang.T("紙の請求書"), ui.Menu(paper)))}})
}

func choosePaper(c *page.Context, contract *contracts.Contract) error {
	paper := !contract.On(c.Op.Today).Paper
	var note ui.Node
	return form.Journey{Title: lang.T("紙の請求書"), Back: paymentLink(contract), Button: lang.T("payments page|変更する"),
		Steps:  []func() *form.Step{form.Fields(form.One("paper", lang.T("紙の請求書"), &paper, form.Is(true, lang.T("受け取る")), form.Is(false, lang.T("受け取らない"))))},
		Review: func() ui.Node { return note },
		Act: func(op *usecase.Op) (done form.Done, err error) {
			cost, err := payments.CostOfPaper(op, contract, paper)
			if err != nil {
				return done, err
			}
			note = feesNotice(cost)
			return form.Received(payments.SetPaper(op, contract.ID, paper))
		}}.Run(c)
}

func chooseSlip(c *page.Context, contract *contracts.Contract) error {
	note, cost, err := costNote(c, contract, billing.Slip, contract.On(c.Op.Today).Paper)
	if err != nil {
		return err
	}
	var choice payments.SlipChoice
	class := contract.PlanOn(c.Op.Today).Class
	button := lang.T("払込票に変更する")
	if class.SlipsNeedAgreement() {
		button = lang.T("払込票を申し込む")
	}
	return form.Direct{
		Back:   paymentLink(contract),
		Lead:   shared.SlipsAreTheException,
		Button: button,
		Step: form.Step{Title: lang.T("払込票でのお支払い"), Intro: note, Fields: []*form.Field{
			form.Tick("warned", lang.T("プランが変わることを了承します"), &choice.Warned).When(cost.Fallback != nil),
			shared.SlipReason("reason", class, &choice.Reason),
		}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.Received(payments.ChooseSlip(op, contract.ID, choice))
		},
	}.Run(c)
}

func registerAccount(c *page.Context, contract *contracts.Contract) error {
	note, _, err := costNote(c, contract, billing.Debit, contract.On(c.Op.Today).Paper)
	if err != nil {
		return err
	}
	var account contracts.BankAccount
	fields, check := shared.BankFields(c, &account)
	return form.Journey{Title: lang.T("口座振替の登録"), Back: paymentLink(contract), Button: lang.T("この口座を登録する"),
		Lead:   lang.T("口座振替依頼書の確認がすむまでは、いまのお支払い方法のままです。"),
		Steps:  []func() *form.Step{func() *form.Step { return &form.Step{Fields: fields, Check: check} }},
		Review: func() ui.Node { return ui.Nodes{shared.BankFound(c, account), note} },
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.Received(payments.RegisterAccount(op, contract.ID, account))
		}}.Run(c)
}

// startCard ends on a link rather than a redirect, as the content policy lets forms lead only to this site.
func startCard(c *page.Context, contract *contracts.Contract) error {
	note, _, err := costNote(c, contract, billing.Card, contract.On(c.Op.Today).Paper)
	if err != nil || c.Op.Actor.Kind == access.Staff {
		return cmp.Or(err, fault.Conflict(lang.T("カード番号はお預かりできません。お客さまご自身で登録していただいてください。")))
	}
	title := lang.T("カードの登録")
	return form.Direct{Step: form.Step{Title: title, Intro: note}, Back: paymentLink(contract), Button: lang.T("次へ"), Do: func() (form.Done, error) {
		if err := c.Throttle("card", 20); err != nil {
			return form.Done{}, err
		}
		address, err := payments.StartCard(c.Op, contract.ID)
		return form.Done{Page: &ui.Page{Title: title, Back: paymentLink(contract), Narrow: true, Body: ui.Nodes{ui.Card(ui.Untitled,
			ui.P(lang.T("カード番号は、決済会社の画面で入力します。当社には届きません。")),
			ui.Actions(ui.Button(address, lang.T("決済会社の画面を開く"))))}}}, err
	}}.Run(c)
}

// finishCard may be a GET: it only copies what the processor has already recorded, as its webhook does.
func finishCard(c *page.Context, contract *contracts.Contract) error {
	if !payments.CardsOffered(c.App) || c.Query("session") == "" {
		return fault.NotFound()
	}
	if err := payments.FinishCard(c.Op, c.App, c.Query("session")); err != nil {
		return err
	}
	c.Flash(lang.T("カードを登録しました。"))
	return c.Redirect(paymentLink(contract).Href)
}
