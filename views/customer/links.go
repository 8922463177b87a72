package customer

import (
	"fmt"

	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/views/ui"
)

// The pages that others lead back, or on, to.
var (
	AccountLink   = ui.To("~/account", lang.T("お客さま情報と設定"))
	HolderLink    = ui.To("~/account/holder", lang.T("名義変更・承継"))
	BillsLink     = ui.To("~/bills", lang.T("bill page|ご請求"))
	StatementLink = ui.To("~/payments", lang.T("お支払い・残高"))
	ContractsLink = ui.To("~/contracts", lang.T("change form|ご契約"))
	RequestsLink  = ui.To("~/requests", lang.T("お手続き"))
	DocumentsLink = ui.To("~/documents", lang.T("書面"))
	ReliefLink    = ui.To("~/relief", lang.T("災害特別措置"))
)

// At returns the address of one of a contract's pages.
func At(contract *contracts.Contract, subpage string) string {
	return contractPath(contract.ID, subpage)
}

// ContractLink leads to a contract's own page.
func ContractLink(contract *contracts.Contract) ui.Link {
	return ui.To(At(contract, ""), lang.Same(contract.Label()))
}

// PaymentLink leads to a contract's ways of paying.
func PaymentLink(contract *contracts.Contract) ui.Link {
	return ui.To(At(contract, "/payment"), lang.T("お支払い方法と紙の請求書"))
}

func contractPath(id int64, subpage string) string { return fmt.Sprint("~/contracts/", id, subpage) }

func billPath(number string) string { return "~/bills/" + number }

func requestPath(reference string) string { return "~/requests/" + reference }

// tab is a link that is marked when it leads to the current page.
func tab(link, current ui.Link) ui.Link {
	link.Current = link.Href == current.Href
	return link
}
