package testapp

import (
	"fmt"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

// Home and Works start on 1 February 2027. Billed on time, on 3 March, that month is due on 31 March for the
// home, and on 23 March for the works, which is at high voltage and bears interest.

// Home describes a home that pays in some way.
func Home(way billing.Payment) Site { return Site{Start: "2027-02-01", Payment: way} }

// Works describes a high-voltage site that pays in some way.
func Works(way billing.Payment) Site {
	return Site{Plan: "hv-business", Start: "2027-02-01", Payment: way}
}

// UsualLoad is a half hour's use, unless a test corrects it.
const UsualLoad billing.Wh = 400

// NoFunds is the bank's result for an account that holds too little.
const NoFunds = "1"

// FirstBill starts a parallel test with a site that is Billed. The books must hold when the test ends.
func FirstBill(t *testing.T, site Site) (*App, *contracts.Contract, db.Bill) {
	t.Helper()
	t.Parallel()
	app := New(t)
	t.Cleanup(app.Check)
	c, bill := app.Billed(site)
	return app, c, bill
}

// RegisterAccount has a customer register a bank account, which then waits for staff.
func (a *App) RegisterAccount(c *contracts.Contract) *requests.Request {
	a.T.Helper()
	return MustCall(a, AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return payments.RegisterAccount(op, c.ID, SampleAccount())
	})
}

// ChooseSlips has a low-voltage customer turn to slips.
func (a *App) ChooseSlips(c *contracts.Contract) {
	a.T.Helper()
	MustCall(a, AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return payments.ChooseSlip(op, c.ID, payments.SlipChoice{Warned: true})
	})
}

// Billed opens a site, and issues its bill for February 2027 on time.
func (a *App) Billed(s Site) (*contracts.Contract, db.Bill) {
	a.T.Helper()
	c := a.AddSite(s)
	return c, a.BillOnTime(c, "2027-02").Bill
}

// MeterMonth is Meter for a calendar month.
func (a *App) MeterMonth(c *contracts.Contract, month string, wh billing.Wh) {
	a.T.Helper()
	m := Date(month + "-01").Month()
	a.Meter(c, m.First().String(), m.Last().String(), wh)
}

// BillOnTime meters a month at the usual load, moves to the 3rd of the next, and bills it.
func (a *App) BillOnTime(c *contracts.Contract, month string) *invoicing.Invoice {
	a.T.Helper()
	a.MeterMonth(c, month, UsualLoad)
	a.SetDay((Date(month+"-01").Month() + 1).Day(3).String())
	a.Run(month)
	return a.Bill(c, month)
}

// CorrectTo has other readings arrive for a bill's month, and returns the bill that replaces it.
func (a *App) CorrectTo(c *contracts.Contract, bill db.Bill, wh billing.Wh) db.Bill {
	a.T.Helper()
	a.MeterMonth(c, bill.Month.String(), wh)
	made := MustCall(a, AsStaff(access.Billing, c), func(op *usecase.Op) (*invoicing.Correction, error) {
		return invoicing.Correct(op, bill, lang.Same("訂正"))
	})
	if made == nil {
		a.T.Fatalf("bill %s was not corrected", bill.Number)
		return bill
	}
	return made.New
}

// Now returns a bill as it is stored now.
func (a *App) Now(bill db.Bill) db.Bill {
	a.T.Helper()
	bill, err := a.Op().Q.Bill(a.T.Context(), bill.ID)
	Must(a.T, err)
	return bill
}

// Status returns where a bill stands today.
func (a *App) Status(bill db.Bill) invoicing.Status {
	a.T.Helper()
	return invoicing.StatusOf(a.Now(bill), a.Today())
}

// Pay records a transfer of today's that names a bill.
func (a *App) Pay(bill db.Bill, yen int64) db.Payment {
	a.T.Helper()
	return a.Receive(payments.Incoming{Amount: yen, PaidOn: a.Today(), Reference: bill.Number})
}

// Receive records any transfer.
func (a *App) Receive(in payments.Incoming) db.Payment {
	a.T.Helper()
	return MustCall(a, access.Operator(), func(op *usecase.Op) (db.Payment, error) { return payments.Record(op, in) })
}

// Reverse takes a payment back.
func (a *App) Reverse(p db.Payment) {
	a.T.Helper()
	a.Do(0, func(op *usecase.Op) error { return payments.Reverse(op, p.ID, "組戻し") })
}

// WriteOff gives up an amount of a bill, with a second staff member where it needs one.
func (a *App) WriteOff(bill db.Bill, yen int64) {
	a.T.Helper()
	a.Do(bill.CustomerID, func(op *usecase.Op) error {
		if err := payments.ProposeWriteOff(op, bill.Number, yen, "回収不能"); err != nil {
			return err
		}
		all, err := op.Q.CustomerPayouts(op, bill.CustomerID)
		if err != nil {
			return err
		}
		if all[0].State != payments.Proposed {
			return nil
		}
		return payments.MovePayout(op, all[0].ID, payments.Owed)
	})
}

// Payouts returns a customer's refunds and write-offs, newest first.
func (a *App) Payouts(c *contracts.Contract) []db.Payout {
	a.T.Helper()
	all, err := a.Op().Q.CustomerPayouts(a.T.Context(), c.CustomerID)
	Must(a.T, err)
	return all
}

// AskForRefund has a customer ask for their credit, and returns the refund, which is still to be sent.
func (a *App) AskForRefund(c *contracts.Contract) db.Payout {
	a.T.Helper()
	Must(a.T, a.Act(AsHolder(c), func(op *usecase.Op) error {
		_, err := payments.RequestRefund(op, SampleAccount())
		return err
	}))
	return a.Payouts(c)[0]
}

// Refund has a customer's credit sent back to them.
func (a *App) Refund(c *contracts.Contract) {
	a.T.Helper()
	refund := a.AskForRefund(c)
	a.Do(0, func(op *usecase.Op) error { return payments.MovePayout(op, refund.ID, payments.Done) })
}

// RequestDebits makes a debit request for a day.
func (a *App) RequestDebits(on string) db.DebitBatch {
	a.T.Helper()
	batch, err := payments.RequestDebits(a.T.Context(), a.App, access.Operator(), Date(on))
	Must(a.T, err)
	return batch
}

// BankAnswers moves to a request's day, unless that has passed, and gives all its debits one result.
func (a *App) BankAnswers(batch db.DebitBatch, result string) payments.Result {
	a.T.Helper()
	a.SetDay(max(a.Today(), batch.CollectOn).String())
	file, err := payments.RequestFile(a.Op(), batch.ID)
	Must(a.T, err)
	file.Answered = true
	for i := range file.Debits {
		file.Debits[i].Result = result
	}
	content, err := file.Bytes()
	Must(a.T, err)
	taken, err := payments.TakeResult(a.T.Context(), a.App, access.Operator(), table.Bytes("result", content))
	Must(a.T, err)
	return taken
}

// Account returns what a contract's customer will pay, as their home page has it.
func (a *App) Account(c *contracts.Contract) receivables.Account {
	a.T.Helper()
	account, err := receivables.AccountOf(a.Op(), c.CustomerID)
	Must(a.T, err)
	return account
}

// Dues writes amounts with their days, as in "100 on 2027-03-31, 20 on 2027-05-31".
func Dues(dues billing.Dues) string {
	var parts []string
	for _, due := range dues {
		parts = append(parts, fmt.Sprint(due.Yen, " on ", due.On))
	}
	return strings.Join(parts, ", ")
}
