// Package customer holds the pages of a customer's account. Staff reach the same pages when they act for a caller.
package customer

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
	"mypage/views/ui"
	"mypage/web/internal/kit"
)

// Routes adds the pages.
func Routes(r *kit.Router) {
	r.Get("/", kit.Reading, home)
	moneyRoutes(r)
	usageRoutes(r)
	contractRoutes(r)

	r.Get("/inbox", kit.Reading, inbox)
	r.Get("/documents", kit.Reading, shelf)
	r.Get("/documents/:id", kit.Reading, document)
	r.Get("/requests", kit.Reading, requestList)
	r.Get("/requests/:reference", kit.Reading, request)
	r.Get("/requests/:reference/documents/:id", kit.Reading, ownRequest.Document)
	r.Get("/requests/:reference/files/:id", kit.Reading, ownRequest.File)
	r.Form("/requests/:reference/reply", kit.Changing, ownRequest.Reply)
	r.Form("/requests/:reference/withdraw", kit.Changing, ownRequest.Withdraw)
	r.Form("/requests/:reference/consent", kit.Changing, ownRequest.Consent)
	r.Form("/requests/:reference/electronic", kit.Changing, ownRequest.AgreeToMail)
	r.Form("/requests/:reference/attach", withEvidence, attach)
	r.Form("/enquiry", kit.Changing, enquire)

	r.Get("/relief", kit.Reading, reliefPage)
	r.Form("/contracts/:id/relief/:disaster", withEvidence, onContract(applyForRelief))

	r.Get("/account", kit.Reading, account)
	r.Form("/account/details", kit.Changing, editDetails)
	r.Form("/account/delivery", kit.Changing, chooseDelivery)
	r.Form("/account/holder", withEvidence, changeHolder)
	r.Form("/account/email", kit.Personal, changeEmail)
	r.Form("/account/members/invite", kit.Sensitive, invite)
	r.Post("/account/members/remove", kit.Changing, removeMember)
	r.Get("/account/data.zip", kit.Sensitive, downloadData)
}

// withEvidence leaves room above the limit, so that a file a little too large gets its own message with the form kept.
var withEvidence = kit.Changing.WithUpload(2 * requests.MaxAttachmentBytes)

func moneyRoutes(r *kit.Router) {
	r.Get("/bills", kit.Reading, bills)
	r.Get("/bills/year/:year", kit.Reading, yearOfBills)
	r.Get("/bills/:number", kit.Reading, onBill(bill))
	r.Get("/bills/:number/why", kit.Reading, onBill(why))
	r.Get("/bills/:number/invoice.pdf", kit.Reading, onBill(invoicePDF))
	r.Get("/bills/:number/receipt.pdf", kit.Reading, onBill(receiptPDF))
	r.Get("/bills/:number/slip.pdf", kit.Reading, onBill(slipPDF))
	r.Get("/payments", kit.Reading, statement)
	r.Form("/payments/refund", kit.Sensitive, requestRefund)
	r.Form("/contracts/:id/paper", kit.Changing, toChange(choosePaper))
	r.Get("/contracts/:id/payment", kit.Reading, onContract(waysOfPaying))
	r.Form("/contracts/:id/debit", kit.Sensitive, toChange(registerAccount))
	r.Form("/contracts/:id/slip", kit.Sensitive, toChange(chooseSlip))
	r.Form("/contracts/:id/card", kit.Sensitive, toChange(startCard))
	r.Get("/contracts/:id/card/done", kit.Changing, onContract(finishCard))
}

func usageRoutes(r *kit.Router) {
	r.Get("/usage", kit.Reading, usageHome)
	r.Form("/usage/export", kit.Reading, export)
	r.Get("/contracts/:id/usage", kit.Reading, onContract(explore))
	r.Get("/contracts/:id/usage/forecast", kit.Reading, onContract(forecast))
	r.Form("/contracts/:id/usage/budget", kit.Changing, toChange(setBudget))
	r.Get("/contracts/:id/usage/plans", kit.Reading, onContract(bestPlan))
	r.Get("/contracts/:id/usage/demand", kit.Reading, onContract(demand))
	r.Get("/contracts/:id/usage/report", kit.Reading, onContract(fiscalReport))
}

func contractRoutes(r *kit.Router) {
	r.Get("/contracts", kit.Reading, contractList)
	r.Form("/contracts/new", kit.Changing, addSite)
	r.Get("/contracts/:id", kit.Reading, onContract(contractPage))
	r.Form("/contracts/:id/plan", kit.Changing, toChange(changePlan))
	r.Form("/contracts/:id/size", kit.Changing, toChange(changeSize))
	r.Form("/contracts/:id/end", kit.Changing, toChange(endContract))
	r.Form("/contracts/:id/cancel", kit.Changing, toChange(cancelBeforeSupply))
	r.Form("/contracts/:id/receipt", kit.Changing, onContract(confirmReceipt))
	r.Form("/contracts/:id/renewal", kit.Changing, toChange(declineRenewal))
	r.Form("/contracts/:id/move", kit.Changing, toChange(move))
	r.Form("/contracts/:id/extend", kit.Changing, toChange(extend))
	r.Form("/contracts/:id/snow", kit.Changing, toChange(snowPeriod))
	r.Form("/contracts/:id/inspections", kit.Changing, toChange(inspections))
	r.Form("/contracts/:id/cooling-off", kit.Changing, onContract(coolOff))
}

type contractHandler func(*kit.Context, *contracts.Contract) error

func loading(load func(*core.Op, int64) (*contracts.Contract, error), h contractHandler) kit.Handler {
	return func(c *kit.Context) error {
		contract, err := load(c.Op, c.ID("id"))
		if err != nil {
			return err
		}
		return h(c, contract)
	}
}

// onContract gives a handler the account's own contract, and toChange one that is still running.
func onContract(h contractHandler) kit.Handler { return loading(contracts.Own, h) }

func toChange(h contractHandler) kit.Handler { return loading(contracts.ToChange, h) }

func onBill(h func(*kit.Context, *invoicing.Invoice) error) kit.Handler {
	return func(c *kit.Context) error {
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
func switcher(c *kit.Context, current *contracts.Contract, page string) (ui.Node, error) {
	rows, err := c.Op.Q.CustomerContracts(c.Op, current.CustomerID)
	var links []ui.Link
	for _, row := range rows {
		other := &contracts.Contract{Contract: row}
		links = append(links, ui.Link{Href: at(other, page), Label: lang.Same(other.Label()), Note: say.SupplyPoint(row.SupplyPoint), Current: row.ID == current.ID})
	}
	return ui.If(len(links) > 1, ui.Switcher(lang.T("ご使用場所：", "Site:"), lang.Same(current.Label()), links...)), err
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
