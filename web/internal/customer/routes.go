// Package customer holds the pages of a customer's account. Staff reach the same pages when they act for a caller.
package customer

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// Routes adds the pages.
func Routes(r *page.Router) {
	r.Get("/", page.Reading, home)
	moneyRoutes(r)
	usageRoutes(r)
	contractRoutes(r)

	r.Get("/inbox", page.Reading, inbox)
	r.Get("/documents", page.Reading, shelf)
	r.Get("/documents/:id", page.Reading, document)
	r.Get("/requests", page.Reading, requestList)
	r.Get("/requests/:reference", page.Reading, request)
	r.Get("/requests/:reference/documents/:id", page.Reading, ownRequest.Document)
	r.Get("/requests/:reference/files/:id", page.Reading, ownRequest.File)
	r.Form("/requests/:reference/reply", page.Changing, ownRequest.Reply)
	r.Form("/requests/:reference/withdraw", page.Changing, ownRequest.Withdraw)
	r.Form("/requests/:reference/consent", page.Changing, ownRequest.Consent)
	r.Form("/requests/:reference/electronic", page.Changing, ownRequest.AgreeToMail)
	r.Form("/requests/:reference/attach", withEvidence, attach)
	r.Form("/enquiry", page.Changing, enquire)

	r.Get("/relief", page.Reading, reliefPage)
	r.Form("/contracts/:id/relief/:disaster", withEvidence, onContract(applyForRelief))

	r.Get("/account", page.Reading, account)
	r.Form("/account/details", page.Changing, editDetails)
	r.Form("/account/delivery", page.Changing, chooseDelivery)
	r.Form("/account/holder", withEvidence, changeHolder)
	r.Form("/account/email", page.Personal, changeEmail)
	r.Form("/account/members/invite", page.Sensitive, invite)
	r.Post("/account/members/remove", page.Changing, removeMember)
	r.Get("/account/data.zip", page.Sensitive, downloadData)
}

// withEvidence leaves room above the limit, so that a file a little too large gets its own message with the form kept.
var withEvidence = page.Changing.WithUpload(2 * requests.MaxAttachmentBytes)

func moneyRoutes(r *page.Router) {
	r.Get("/bills", page.Reading, bills)
	r.Get("/bills/year/:year", page.Reading, yearOfBills)
	r.Get("/bills/:number", page.Reading, onBill(bill))
	r.Get("/bills/:number/why", page.Reading, onBill(why))
	r.Get("/bills/:number/invoice.pdf", page.Reading, onBill(invoicePDF))
	r.Get("/bills/:number/receipt.pdf", page.Reading, onBill(receiptPDF))
	r.Get("/bills/:number/slip.pdf", page.Reading, onBill(slipPDF))
	r.Get("/payments", page.Reading, statement)
	r.Form("/payments/refund", page.Sensitive, requestRefund)
	r.Form("/contracts/:id/paper", page.Changing, toChange(choosePaper))
	r.Get("/contracts/:id/payment", page.Reading, onContract(waysOfPaying))
	r.Form("/contracts/:id/debit", page.Sensitive, toChange(registerAccount))
	r.Form("/contracts/:id/slip", page.Sensitive, toChange(chooseSlip))
	r.Form("/contracts/:id/card", page.Sensitive, toChange(startCard))
	r.Get("/contracts/:id/card/done", page.Changing, onContract(finishCard))
}

func usageRoutes(r *page.Router) {
	r.Get("/usage", page.Reading, usageHome)
	r.Form("/usage/export", page.Reading, export)
	r.Get("/contracts/:id/usage", page.Reading, onContract(explore))
	r.Get("/contracts/:id/usage/forecast", page.Reading, onContract(forecast))
	r.Form("/contracts/:id/usage/budget", page.Changing, toChange(setBudget))
	r.Get("/contracts/:id/usage/plans", page.Reading, onContract(bestPlan))
	r.Get("/contracts/:id/usage/demand", page.Reading, onContract(demand))
	r.Get("/contracts/:id/usage/report", page.Reading, onContract(fiscalReport))
}

func contractRoutes(r *page.Router) {
	r.Get("/contracts", page.Reading, contractList)
	r.Form("/contracts/new", page.Changing, addSite)
	r.Get("/contracts/:id", page.Reading, onContract(contractPage))
	r.Form("/contracts/:id/plan", page.Changing, toChange(changePlan))
	r.Form("/contracts/:id/size", page.Changing, toChange(changeSize))
	r.Form("/contracts/:id/end", page.Changing, toChange(endContract))
	r.Form("/contracts/:id/cancel", page.Changing, toChange(cancelBeforeSupply))
	r.Form("/contracts/:id/receipt", page.Changing, onContract(confirmReceipt))
	r.Form("/contracts/:id/renewal", page.Changing, toChange(declineRenewal))
	r.Form("/contracts/:id/move", page.Changing, toChange(move))
	r.Form("/contracts/:id/extend", page.Changing, toChange(extend))
	r.Form("/contracts/:id/snow", page.Changing, toChange(snowPeriod))
	r.Form("/contracts/:id/inspections", page.Changing, toChange(inspections))
	r.Form("/contracts/:id/cooling-off", page.Changing, onContract(coolOff))
}

type contractHandler func(*page.Context, *contracts.Contract) error

func loading(load func(*usecase.Op, int64) (*contracts.Contract, error), h contractHandler) page.Handler {
	return func(c *page.Context) error {
		contract, err := load(c.Op, c.ID("id"))
		if err != nil {
			return err
		}
		return h(c, contract)
	}
}

// onContract gives a handler the account's own contract, and toChange one that is still running.
func onContract(h contractHandler) page.Handler { return loading(contracts.Own, h) }

func toChange(h contractHandler) page.Handler { return loading(contracts.ToChange, h) }

func onBill(h func(*page.Context, *invoicing.Invoice) error) page.Handler {
	return func(c *page.Context) error {
		inv, err := invoicing.Own(c.Op, c.Param("number"))
		if err != nil {
			return err
		}
		return h(c, inv)
	}
}

// at returns the address of one of a contract's pages.
func at(contract *contracts.Contract, page string) string {
	return fmt.Sprint("~/contracts/", contract.ID, page)
}

func backTo(contract *contracts.Contract) ui.Link {
	return ui.To(at(contract, ""), lang.Same(contract.Label()))
}

// switcher offers the same page for the account's other contracts.
func switcher(c *page.Context, current *contracts.Contract, page string) (ui.Node, error) {
	rows, err := c.Op.Q.CustomerContracts(c.Op, current.CustomerID)
	var links []ui.Link
	for _, row := range rows {
		other := &contracts.Contract{Contract: row}
		links = append(links, ui.Link{Href: at(other, page), Label: lang.Same(other.Label()), Note: display.SupplyPoint(row.SupplyPoint), Current: row.ID == current.ID})
	}
	return ui.If(len(links) > 1, ui.Switcher(lang.T("ご使用場所："), lang.Same(current.Label()), links...)), err
}

// running puts the contracts that have not ended first, and counts them.
func running(own []*contracts.Contract, today billing.Date) (sorted []*contracts.Contract, count int) {
	for _, contract := range own {
		if contract.Ended(today) {
			sorted = append(sorted, contract)
		} else {
			sorted, count = slices.Insert(sorted, count, contract), count+1
		}
	}
	return sorted, count
}
