package payments_test

import (
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/ledger"
	"mypage/internal/testapp"
)

func credit(app *testapp.App, c *contracts.Contract) int64 {
	app.T.Helper()
	yen, err := ledger.Credit(app.Op(), c.CustomerID)
	testapp.Must(app.T, err)
	return yen
}

func clerk(id int64, c *contracts.Contract) core.Actor {
	return core.Actor{Kind: core.Staff, Role: core.Billing, UserID: id, CustomerID: c.CustomerID}
}
