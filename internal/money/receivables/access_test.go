package receivables_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/receivables"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAnAccountIsSeenOnlyWithinIt(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	read := func(op *usecase.Op) error {
		_, err := receivables.AccountOf(op, c.CustomerID)
		return err
	}

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), read), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(testapp.AsAnotherCustomer(c), read), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), read))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, c), read))
}

func TestOnlyStaffSeeOrStopADebitAtTheBank(t *testing.T) {
	app, c, bill, _ := atBank(t)
	app.Pay(bill, bill.Total)
	task := stopTask(app)

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"listing the debits to stop": func(op *usecase.Op) error {
			_, err := receivables.DebitsToStop(op, c.CustomerID)
			return err
		},
		"saying that one is stopped": func(op *usecase.Op) error { return receivables.TaskDone(op, task) },
	})
	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"finding a bill's debit": func(op *usecase.Op) error {
			_, _, err := receivables.DebitOf(op, bill.ID)
			return err
		},
	})
}

func TestOnlyStaffSayThatADebitIsStopped(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	task := &requests.Request{Request: db.Request{CustomerID: db.Ref(c.CustomerID)}}

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"saying so": func(op *usecase.Op) error {
			return receivables.TaskDone(op, task)
		},
	})
}
