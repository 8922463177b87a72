package testapp

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/demo"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/imports"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// TryImport imports a file's text.
func (a *App) TryImport(kind, content string) (imports.Report, error) {
	a.T.Helper()
	k, err := imports.KindNamed(kind)
	Must(a.T, err)
	file := table.Bytes(kind+".csv", []byte(content))
	return k.Run(a.T.Context(), a.App, access.Operator(), file, imports.Options{})
}

// Import is TryImport for a file that must go in.
func (a *App) Import(kind, content string) imports.Report {
	a.T.Helper()
	report, err := a.TryImport(kind, content)
	Must(a.T, err)
	return report
}

// AddHome imports the nth home: 30 A in Furano, paying by debit, read on the 1st.
func (a *App) AddHome(n int, start string) *contracts.Contract {
	a.T.Helper()
	const header = "customer_number,name,email,address,supply_point,plan,size,start_on,payment," +
		"bank_code,branch_code,account_type,account_number,account_holder\n"
	customer := fmt.Sprintf("T%[1]d,見本 %[1]d,t%[1]d@example.com,富良野市架空町%[1]d,", n)
	contract := fmt.Sprintf("%s,lv-standard-b,30,%s,debit,", demo.SupplyPoint(n), start)
	const account = "9999,001,1,7654321,ミホン\n"
	a.Import("contracts", header+customer+contract+account)
	return a.At(demo.SupplyPoint(n))
}

// At returns the newest contract at a supply point.
func (a *App) At(supplyPoint string) *contracts.Contract {
	a.T.Helper()
	rows, err := a.Op().Q.SupplyPointContracts(a.T.Context(), supplyPoint)
	Must(a.T, err)
	if len(rows) == 0 {
		a.T.Fatalf("no contract at %s", supplyPoint)
	}
	c, err := contracts.WithHistory(a.Op(), rows[len(rows)-1])
	Must(a.T, err)
	return c
}

// Of returns a demo persona's contracts.
func (a *App) Of(persona string) []*contracts.Contract {
	a.T.Helper()
	found, err := a.Op().Q.CustomersByEmail(a.T.Context(), persona+"@example.com")
	Must(a.T, err)
	if len(found) == 0 {
		a.T.Fatalf("no customer %s", persona)
	}
	own, err := contracts.OfCustomer(a.Op(), found[0].ID)
	Must(a.T, err)
	return own
}

// Meter imports the same energy for every half hour of some days, with unit prices for their months.
func (a *App) Meter(c *contracts.Contract, from, to string, wh billing.Wh) {
	a.T.Helper()
	var day billing.DayReadings
	for slot := range day {
		day[slot] = wh
	}
	file := demo.ReadingsHeader()
	factors := "supply_point,month,power_factor\n"
	for d := Date(from); d <= Date(to); d++ {
		file = demo.AppendDay(file, c.SupplyPoint, d, "confirmed", day)
	}
	for m := Date(from).Month(); m <= Date(to).Month(); m++ {
		factors += fmt.Sprint(c.SupplyPoint, ",", m, ",100\n")
	}
	a.Import("readings", string(file))
	a.Import("prices", string(demo.PricesFile(Date(from).Month(), Date(to).Month())))
	a.Import("power-factors", factors)
}

// Run bills a month, dated today.
func (a *App) Run(month string) invoicing.Totals {
	a.T.Helper()
	run := invoicing.Run{Month: Date(month + "-01").Month(), On: a.Today()}
	totals, err := run.Do(a.T.Context(), a.App, access.Operator())
	Must(a.T, err)
	return totals
}

// Bill returns a contract's bill in force for a month.
func (a *App) Bill(c *contracts.Contract, month string) *invoicing.Invoice {
	a.T.Helper()
	bills, err := invoicing.Monthly(a.Op(), c)
	Must(a.T, err)
	i := slices.IndexFunc(bills, func(b db.Bill) bool { return b.Month.String() == month })
	if i < 0 {
		a.T.Fatalf("no bill for %s", month)
	}
	inv, err := invoicing.Load(a.Op(), bills[i])
	Must(a.T, err)
	return inv
}

// Balance returns what a contract's customer owes.
func (a *App) Balance(c *contracts.Contract) int64 {
	a.T.Helper()
	yen, err := a.Op().Q.Balance(a.T.Context(), c.CustomerID)
	Must(a.T, err)
	return yen
}

// Notices counts a customer's recent notices whose English title holds the words, but for those withdrawn.
func (a *App) Notices(c *contracts.Contract, words string) (count int) {
	a.T.Helper()
	all, err := a.Op().Q.Notices(a.T.Context(), c.CustomerID, math.MaxInt64)
	Must(a.T, err)
	for _, n := range all {
		if n.WithdrawnAt == 0 && strings.Contains(n.TitleText.EN, words) {
			count++
		}
	}
	return count
}

// Queue returns the open requests of a kind.
func (a *App) Queue(kind requests.Kind) []db.Request {
	a.T.Helper()
	rows, err := a.Op().Q.RequestsOfKind(a.T.Context(), string(kind), string(requests.Open), 0)
	Must(a.T, err)
	return rows
}

// MailedLink returns the path in the newest waiting mail to an address that has such a link.
func (a *App) MailedLink(to, prefix string) string {
	a.T.Helper()
	outbox, err := a.Op().Q.NewestMail(a.T.Context())
	Must(a.T, err)
	for _, mail := range outbox {
		body, err := notices.Body(a.App, mail)
		Must(a.T, err)
		_, rest, found := strings.Cut(body, a.Settings.Server.URL+prefix)
		if found && mail.Recipient == to {
			return prefix + strings.Fields(rest)[0]
		}
	}
	a.T.Fatalf("no mail to %s with a link to %s", to, prefix)
	return ""
}

// Answer plays the bank: it gives a request's file back, with a result for each debit.
func Answer(t testing.TB, request []byte, result func(zengin.Debit) string) []byte {
	t.Helper()
	file, err := zengin.Read(table.Bytes("request", request))
	Must(t, err)
	for i, d := range file.Debits {
		file.Debits[i].Result = result(d)
	}
	file.Answered = true
	content, err := file.Bytes()
	Must(t, err)
	return content
}
