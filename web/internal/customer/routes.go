// Package customer holds the pages of a customer's account, with a file for each page or journey.
// Staff reach the same pages when they act for a caller.
package customer

import (
	"mypage/internal/customer/requests"
	"mypage/web/internal/page"
)

// withEvidence leaves room above the limit, so that a file a little too large gets its own message with the form kept.
var withEvidence = page.Changing.WithUpload(2 * requests.MaxAttachmentBytes)

// Routes adds the pages.
func Routes(r *page.Router) {
	r.Get("/", page.Reading, home)
	moneyRoutes(r)
	usageRoutes(r)
	contractRoutes(r)
	recordRoutes(r)
	reliefRoutes(r)
	accountRoutes(r)
}

func moneyRoutes(r *page.Router) {
	r.Get("/bills", page.Reading, bills)
	r.Get("/bills/year/:year", page.Reading, yearOfInvoices)
	r.Get("/bills/:number", page.Reading, onBill(bill))
	r.Get("/bills/:number/why", page.Reading, onBill(why))
	r.Get("/bills/:number/invoice.pdf", page.Reading, onBill(invoicePDF))
	r.Get("/bills/:number/receipt.pdf", page.Reading, onBill(receiptPDF))
	r.Get("/bills/:number/slip.pdf", page.Reading, onBill(slipPDF))
	r.Form("/bills/:number/card", page.Changing, onBill(payByCard))
	r.Get("/bills/:number/card/done", page.Changing, onBill(finishCardPayment))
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
	r.Get("/usage", page.Reading, usageSites)
	r.Form("/usage/export", page.Reading, exportUsage)
	r.Get("/contracts/:id/usage", page.Reading, onContract(exploreUsage))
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

func recordRoutes(r *page.Router) {
	r.Get("/inbox", page.Reading, inbox)
	r.Get("/documents", page.Reading, documentList)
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
}

func reliefRoutes(r *page.Router) {
	r.Get("/relief", page.Reading, reliefPage)
	r.Form("/contracts/:id/relief/:disaster", withEvidence, onContract(applyForRelief))
}

func accountRoutes(r *page.Router) {
	r.Get("/account", page.Reading, account)
	r.Form("/account/details", page.Changing, editDetails)
	r.Form("/account/delivery", page.Changing, chooseDelivery)
	r.Form("/account/holder", withEvidence, changeHolder)
	r.Form("/account/email", page.Personal, changeEmail)
	r.Form("/account/members/invite", page.Sensitive, inviteMember)
	r.Post("/account/members/remove", page.Changing, removeMember)
	r.Get("/account/data.zip", page.Sensitive, downloadData)
}
