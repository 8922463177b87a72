package customers_test

import (
	"testing"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestPostMovesOnItsDayUnlessThatMoveIsCalledOff(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	moves, stays := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	oldAddress := app.CustomerOf(stays).Address
	to := customers.Address{PostalCode: "040-0001", Line: "函館市架空町1"}
	day := testapp.Date("2027-01-10")
	for _, id := range []int64{moves.CustomerID, stays.CustomerID} {
		app.Do(0, func(op *usecase.Op) error { return customers.ForwardPost(op, id, to, day) })
	}
	app.Do(0, func(op *usecase.Op) error { return customers.KeepPost(op, moves.CustomerID, day+1) })
	app.Do(0, func(op *usecase.Op) error { return customers.KeepPost(op, stays.CustomerID, day) })

	app.SetDay("2027-01-09")
	testapp.Must(t, customers.CompleteMoves(t.Context(), app.App))
	expect.Lacks(t, "the day before", app.CustomerOf(moves).Address, "函館")

	app.SetDay("2027-01-10")
	testapp.Must(t, customers.CompleteMoves(t.Context(), app.App))
	moved := app.CustomerOf(moves)
	expect.Equal(t, "on the day", customers.Address{PostalCode: moved.PostalCode, Line: moved.Address}, to)
	expect.Equal(t, "audit entries", app.Audited(moves.CustomerID, "customer.moved"), 1)
	expect.Equal(t, "the one called off", app.CustomerOf(stays).Address, oldAddress)
}
