package accounting_test

import (
	"fmt"
	"strings"
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/operation/accounting"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// billed is testapp.FirstBill for a test that leaves the books unsound.
func billed(t *testing.T, site testapp.Site) (*testapp.App, *contracts.Contract, db.Bill) {
	t.Helper()
	t.Parallel()
	app := testapp.New(t)
	c, bill := app.Billed(site)
	return app, c, bill
}

func onPostgres(app *testapp.App) bool { return app.Settings.Location.Database != "" }

// tamper runs SQL on a table, without the triggers that keep its rows as they are.
func tamper(app *testapp.App, table, statement string, args ...any) {
	app.T.Helper()
	unfreeze := fmt.Sprintf("DROP TRIGGER IF EXISTS %[1]s_no_update; DROP TRIGGER IF EXISTS %[1]s_no_delete;", table)
	if onPostgres(app) {
		unfreeze = fmt.Sprintf("ALTER TABLE %s DISABLE TRIGGER USER;", table)
	}
	pool := app.SQL()
	_, err := pool.ExecContext(app.T.Context(), unfreeze)
	testapp.Must(app.T, err)
	_, err = pool.ExecContext(app.T.Context(), statement, args...)
	testapp.Must(app.T, err)
}

// handTo changes whose turn a bill is, and nothing else.
func handTo(app *testapp.App, bill db.Bill, collector db.Collector) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error { return op.Q.SetCollector(op, bill.ID, collector, bill.ExcusedOn) })
}

func addNote(app *testapp.App, c *contracts.Contract, body string) {
	app.T.Helper()
	app.Do(0, func(op *usecase.Op) error {
		return op.Q.AddNote(op, db.AddNoteParams{CustomerID: c.CustomerID, Body: body, CreatedAt: op.Instant()})
	})
}

// expectLines wants sound books, and one line about the accounts for each beginning, as in "note: 77 yen".
func expectLines(app *testapp.App, what string, beginnings ...string) {
	app.T.Helper()
	found := check(app)
	expect.List(app.T, what+": problems", found.Problems)
	lines := append(linesOf("wronged: ", found.Wronged), linesOf("note: ", found.Notes)...)
	for i := range min(len(lines), len(beginnings)) {
		if strings.HasPrefix(lines[i], beginnings[i]) {
			lines[i] = beginnings[i]
		}
	}
	expect.List(app.T, what, lines, beginnings...)
}

func linesOf(kind string, cases accounting.Cases) (lines []string) {
	for _, c := range cases.Listed {
		lines = append(lines, kind+c.What)
	}
	return lines
}
