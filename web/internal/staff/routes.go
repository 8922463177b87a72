// Package staff holds the console.
package staff

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

// Routes adds the pages.
func Routes(r *page.Router, runner *consolejobs.Runner) {
	support, bills, admin := page.Staff(access.Support), page.Staff(access.Billing), page.Staff(access.Admin)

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
	customerRoutes(r, support, bills)
	billingRoutes(r, bills, work{runner})

	r.Get("/staff/disasters", support, disasterList)
	r.Form("/staff/disasters/new", bills, declareDisaster)
	r.Get("/staff/disasters/:id", support, disaster)
	r.Form("/staff/disasters/:id/areas", bills, addAreas)
	r.Form("/staff/disasters/:id/decide", bills, decideInBulk)

	r.Get("/staff/more", support, more)
	r.Get("/staff/more/off-hours", support, offHours)
	r.Get("/staff/more/mail", support, failedMail)
	r.Post("/staff/more/mail/retry", support, retryMail)
	r.Form("/staff/more/letters", support, lettersPage)
	r.Get("/staff/more/letters/print.pdf", support, printLetters)
	r.Get("/staff/more/publications", bills, publications)
	r.Form("/staff/more/publications/:kind", bills.WithUpload(2*documents.MaxFileBytes), publish)
	r.Form("/staff/more/announce", bills, announce)
	r.Get("/staff/more/audit", admin, auditLog)
	r.Get("/staff/more/staff", admin, staffList)
	admin.Fresh = true
	r.Form("/staff/more/staff/new", admin, addStaff)
	r.Form("/staff/more/staff/:id", admin, editStaff)
	r.Form("/staff/more/staff/:id/factors", admin, clearStaffFactors)
}

func customerRoutes(r *page.Router, support, bills page.Access) {
	const at = "/staff/customers/:customer"
	fresh := support
	fresh.Fresh = true
	r.Get("/staff/customers", support, search)
	r.Get(at, support, onCustomer(customerPage))
	r.Form(at+"/note", support, onCustomer(addNote))
	r.Form(at+"/spelling", support, onCustomer(mendSpelling))
	r.Post(at+"/invite", support, onCustomer(inviteOwner))
	r.Form(at+"/members/:id/factors", fresh, onCustomer(clearCustomerFactors))
	r.Form(at+"/bills/:number/correct", bills, onCustomer(correctBill))
	r.Form(at+"/bills/:number/write-off", bills, onCustomer(writeOff))
	r.Form(at+"/bills/:number/write-off/undo", bills, onCustomer(undoWriteOff))
	r.Form(at+"/payments/:id/reverse", bills, onCustomer(func(c *page.Context) error { return reversePayment(c, customerLink(c)) }))
	r.Form(at+"/contracts/:id/settings", support, onContract(configure))
	r.Form(at+"/contracts/:id/start", support, onContract(moveStart))
	r.Form(at+"/contracts/:id/end", bills, onContract(recordEnd))
	r.Form(at+"/contracts/:id/call-off", support, onContract(callOff))
	r.Form(at+"/contracts/:id/reissue", support, onContract(reissue))
	r.Form(at+"/contracts/:id/warn", support, onContract(warn))
	r.Form(at+"/contracts/:id/charge", bills, onContract(raiseCharge))
	r.Form(at+"/contracts/:id/charges/:charge/cancel", bills, onContract(cancelCharge))
	r.Form(at+"/contracts/:id/agree", bills, onContract(agreeUsage))
	r.Form(at+"/contracts/:id/notice", bills, onContract(giveNotice))
	r.Form(at+"/contracts/:id/terminate", bills, onContract(terminate))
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
	r.Form("/staff/money/payments/:id/reverse", bills, func(c *page.Context) error { return reversePayment(c, moneyLink) })
	r.Form("/staff/money/payouts/:id/:state", bills, movePayout)
	r.Get("/staff/money/debits", bills, debits)
	r.Form("/staff/money/debits/new", bills, requestDebits)
	r.Form("/staff/money/debits/result", upload, takeDebitResult)
	r.Get("/staff/money/debits/:id/request.txt", bills, debitFile)
	r.Form("/staff/money/debits/:id/cancel", bills, cancelDebits)
	r.Get("/staff/money/arrears", bills, arrears)
	r.Get("/staff/money/month-end", bills, monthEnd)
	r.Form("/staff/money/month-end/close", bills, closeMonth)

	r.Get("/staff/imports", bills, importList)
	r.Form("/staff/imports/:kind", upload, w.upload)
	r.Get("/staff/imports/:kind/template.csv", bills, importTemplate)
	r.Get("/staff/imports/jobs/:id", bills, importJob)
	r.Post("/staff/imports/jobs/:id", bills, w.commitImport)
}

// onCustomer has a handler act on the customer that the address names, and records the look.
func onCustomer(h page.Handler) page.Handler {
	return func(c *page.Context) (err error) {
		if c.Customer, err = c.Op.Q.Customer(c.Op, c.ID("customer")); err != nil {
			return err
		}
		c.Op = c.Op.ForCustomer(c.Customer.ID)
		if err := c.RecordView(c.Op.Actor, c.Customer.ID); err != nil {
			return err
		}
		return h(c)
	}
}

func onContract(h func(*page.Context, *contracts.Contract) error) page.Handler {
	return onCustomer(func(c *page.Context) error {
		contract, err := contracts.Own(c.Op, c.ID("id"))
		if err != nil {
			return err
		}
		return h(c, contract)
	})
}

func customerPath(id int64) string { return fmt.Sprint("/staff/customers/", id) }

func customerLink(c *page.Context) ui.Link {
	return ui.To(customerPath(c.Customer.ID), lang.Same(c.Customer.Name))
}

func contractPath(contract *contracts.Contract, page string) string {
	return fmt.Sprint(customerPath(contract.CustomerID), "/contracts/", contract.ID, page)
}

// backTo makes a form's act of a use case that returns only an error.
func backTo(link ui.Link, act func(*usecase.Op) error) form.Act {
	return func(op *usecase.Op) (form.Done, error) {
		return form.To(link.Href, lang.T("記録しました。")), act(op)
	}
}

func reasonField(to *string) *form.Field {
	return form.Text("reason", lang.T("理由"), to, 500)
}
