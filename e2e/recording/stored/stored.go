// Package stored lists the mail, notices, audit entries, requests and documents in a database.
package stored

import (
	"context"
	"database/sql"
	"fmt"
	"strings"

	"mypage/internal/testapp"
)

// Entries are rows, each written out as text.
type Entries []string

// listings read the tables directly, as they outlast the code that fills them.
var listings = []struct{ name, query string }{
	{"mail", `SELECT id, recipient, subject, sealed FROM outbox ORDER BY id`},
	{"notice", `SELECT id, customer_id, title_text, body_text, link, withdrawn_at FROM notices ORDER BY id`},
	{"audit entry", `SELECT id, actor_kind, actor_name, action, customer_id, summary_text
		FROM audit_entries ORDER BY id`},
	{"request", `SELECT reference, kind, state, is_exception, internal, customer_id, contract_id, name, email, lang,
		effective_on, assignee_id FROM requests ORDER BY id`},
	{"request event", `SELECT id, request_id, actor_kind, actor_name, internal, body_text
		FROM request_events ORDER BY id`},
	{"document", `SELECT id, customer_id, request_id, title_text, content FROM documents ORDER BY id`},
}

// In lists what a database holds now.
func In(app *testapp.App) (all Entries) {
	app.T.Helper()
	pool := app.SQL()
	for _, listing := range listings {
		all = append(all, list(app, pool, listing.name, listing.query)...)
	}
	return all
}

func list(app *testapp.App, pool *sql.DB, name, query string) (entries Entries) {
	app.T.Helper()
	rows, err := pool.QueryContext(context.WithoutCancel(app.T.Context()), query) // it may be the test's clean-up
	testapp.Must(app.T, err)
	defer func() { testapp.Must(app.T, rows.Close()) }()
	columns, err := rows.Columns()
	testapp.Must(app.T, err)
	values, targets := make([]sql.NullString, len(columns)), make([]any, len(columns))
	for i := range values {
		targets[i] = &values[i]
	}
	for rows.Next() {
		testapp.Must(app.T, rows.Scan(targets...))
		var entry strings.Builder
		entry.WriteString("---- " + name + "\n")
		for i, column := range columns {
			fmt.Fprintf(&entry, "%s: %s\n", column, readable(app, column, values[i].String))
		}
		entries = append(entries, entry.String())
	}
	testapp.Must(app.T, rows.Err())
	return entries
}

// readable opens a mail's body, which is the only sealed column that is listed.
func readable(app *testapp.App, column, value string) string {
	app.T.Helper()
	if column != "sealed" {
		return value
	}
	body, err := app.Secrets.Open("mail", value)
	testapp.Must(app.T, err)
	return body
}

// Since returns the entries that are new or have changed.
func (e Entries) Since(before Entries) (changed Entries) {
	known := make(map[string]bool, len(before))
	for _, entry := range before {
		known[entry] = true
	}
	for _, entry := range e {
		if !known[entry] {
			changed = append(changed, entry)
		}
	}
	return changed
}

func (e Entries) String() string { return strings.Join(e, "\n") }
