package payments_test

import (
	"mypage/internal/app/access"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

func credit(app *testapp.App, c *contracts.Contract) int64 {
	app.T.Helper()
	yen, err := ledger.Credit(app.Op(), c.CustomerID)
	testapp.Must(app.T, err)
	return yen
}

func clerk(id int64, c *contracts.Contract) access.Actor {
	return access.Actor{Kind: access.Staff, Role: access.Billing, UserID: id, CustomerID: c.CustomerID}
}

// paymentsOf returns a customer's payments, reversed ones included.
func paymentsOf(app *testapp.App, c *contracts.Contract) []db.Payment {
	app.T.Helper()
	paid, err := app.Op().Q.CustomerPayments(app.T.Context(), db.Ref(c.CustomerID))
	testapp.Must(app.T, err)
	return paid
}

// mandateStates returns the state of each of a contract's mandates, newest first.
func mandateStates(app *testapp.App, c *contracts.Contract) (states []string) {
	app.T.Helper()
	mandates, err := app.Op().Q.Mandates(app.T.Context(), c.ID)
	testapp.Must(app.T, err)
	for _, m := range mandates {
		states = append(states, m.State)
	}
	return states
}

// runSQL sets up what would take another package's long journey to reach.
func runSQL(app *testapp.App, statement string) {
	app.T.Helper()
	_, err := app.SQL().ExecContext(app.T.Context(), statement)
	testapp.Must(app.T, err)
}

// The two choices of a paper statement.
const (
	withPaper    = true
	withoutPaper = false
)
