package documents

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// About is a contract with its holder, as a document about it needs them.
type About struct {
	op       *usecase.Op
	customer db.Customer
	contract *contracts.Contract
}

// For starts on a contract's documents.
func For(op *usecase.Op, c *contracts.Contract) (About, error) {
	customer, err := op.Q.Customer(op, c.CustomerID)
	return About{op: op, customer: customer, contract: c}, err
}

// Write makes one document about a contract. About's methods are such functions.
type Write func(About) (Document, error)

// IssueFor writes a document about a contract, and puts it on its customer's shelf and a request's.
func IssueFor(op *usecase.Op, c *contracts.Contract, requestID int64, write Write) (int64, error) {
	about, err := For(op, c)
	if err != nil {
		return 0, err
	}
	document, err := write(about)
	if err != nil {
		return 0, err
	}
	return Issue(op, c.CustomerID, requestID, document)
}

func (a About) particulars(more ...Row) Section {
	return Section{Heading: "ご契約", Rows: append([]Row{
		Is("ご契約者", a.customer.Name),
		Is("お客さま番号", a.customer.Number),
		Is("ご使用場所", a.contract.Address),
		Is("供給地点特定番号", display.SupplyPoint(a.contract.SupplyPoint).JA),
		Is("契約年月日", display.Date(a.contract.FormedOn).JA),
	}, more...)}
}

// supplyOn returns what the contract says from a day.
func (a About) supplyOn(on billing.Date) (Supply, error) {
	c := a.contract
	main, err := c.MainPlanOn(a.op, on)
	return Supply{
		Plan:         c.PlanOn(on),
		Service:      c.On(on).Service,
		Working:      c.Working(on),
		StartOn:      on,
		EndOn:        c.EndOn,
		OffHours:     c.ForbiddenHours(on),
		Main:         main,
		OtherVoltage: c.OtherVoltage,
	}, err
}

// brief is a document that leaves out what has not changed.
func (a About) brief(title lang.Text, sections ...Section) (Document, error) {
	plan := a.contract.PlanOn(a.op.Today)
	return Document{Title: title, Sections: slices.Concat(sections, parties(a.op, plan, ""))}, nil
}

// ContractTitle heads the contract document.
var ContractTitle = lang.T("契約締結のお知らせ（契約書面）")

// Contract is the document owed once a contract is formed (電気事業法 第2条の14). Rows say why it is issued again.
func Contract(again ...Row) Write {
	return func(a About) (Document, error) {
		c := a.contract
		supply, err := a.supplyOn(c.StartOn)
		if err != nil {
			return Document{}, err
		}
		supply.Channel, supply.Salesperson = billing.Channel(c.Channel), c.Salesperson
		head := a.particulars(append([]Row{Is("お支払い方法", display.Payment(c.On(c.StartOn).Payment).JA)}, again...)...)
		return withMatters(a.op, ContractTitle, supply, head)
	}
}

func (a About) service(s billing.Service) string {
	plan := a.op.Catalog.Plan(s.Plan)
	return plan.Name + "、" + display.ServiceSize(s, plan.Unit).JA
}

// BeforeChange explains a change of plan or size before it is agreed.
func BeforeChange(from billing.Service, to contracts.Sized, on billing.Date) Write {
	return func(a About) (Document, error) {
		supply, err := a.supplyOn(on)
		if err != nil {
			return Document{}, err
		}
		if supply.Plan.ID != to.Plan {
			supply.Plan, supply.OffHours = a.op.Catalog.Plan(to.Plan), billing.Hours{}
		}
		supply.Service, supply.Working = to.Service, to.Working
		head := a.particulars(Is("変更前", a.service(from)), Is("変更後", a.service(to.Service)), Is("変更の予定日", display.Date(on).JA))
		return withMatters(a.op, lang.T("契約変更前のご説明"), supply, head)
	}
}

// AfterChange confirms a change that took effect on a day.
func AfterChange(from billing.Service, on billing.Date) Write {
	return func(a About) (Document, error) {
		supply, err := a.supplyOn(on)
		if err != nil {
			return Document{}, err
		}
		head := a.particulars(Is("変更前", a.service(from)), Is("変更後", a.service(supply.Service)), Is("変更日", display.Date(on).JA))
		return withMatters(a.op, lang.T("契約変更のお知らせ"), supply, head)
	}
}

