// Package staff holds the console.
package staff

import (
	"mypage/internal/app/access"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/supply/documents"
	"mypage/web/internal/page"
)

// Routes adds the pages.
func Routes(r *page.Router, runner *consolejobs.Runner) {
	support := page.Staff(access.Support)
	bills := page.Staff(access.Billing)
	admin := page.Staff(access.Admin)

	requestRoutes(r, support, bills)
	customerRoutes(r, support, bills)
	contractRoutes(r, support, bills)
	billingRoutes(r, bills, work{runner: runner})
	disasterRoutes(r, support, bills)
	moreRoutes(r, support, bills)
	adminRoutes(r, admin)
}

// fresh asks for the password again, unless it was given lately.
func fresh(rule page.Access) page.Access {
	rule.Fresh = true
	return rule
}

func requestRoutes(r *page.Router, support, bills page.Access) {
	r.Get("/staff", support, queue)
	r.Get("/staff/requests/:reference", support, request)
	r.Get("/staff/requests/:reference/documents/:id", support, anyRequest.Document)
	r.Get("/staff/requests/:reference/files/:id", support, anyRequest.File)
	r.Form("/staff/requests/:reference/decide/:decision", support, decide)
	r.Form("/staff/requests/:reference/accept", support, accept)
	r.Form("/staff/requests/:reference/consent", support, anyRequest.Consent)
	r.Form("/staff/requests/:reference/start", support, proposeStart)
	r.Form("/staff/requests/:reference/costs", bills, billSpentCosts)
	r.Form("/staff/requests/:reference/assign", support, assign)
	r.Form("/staff/requests/:reference/note", support, noteOnRequest)
	r.Form("/staff/requests/:reference/match", support, matchNotice)
	r.Form("/staff/apply", support, enterApplication)
}

func customerRoutes(r *page.Router, support, bills page.Access) {
	const at = "/staff/customers/:customer"
	r.Get("/staff/customers", support, searchCustomers)
	r.Get(at, support, onCustomer(customerPage))
	r.Form(at+"/note", support, onCustomer(noteOnCustomer))
	r.Form(at+"/spelling", support, onCustomer(mendSpelling))
	r.Post(at+"/invite", support, onCustomer(inviteOwner))
	r.Form(at+"/members/:id/factors", fresh(support), onCustomer(clearCustomerFactors))
	r.Form(at+"/bills/:number/correct", bills, onCustomer(correctBill))
	r.Form(at+"/bills/:number/write-off", bills, onCustomer(writeOff))
	r.Form(at+"/bills/:number/write-off/undo", bills, onCustomer(undoWriteOff))
	r.Form(at+"/payments/:id/reverse", bills, onCustomer(reverseCustomersPayment))
}

func contractRoutes(r *page.Router, support, bills page.Access) {
	const at = "/staff/customers/:customer/contracts/:id"
	r.Form(at+"/settings", support, onContract(contractSettings))
	r.Form(at+"/start", support, onContract(moveStart))
	r.Form(at+"/end", bills, onContract(recordEnd))
	r.Form(at+"/call-off", support, onContract(callOff))
	r.Form(at+"/reissue", support, onContract(reissue))
	r.Form(at+"/warn", support, onContract(warn))
	r.Form(at+"/charge", bills, onContract(raiseCharge))
	r.Form(at+"/charges/:charge/cancel", bills, onContract(cancelCharge))
	r.Form(at+"/agree", bills, onContract(agreeUsage))
	r.Form(at+"/readings", bills, onContract(confirmReadings))
	r.Form(at+"/notice", bills, onContract(giveNotice))
	r.Form(at+"/terminate", bills, onContract(terminate))
}

// work holds the pages that start long jobs.
type work struct{ runner *consolejobs.Runner }

func billingRoutes(r *page.Router, bills page.Access, w work) {
	upload := bills.WithUpload(consolejobs.MaxUploadBytes)
	r.Get("/staff/billing", bills, billingHome)
	r.Post("/staff/billing/runs", bills, w.startBillRun)
	r.Get("/staff/billing/runs/:id", bills, billRun)
	r.Get("/staff/billing/gaps", bills, gaps)
	r.Get("/staff/billing/unbilled", bills, unbilled)
	r.Form("/staff/billing/prices", bills, enterPrices)
	r.Get("/staff/billing/bills.csv", bills, exportBills)
	r.Get("/staff/billing/print.pdf", bills, printBatch)

	r.Get("/staff/money", bills, moneyHome)
	r.Form("/staff/money/payments/new", bills, recordPayment)
	r.Form("/staff/money/payments/:id/match", bills, matchPayment)
	r.Form("/staff/money/payments/:id/reverse", bills, reverseUnmatchedPayment)
	r.Form("/staff/money/payouts/:id/:state", bills, movePayout)
	r.Get("/staff/money/debits", bills, debits)
	r.Form("/staff/money/debits/new", bills, requestDebits)
	r.Form("/staff/money/debits/result", upload, takeDebitResult)
	r.Get("/staff/money/debits/:id/request.txt", bills, debitFile)
	r.Form("/staff/money/debits/:id/cancel", bills, cancelDebits)
	r.Get("/staff/money/refunds", bills, refunds)
	r.Form("/staff/money/refunds/new", bills, requestRefunds)
	r.Get("/staff/money/refunds/:id/request.txt", bills, refundFile)
	r.Form("/staff/money/refunds/:id/done", bills, finishRefunds)
	r.Form("/staff/money/refunds/:id/cancel", bills, cancelRefunds)
	r.Get("/staff/money/arrears", bills, arrears)
	r.Get("/staff/money/month-end", bills, monthEnd)
	r.Form("/staff/money/month-end/close", bills, closeMonth)

	r.Get("/staff/imports", bills, importList)
	r.Form("/staff/imports/:kind", upload, w.uploadImport)
	r.Get("/staff/imports/:kind/template.csv", bills, importTemplate)
	r.Get("/staff/imports/jobs/:id", bills, importJob)
	r.Post("/staff/imports/jobs/:id", bills, w.commitImport)
}

func disasterRoutes(r *page.Router, support, bills page.Access) {
	r.Get("/staff/disasters", support, disasterList)
	r.Form("/staff/disasters/new", bills, declareDisaster)
	r.Get("/staff/disasters/:id", support, disaster)
	r.Form("/staff/disasters/:id/areas", bills, addAreas)
	r.Form("/staff/disasters/:id/decide", bills, decideInBulk)
}

func moreRoutes(r *page.Router, support, bills page.Access) {
	r.Get("/staff/more", support, more)
	r.Get("/staff/more/off-hours", support, offHours)
	r.Get("/staff/more/mail", support, failedMail)
	r.Post("/staff/more/mail/retry", support, retryMail)
	r.Post("/staff/more/mail/unmark", support, unmarkAddress)
	r.Form("/staff/more/letters", support, lettersPage)
	r.Get("/staff/more/letters/print.pdf", support, printLetters)
	r.Get("/staff/more/publications", bills, publications)
	r.Form("/staff/more/publications/:kind", bills.WithUpload(2*documents.MaxFileBytes), publish)
	r.Form("/staff/more/announce", bills, announce)
}

func adminRoutes(r *page.Router, admin page.Access) {
	r.Get("/staff/more/audit", admin, auditLog)
	r.Get("/staff/more/staff", admin, staffList)
	r.Form("/staff/more/staff/new", fresh(admin), addStaff)
	r.Form("/staff/more/staff/:id", fresh(admin), editStaff)
	r.Form("/staff/more/staff/:id/factors", fresh(admin), clearStaffFactors)
}
