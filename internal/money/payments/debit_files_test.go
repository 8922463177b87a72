package payments_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/format/zengin"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// batchStates returns the states of the requests that staff see, newest first.
func batchStates(app *testapp.App) (states []string) {
	app.T.Helper()
	batches, err := app.Op().Q.DebitBatches(app.T.Context())
	testapp.Must(app.T, err)
	for _, batch := range batches {
		states = append(states, batch.State)
	}
	return states
}

func requestFile(app *testapp.App, batch db.DebitBatch) *zengin.File {
	app.T.Helper()
	file, err := payments.RequestFile(app.Op(), batch.ID)
	testapp.Must(app.T, err)
	return file
}

func TestARequestsFileHasTheDayTheAccountAndTheAmount(t *testing.T) {
	app, _, bill, batch := atBank(t)
	file := requestFile(app, batch)
	d := file.Debits[0]
	expect.List(t, "the debit", []string{file.Day, d.Bank, d.Branch, d.Type, d.Number, d.Holder},
		"0325", "9999", "001", "1", "7654321", "ﾐﾎﾝ")
	expect.Equal(t, "yen", d.Amount, bill.Total)
}

func TestARequestWithNoBillsLeavesNoTrace(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.RequestDebits("2026-12-21")
	expect.List(t, "requests", batchStates(app))
	expect.Equal(t, "audited", app.Audited(0, "debit.request"), 0)
}

func TestARequestForAnotherDayCallsOffAnInterruptedOne(t *testing.T) {
	app, c, _, first := atBank(t)
	app.Do(0, func(op *usecase.Op) error { return op.Q.SetDebitBatchState(op, first.ID, "preparing") })
	app.RequestDebits("2027-03-26")
	expect.List(t, "requests", batchStates(app), payments.BatchSent)
	expect.Equal(t, "notices", app.Notices(c, "called off"), 1)
}

func TestADeferredBillIsLeftOutUntilSevenDaysBeforeItIsDue(t *testing.T) {
	app, _, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	unfreeze := "DROP TRIGGER IF EXISTS bills_no_update;"
	if app.Settings.Location.Database != "" {
		unfreeze = "ALTER TABLE bills DISABLE TRIGGER USER;"
	}
	runSQL(app, unfreeze+"UPDATE bills SET deferred = TRUE")

	expect.Equal(t, "eight days before", app.RequestDebits("2027-03-23").Bills, 0)
	expect.Equal(t, "seven days before", app.RequestDebits("2027-03-24").Bills, 1)
}

func TestABillIssuedLateIsPastDueOnlyAfterItsExtraTime(t *testing.T) {
	t.Parallel()
	for on, warned := range map[string]bool{"2027-05-31": false, "2027-06-01": true} {
		t.Run(on, func(t *testing.T) {
			t.Parallel()
			app := testapp.New(t)
			app.MeterMonth(app.AddSite(testapp.Home(billing.Debit)), "2027-02", testapp.UsualLoad)
			app.SetDay("2027-04-05")
			app.Run("2027-02")

			warning, err := payments.PastDueWarning(app.Op(), app.RequestDebits(on))

			testapp.Must(t, err)
			expect.Equal(t, "warned", !warning.IsZero(), warned)
		})
	}
}

// threeAtBank is a request for three homes' bills, each for the same amount.
func threeAtBank(t *testing.T) (*testapp.App, db.Bill, db.DebitBatch) {
	t.Helper()
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.Billed(testapp.Home(billing.Debit))
	app.Billed(testapp.Home(billing.Debit))
	batch := app.RequestDebits("2027-03-25")
	app.SetDay("2027-03-26")
	return app, bill, batch
}

func TestARefusedResultNamesTheLineAtFault(t *testing.T) {
	app, _, batch := threeAtBank(t)
	// Line 1 is the header, 2 to 4 are the debits, and 5 is the trailer.
	for want, change := range map[string]func(*zengin.File){
		"result:1: it does not match": func(f *zengin.File) { f.Day = "0326" },
		"result:2: it does not match": func(f *zengin.File) { f.Debits[0].CustomerNumber = "00000000010000000099" },
		"result:3: it does not match": func(f *zengin.File) { f.Debits[1].Amount++ },
		"result:4: it does not match": func(f *zengin.File) { f.Debits[2] = f.Debits[0] },
		"result:5: this is a request": func(f *zengin.File) { f.Answered = false },
	} {
		expect.Contains(t, "the refusal", fmt.Sprint(takeResult(app, batch, change)), want)
	}

	app.BankAnswers(batch, zengin.Collected)
	err := takeResult(app, batch, func(f *zengin.File) { f.Debits[1].Result = testapp.NoFunds })
	expect.Contains(t, "a second result", fmt.Sprint(err), "result:3: it contradicts")
}

func TestAResultCountsEachOutcomeAndAnswersItsRequest(t *testing.T) {
	app, bill, batch := threeAtBank(t)
	file := requestFile(app, batch)
	file.Answered, file.Debits[1].Result = true, testapp.NoFunds
	content, err := file.Bytes()
	testapp.Must(t, err)

	result, err := payments.TakeResult(t.Context(), app.App, access.Operator(), table.Bytes("result", content))

	testapp.Must(t, err)
	expect.Equal(t, "the result", result, payments.Result{Collected: 2, Failed: 1, Yen: 2 * bill.Total})
	expect.List(t, "requests", batchStates(app), payments.BatchAnswered)
}