// Extension states a longer period of 臨時電力: before it is agreed, or after.
func Extension(title lang.Text, wasEndOn, endOn billing.Date) Write {
	return func(a About) (Document, error) {
		supply, err := a.supplyOn(wasEndOn)
		if err != nil {
			return Document{}, err
		}
		supply.EndOn = endOn
		head := a.particulars(Is("延長前の最後の日", display.Date(wasEndOn-1).JA), Is("延長後の最後の日", display.Date(endOn-1).JA))
		return withMatters(a.op, title, supply, head)
	}
}

// SuccessionTitle heads the document of a change of holder.
var SuccessionTitle = lang.T("名義変更・承継のお知らせ")

// WhatPassesOn says what a change of holder does.
const WhatPassesOn = "契約上の権利と、未払いの料金などの債務は、変更後のご契約者に引き継がれます。発行済みの請求書の名義は、変わりません。"

// Succession is the contract as it passes to a new holder, or goes on under a new name.
func Succession(rows ...Row) Write {
	return func(a About) (Document, error) {
		supply, err := a.supplyOn(max(a.op.Today, a.contract.StartOn))
		if err != nil {
			return Document{}, err
		}
		head := a.particulars(rows...)
		head.add(WhatPassesOn)
		return withMatters(a.op, SuccessionTitle, supply, head)
	}
}

// Renewal confirms a new term.
func Renewal(term billing.Span) Write {
	return func(a About) (Document, error) {
		return a.brief(lang.T("契約更新のお知らせ"),
			a.particulars(Is("更新日", display.Date(term.From).JA), Is("新しい契約期間", display.Span(term).JA)))
	}
}

// Announcement tells of changed terms or prices.
func Announcement(change db.Announcement, title lang.Text) Write {
	return func(a About) (Document, error) {
		choice := "変更後の条件を望まないときは、契約の変更や終了をお申し出いただけます。"
		return a.brief(title, words(change.Title, change.Body, choice), a.particulars(Is("変更日", display.Date(change.EffectiveOn).JA)))
	}
}

// Notice is any other document about a contract: some rows, and what follows from them.
func Notice(title lang.Text, rows []Row, paragraphs ...string) Write {
	return func(a About) (Document, error) {
		return a.brief(title, Section{Heading: "お知らせの内容", Rows: rows, Paragraphs: paragraphs}, a.particulars())
	}
}

// CoolingOffReceipt stamps a notice. It says only what the sender told us.
func CoolingOffReceipt(op *usecase.Op, reference string, told ...Row) Document {
	receipt := words("クーリング・オフの通知を受け付けました", "この控えは、通知を送った日時の証拠になります。印刷するか保存してください。")
	receipt.Rows = append([]Row{Is("受付番号", reference), Is("受付日時", display.Stamp(op.Now).JA)}, told...)
	return Document{Title: lang.T("クーリング・オフ受付書"), Sections: append([]Section{receipt}, parties(op, nil, "")...)}
}

// MandateForm is the form that a customer signs and posts to authorise direct debit. They write the account number in by hand.
func MandateForm(account contracts.BankAccount, reference string) Write {
	const blank = "＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿"
	return func(a About) (Document, error) {
		s := &a.op.App.Settings
		return Document{Title: lang.T("預金口座振替依頼書"), Sections: []Section{
			words("金融機関 御中", "私は、"+s.Retailer.Name+"から請求される電気料金などを、次の口座からの振替で支払います。請求があったときは、私への連絡や払戻しの手続きなしに、請求額を引き落としてください。"),
			{Heading: "振替口座", Rows: []Row{
				Is("金融機関コード", account.Bank),
				Is("支店コード", account.Branch),
				Is("預金種目", display.AccountType(account.Type).JA),
				Is("口座番号（ご記入ください）", "＿＿＿＿"+account.Number[4:]),
				Is("口座名義（カナ）", account.Holder),
				Is("ご記入日", blank),
				Is("ご署名", blank),
				Is("お届け印", "㊞"),
			}},
			a.particulars(Is("受付番号", reference), Is("委託者コード", s.Bank.ConsignorCode)),
			words("送り先", s.Retailer.Address+" "+s.Retailer.Name),
		}}, nil
	}
}
