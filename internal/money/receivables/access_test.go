package receivables_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAnAccountIsSeenOnlyWithinIt(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	read := func(op *usecase.Op) error {
		_, err := receivables.AccountOf(op, c.CustomerID)
		return err
	}

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), read), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(anotherCustomer(c), read), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), read))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, c), read))
}

func TestOnlyStaffSeeOrStopADebitAtTheBank(t *testing.T) {
	app, c, bill, _ := atBank(t)
	app.Pay(bill, bill.Total)
	task := stopTask(app)

	expectRefusedBelow(app, access.Support, c, acts{
		"listing the debits to stop": func(op *usecase.Op) error {
			_, err := receivables.DebitsToStop(op, c.CustomerID)
			return err
		},
		"saying that one is stopped": func(op *usecase.Op) error { return receivables.TaskDone(op, task) },
	})
	expectRefusedBelow(app, access.Billing, c, acts{
		"finding a bill's debit": func(op *usecase.Op) error {
			_, _, err := receivables.DebitOf(op, bill.ID)
			return err
		},
	})
}

// acts are use cases by name, each bound to its arguments.
type acts map[string]func(*usecase.Op) error

// expectRefusedBelow checks that acts on a contract's account are forbidden to everyone but staff from one role up.
func expectRefusedBelow(app *testapp.App, least access.Role, c *contracts.Contract, all acts) {
	app.T.Helper()
	actors := map[string]access.Actor{
		"a visitor":          testapp.AsVisitor(),
		"another customer":   anotherCustomer(c),
		"a read-only member": testapp.AsReader(c),
		"the customer":       testapp.AsHolder(c),
	}
	if least != access.Support {
		actors["support"] = testapp.AsStaff(access.Support, c)
	}
	for what, act := range all {
		for who, actor := range actors {
			expect.Refused(app.T, what+" by "+who, app.Preview(actor, act), fault.KindForbidden)
		}
		if fault.Is(app.Preview(testapp.AsStaff(least, c), act), fault.KindForbidden) {
			app.T.Errorf("%s is forbidden to %s", what, least)
		}
	}
}

func anotherCustomer(c *contracts.Contract) access.Actor {
	return access.Actor{Kind: access.Customer, CustomerID: c.CustomerID + 1}
}
