package documents

import (
	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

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
		supply.Channel = billing.Channel(c.Channel)
		supply.Salesperson = c.Salesperson
		head := a.particulars(Is("お支払い方法", display.Payment(c.On(c.StartOn).Payment).JA))
		head.Rows = append(head.Rows, again...)
		return withMatters(a.op, ContractTitle, supply, head)
	}
}

// BeforeChange explains a change of plan or size before it is agreed.
func BeforeChange(from billing.Service, to contracts.Sized, on billing.Date) Write {
	return func(a About) (Document, error) {
		supply, err := a.supplyOn(on)
		if err != nil {
			return Document{}, err
		}
		if supply.Plan.ID != to.Plan {
			supply.Plan = a.op.Catalog.Plan(to.Plan)
			supply.OffHours = billing.Hours{}
		}
		supply.Service = to.Service
		supply.Working = to.Working
		head := a.particulars(
			Is("変更前", a.service(from)),
			Is("変更後", a.service(to.Service)),
			Is("変更の予定日", display.Date(on).JA),
		)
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
		head := a.particulars(
			Is("変更前", a.service(from)),
			Is("変更後", a.service(supply.Service)),
			Is("変更日", display.Date(on).JA),
		)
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
		head := a.particulars(
			Is("延長前の最後の日", display.Date(wasEndOn-1).JA),
			Is("延長後の最後の日", display.Date(endOn-1).JA),
		)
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
		return a.brief(
			title,
			words(change.Title, change.Body, choice),
			a.particulars(Is("変更日", display.Date(change.EffectiveOn).JA)),
		)
	}
}

// Notice is any other document about a contract: some rows, and what follows from them.
func Notice(title lang.Text, rows []Row, paragraphs ...string) Write {
	return func(a About) (Document, error) {
		return a.brief(title, Section{Heading: "お知らせの内容", Rows: rows, Paragraphs: paragraphs}, a.particulars())
	}
}
