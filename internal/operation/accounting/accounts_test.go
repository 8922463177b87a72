package accounting_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func TestAShortfallIsNoted(t *testing.T) {
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	p := app.Pay(bill, bill.Total+1234)
	app.Refund(c)
	expectLines(app, "after the refund")

	app.Reverse(p)
	expectLines(app, "after the reversal", "note: 1,234 yen is owed on no bill")
}

func TestASkippedMonthIsNoted(t *testing.T) {
	app, c, _ := billed(t, testapp.Home(billing.Slip))
	app.BillOnTime(c, "2027-05")
	expectLines(app, "lines", "note: supply point "+c.SupplyPoint+" has no bill for 2027-03, 2027-04")
}

// chargeCard stores an attempt to charge a bill to a card, and nothing else.
func chargeCard(app *testapp.App, bill db.Bill, yen int64) db.Collection {
	app.T.Helper()
	return testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.Collection, error) {
		attempt := db.AddCollectionParams{BillID: bill.ID, MandateID: 1, Amount: yen, CollectOn: op.Today}
		return op.Q.AddCollection(op, attempt)
	})
}

func TestOnlyADebitThatTakesTooMuchWithNoTaskIsAWrong(t *testing.T) {
	app, c, unnoticed := billed(t, testapp.Home(billing.Debit))
	another := testapp.Home(billing.Debit)
	another.HeldWith = c
	app.Billed(another) // its debit is for what is owed
	_, withTask := app.Billed(another)
	app.RequestDebits("2027-03-25")
	_, byCard := app.Billed(another)
	chargeCard(app, byCard, byCard.Total+1) // a charge is weighed again before it is sent
	app.Pay(withTask, 1)
	app.Pay(unnoticed, unnoticed.Total-900)
	expectLines(app, "while both have a task")

	tamper(app, "collections", "UPDATE collections SET stop = '' WHERE bill_id = $1", unnoticed.ID)

	expectLines(app, "once one has none",
		"wronged: the bank will take "+display.Int(unnoticed.Total)+
			" yen on 2027-03-25 for bill 202702-0000001, which has 900 yen to pay")
}

func giveNotice(app *testapp.App, c *contracts.Contract) *requests.Request {
	app.T.Helper()
	app.SetDay("2027-04-01")
	return testapp.MustCall(app, testapp.AsStaff(access.Admin, c), func(op *usecase.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, c.ID)
	})
}

func TestATerminationNoticeWithNoArrearsIsAWrong(t *testing.T) {
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	notice := giveNotice(app, c)
	expectLines(app, "while the customer is late")

	handTo(app, bill, db.ByUs)
	expectLines(app, "if the bill waits on us", "wronged: termination notice "+notice.Reference+" stands")
}

func anonymise(app *testapp.App) {
	app.T.Helper()
	tamper(app, "customers", "UPDATE customers SET anonymised_at = 1")
}

func TestAnUnsentRefundOfAnAnonymisedAccountIsNoted(t *testing.T) {
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+77)
	app.AskForRefund(c)
	expectLines(app, "while the customer is known")

	anonymise(app)
	expectLines(app, "afterwards", "note: the account was anonymised with a refund of 77 yen unsent")
}

func TestCheckListsAThousandCasesAndCountsTheRest(t *testing.T) {
	const refunds = 1002
	app, c, bill := billed(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total+refunds)
	app.Do(0, func(op *usecase.Op) error {
		refund := db.AddPayoutParams{CustomerID: c.CustomerID, Kind: payments.Refund, State: payments.Owed, Amount: 1}
		for range refunds {
			_, err := op.Q.AddPayout(op, refund)
			testapp.Must(t, err)
		}
		return ledger.Refund(op, c.CustomerID, refunds)
	})
	anonymise(app)

	notes := check(app).Notes

	expect.List(t, "listed, and more", []int{len(notes.Listed), notes.More}, 1000, 2)
}
