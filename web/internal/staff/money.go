package staff

import (
	"cmp"
	"errors"
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/banks"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var moneyLink = ui.To("/staff/money", lang.T("入出金"))

func moneyHome(c *page.Context) error {
	strays, straysErr := c.Op.Q.UnmatchedPayments(c.Op)
	payouts, err := c.Op.Q.LivePayouts(c.Op)
	if err := errors.Join(straysErr, err); err != nil {
		return err
	}
	unmatched := ui.NewTable(lang.T("不明な入金"), ui.Col(lang.T("振込人・摘要")), ui.Col(lang.T("入金日")), ui.Num(lang.T("金額")), ui.Col(lang.T("操作")))
	for _, p := range strays {
		at := fmt.Sprint("/staff/money/payments/", p.ID)
		unmatched.Add(lang.List(lang.Same(p.Payer), lang.Same(p.Reference)).Or(lang.Same("—")), display.Date(p.PaidOn), display.Yen(p.Amount), ui.Nodes{ui.A(at+"/match", lang.T("消し込む")), lang.Same(" ・ "), ui.A(at+"/reverse", lang.T("staff customer page|取消"))})
	}
	owed := ui.NewTable(lang.T("返金と貸倒れ"), ui.Col(lang.T("お客さま")), ui.Col(lang.T("audit log|内容")), ui.Num(lang.T("金額")), ui.Col(lang.T("状態")), ui.Col(lang.T("操作")))
	for _, row := range payouts {
		p, next := row.Payout, payments.Done
		if p.State == payments.Proposed {
			next = payments.Owed
		}
		at := fmt.Sprint("/staff/money/payouts/", p.ID, "/")
		nextAct := ui.A(at+next, payoutActs[next])
		if next == payments.Done && p.Sealed == "" {
			nextAct = ui.A(page.ActingPath(p.CustomerID, "/payments/refund"), lang.T("返金先を入力"))
		}
		owed.Add(ui.A(customerPath(p.CustomerID), lang.Same(row.Name)), ui.Nodes{payments.PayoutKind(p), ui.Note(p.ReasonText)}, display.Yen(p.Amount), payments.PayoutState(p),
			ui.Nodes{nextAct, lang.Same(" ・ "), ui.A(at+payments.Declined, payoutActs[payments.Declined])})
	}
	if err := addLeftCredits(c, owed); err != nil {
		return err
	}
	return c.Show(ui.Page{Title: moneyLink.Label, Body: ui.Nodes{ui.Menu(debitsLink.With(lang.T("全銀の依頼と結果")),
		ui.To("/staff/money/payments/new", lang.T("入金を記録する")).With(lang.T("ファイルからは「取り込み」で")),
		ui.To("/staff/money/arrears", lang.T("未収金")).With(lang.T("経過日数ごと")), ui.To("/staff/money/month-end", lang.T("月次レポート")).With(lang.T("元帳との照合と、月の締め"))),
		ui.Card(owed.Caption, owed), ui.Card(unmatched.Caption, unmatched)}})
}

// addLeftCredits lists among the refunds the credit of customers who have left.
func addLeftCredits(c *page.Context, refunds *ui.Table) error {
	left, err := payments.LeftCredits(c.Op)
	for _, credit := range left {
		state := lang.T("返金先の口座待ち")
		if !credit.Final {
			state = lang.T("最後の請求待ち")
		}
		refunds.Add(
			ui.A(customerPath(credit.CustomerID), lang.Same(credit.Name)),
			ui.Nodes{lang.T("返金"), ui.Note(lang.T("終了した契約のお預かり金"))},
			display.Yen(credit.Yen),
			state,
			ui.A(page.ActingPath(credit.CustomerID, "/payments/refund"), lang.T("返金先を入力")))
	}
	return err
}

var payoutActs = map[string]lang.Text{payments.Owed: lang.T("承認する"), payments.Done: lang.T("振込済みにする"), payments.Declined: lang.T("取り消す")}

func movePayout(c *page.Context) error {
	p, err := c.Op.Q.Payout(c.Op, c.ID("id"))
	name, known := payoutActs[c.Param("state")]
	if err != nil || !known {
		return cmp.Or(err, fault.NotFound())
	}
	to, err := payments.RefundAccount(c.Op, p)
	if err := errors.Join(err, c.RecordView(c.Op.Actor, p.CustomerID)); err != nil {
		return err
	}
	// The whole number shows only to the one who is about to send the money.
	number := to.Number
	if c.Param("state") != payments.Done || p.State != payments.Owed {
		number = "****" + number[min(4, len(number)):]
	}
	var debit atBank
	if p.Kind == payments.WriteOff && c.Param("state") == payments.Owed {
		if err := debit.lookAtBill(c.Op, p.BillID.ID()); err != nil {
			return err
		}
	}
	account := lang.List(lang.Same(banks.Name(c.Op, to.Bank, to.Branch)), display.AccountType(to.Type), lang.Same(number), lang.Same(to.Holder))
	facts := ui.Facts(
		ui.Is(lang.T("理由"), p.ReasonText),
		ui.Is(lang.T("状態"), payments.PayoutState(p)),
		ui.Is(lang.T("振込先"), account).When(to.Bank != ""))
	return form.Direct{
		Back:   moneyLink,
		Button: name,
		Step: form.Step{
			Title: lang.List(payments.PayoutKind(p), display.Yen(p.Amount)),
			Intro: ui.Nodes{ui.Card(ui.Untitled, facts), debit.warning()},
		},
		Act: backTo(moneyLink, func(op *usecase.Op) error { return payments.MovePayout(op, p.ID, c.Param("state")) }),
	}.Run(c)
}

func recordPayment(c *page.Context) error {
	in := payments.Incoming{PaidOn: c.Op.Today}
	var payer db.Customer
	var debits atBank
	return form.Journey{Title: lang.T("入金の記録"), Back: moneyLink, Button: lang.T("money page|入金を記録する"),
		Steps: []func() *form.Step{form.Fields(form.Yen("amount", lang.T("金額"), &in.Amount), form.Date("paid_on", lang.T("money page|入金日"), &in.PaidOn),
			form.Text("reference", lang.T("請求番号かお客さま番号"), &in.Reference, 200).Optional(), form.Text("payer", lang.T("振込人"), &in.Payer, 200).Optional())},
		Review: func() ui.Node {
			if payer.ID == 0 {
				return ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.T("お客さまを特定できないため、不明な入金として記録します。")))
			}
			goes := lang.F("%s 様の請求に充てます。貸倒れにした請求への入金は、その回収になります。余りは、お預かり金になります。", payer.Name)
			return ui.Nodes{ui.Notice(ui.Info, ui.Untitled, ui.P(goes)), debits.warning()}
		},
		Act: backTo(moneyLink, func(op *usecase.Op) error {
			p, err := payments.Record(op, in)
			if err != nil || p.CustomerID == 0 {
				return err
			}
			if payer, err = op.Q.Customer(op, p.CustomerID.ID()); err != nil {
				return err
			}
			return debits.look(op, payer.ID)
		})}.Run(c)
}

