package testapp

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/store/db"
)

// Reload returns a contract as it is stored now.
func (a *App) Reload(c *contracts.Contract) *contracts.Contract {
	a.T.Helper()
	now, err := contracts.ByID(a.Op(), c.ID)
	Must(a.T, err)
	return now
}

// CustomerOf returns a contract's customer as they are stored now.
func (a *App) CustomerOf(c *contracts.Contract) db.Customer {
	a.T.Helper()
	customer, err := a.Op().Q.Customer(a.T.Context(), c.CustomerID)
	Must(a.T, err)
	return customer
}

// Reread returns a request as it is stored now.
func (a *App) Reread(r *requests.Request) *requests.Request {
	a.T.Helper()
	now, err := requests.ForStaff(a.Op(), r.Reference)
	Must(a.T, err)
	return now
}

// StateOf returns where a request stands now.
func (a *App) StateOf(r *requests.Request) requests.State {
	a.T.Helper()
	return requests.State(a.Reread(r).State)
}

// FactsOf returns what a request shows of itself, in English, as a "label: value" line each.
func (a *App) FactsOf(r *requests.Request) string {
	a.T.Helper()
	var text strings.Builder
	for _, fact := range a.Reread(r).Facts {
		fmt.Fprintf(&text, "%s: %s\n", fact.Label.EN, fact.Value.EN)
	}
	return text.String()
}

// ThreadOf returns a request's thread as its customer reads it, in English.
func (a *App) ThreadOf(r *requests.Request) string {
	a.T.Helper()
	events, err := r.Thread(a.Op())
	Must(a.T, err)
	var text strings.Builder
	for _, event := range events {
		fmt.Fprintln(&text, event.BodyText.EN)
	}
	return text.String()
}

// TasksSaying counts staff's open tasks whose English words hold a phrase.
func (a *App) TasksSaying(phrase string) (count int) {
	a.T.Helper()
	for _, row := range a.Queue(requests.Task) {
		if strings.Contains(a.ThreadOf(&requests.Request{Request: row}), phrase) {
			count++
		}
	}
	return count
}

// InboxOf returns the titles and bodies of a customer's recent notices, in English, newest first.
func (a *App) InboxOf(c *contracts.Contract) string {
	a.T.Helper()
	all, err := a.Op().Q.Notices(a.T.Context(), c.CustomerID, math.MaxInt64)
	Must(a.T, err)
	var text strings.Builder
	for _, n := range all {
		fmt.Fprintf(&text, "%s\n%s\n", n.TitleText.EN, n.BodyText.EN)
	}
	return text.String()
}

// MailTo returns the bodies of the recent mail that waits for an address, newest first.
func (a *App) MailTo(address string) (bodies []string) {
	a.T.Helper()
	outbox, err := a.Op().Q.NewestMail(a.T.Context())
	Must(a.T, err)
	for _, mail := range outbox {
		if mail.Recipient == address {
			body, err := notices.Body(a.App, mail)
			Must(a.T, err)
			bodies = append(bodies, body)
		}
	}
	return bodies
}

// Shelf returns the English titles of a customer's documents, oldest first.
func (a *App) Shelf(c *contracts.Contract) (titles []string) {
	a.T.Helper()
	rows, err := a.Op().Q.CustomerDocuments(a.T.Context(), db.Ref(c.CustomerID))
	Must(a.T, err)
	for _, row := range slices.Backward(rows) {
		titles = append(titles, row.TitleText.EN)
	}
	return titles
}

// Shelved returns the text of a customer's newest document with an English title.
func (a *App) Shelved(c *contracts.Contract, title string) string {
	a.T.Helper()
	rows, err := a.Op().Q.CustomerDocuments(a.T.Context(), db.Ref(c.CustomerID))
	Must(a.T, err)
	for _, row := range rows {
		if row.TitleText.EN != title {
			continue
		}
		stored, err := a.Op().Q.OwnDocument(a.T.Context(), row.ID, db.Ref(c.CustomerID))
		Must(a.T, err)
		document, err := documents.Read(stored)
		Must(a.T, err)
		return TextOf(document)
	}
	a.T.Fatalf("no document %q", title)
	return ""
}

// TextOf writes a document out, with each row as a "label: value" line.
func TextOf(d documents.Document) string {
	var text strings.Builder
	for _, section := range d.Sections {
		fmt.Fprintln(&text, section.Heading)
		for _, row := range section.Rows {
			fmt.Fprintf(&text, "%s: %s\n", row.Label, row.Value)
		}
		for _, paragraph := range slices.Concat(section.Paragraphs, section.Items) {
			fmt.Fprintln(&text, paragraph)
		}
	}
	return text.String()
}

// Audited counts the recent audit entries of one action on a customer's account, or with 0 on none.
func (a *App) Audited(customerID int64, action string) (count int) {
	a.T.Helper()
	entries, err := a.Op().Q.CustomerAudit(a.T.Context(), customerID)
	Must(a.T, err)
	for _, entry := range entries {
		if entry.Action == action {
			count++
		}
	}
	return count
}
