package ledger_test

import (
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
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

// parts is what a bill's amount has become.
type parts struct{ open, paid, writtenOff int64 }

func partsOf(app *testapp.App, bill db.Bill) parts {
	app.T.Helper()
	now := app.Now(bill)
	return parts{open: now.Outstanding, paid: ledger.Paid(now), writtenOff: now.WrittenOff}
}

// payUnnamed records a transfer that names a contract's customer, and no bill.
func payUnnamed(app *testapp.App, c *contracts.Contract, yen int64) {
	app.T.Helper()
	app.Receive(payments.Incoming{Amount: yen, PaidOn: app.Today(), CustomerNumber: app.CustomerOf(c).Number})
}