func onPayment(c *page.Context, title lang.Text, intro ui.Node, back ui.Link, act func(*usecase.Op, int64) error, fields ...*form.Field) error {
	p, err := c.Op.Q.Payment(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	return form.Direct{Step: form.Step{Title: title, Intro: intro, Fields: fields}, Lead: lang.List(display.Date(p.PaidOn), display.Yen(p.Amount), lang.Same(p.Payer)), Back: back, Button: title,
		Act: backTo(back, func(op *usecase.Op) error { return act(op, p.ID) })}.Run(c)
}

func matchPayment(c *page.Context) error {
	var number string
	var acknowledged bool
	match := func(op *usecase.Op, id int64) error {
		if err := payments.Match(op, id, number); err != nil {
			return err
		}
		p, err := op.Q.Payment(op, id)
		if err != nil {
			return err
		}
		return refuseIfAtBank(op, p.CustomerID.ID(), acknowledged)
	}
	return onPayment(c, lang.T("入金を消し込む"), nil, moneyLink, match,
		form.Text("number", lang.T("請求番号かお客さま番号"), &number, 40), atBankTick(&acknowledged))
}

func reversePayment(c *page.Context, back ui.Link) error {
	var reason string
	follows := lang.T("この入金で支払われた請求は、未払いに戻ります。すでに返金した分は不足額になり、次の請求に加わります。カードの入金なら、そのカードへの請求を止めます。")
	return onPayment(c, lang.T("入金を取り消す"), ui.Notice(ui.Info, ui.Untitled, ui.P(follows)), back,
		func(op *usecase.Op, id int64) error { return payments.Reverse(op, id, reason) }, reasonField(&reason))
}
