package receivables_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/decisions"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func TestEachWayOfPayingIsPutIntoWords(t *testing.T) {
	t.Parallel()
	for want, step := range map[string]receivables.Step{
		"We will debit ¥100 from your account on Thu 25 Mar 2027.": {Way: receivables.AtBank},
		"¥100 is due on Thu 25 Mar 2027, by direct debit.":         {Way: receivables.ByDebit},
		"We will charge ¥100 to your card on Thu 25 Mar 2027.":     {Way: receivables.ByCard},
		"Until then it cannot be late.":                            {Way: receivables.OnceRegistered},
		"Please pay ¥100 as 見本回収 instructs.": {
			Way:     receivables.ToPartner,
			Partner: "見本回収",
		},
		"Overdue since 25 Mar 2027: ¥100.":                  {Way: receivables.BySlip, Late: true},
		"Please pay ¥100 with the slip by Thu 25 Mar 2027.": {Way: receivables.BySlip},
	} {
		step.Yen = 100
		step.On = debitDay
		expect.Contains(t, "the step", step.Words().EN, want)
	}
}

func TestAnAccountSpeaksOnlyOfWhatItHolds(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "sentences of an empty one", len(receivables.Account{}.Sentences()), 0)
	for want, account := range map[string]receivables.Account{
		"¥1 is a shortfall":    {Shortfall: 1},
		"You are ¥1 in credit": {Credit: 1},
		"A refund of ¥1":       {Refunding: 1},
		"¥1 is no longer owed": {Position: receivables.Position{ComesBack: 1}},
		"¥1 was written off":   {Position: receivables.Position{Recovers: 1}},
	} {
		sentences := account.Sentences()
		expect.Equal(t, "sentences", len(sentences), 1)
		expect.Contains(t, "the account", lang.Sentences(sentences...).EN, want)
	}
}

func TestAFailureIsMentionedOnlyWhileASlipIsToBePaid(t *testing.T) {
	t.Parallel()
	slip := []receivables.Step{{Way: receivables.BySlip, Yen: 100, On: debitDay}}

	expect.Contains(t, "failed", receivables.Position{Steps: slip, Failed: true}.Words().EN, "We could not collect it")
	expect.Equal(t, "never tried", receivables.Position{Steps: slip}.Words().EN,
		"Please pay ¥100 with the slip by Thu 25 Mar 2027.")
	expect.Equal(t, "failed, and since paid", len(receivables.Position{Failed: true}.Sentences()), 0)
	expect.Equal(t, "paid", receivables.Position{}.Words().EN, "There is nothing to pay.")
}

func TestACardIsChargedAWeekAheadButNotBeforeItsBillOrToday(t *testing.T) {
	t.Parallel()
	chargedOn := func(issued, today string) string {
		bill := db.Bill{
			Total:       100,
			Outstanding: 100,
			Collector:   db.ByUs,
			IssuedOn:    testapp.Date(issued),
			DueOn:       testapp.Date("2027-03-31"),
		}
		return receivables.Facts{Mandate: billing.Card}.Position(bill, testapp.Date(today)).Steps[0].On.String()
	}

	expect.Equal(t, "as usual", chargedOn("2027-03-03", "2027-03-03"), "2027-03-24")
	expect.Equal(t, "issued later", chargedOn("2027-03-26", "2027-03-03"), "2027-03-26")
	expect.Equal(t, "not yet charged", chargedOn("2027-03-03", "2027-03-28"), "2027-03-28")
}

func TestAnAccountsStepsComeInTheOrderOfTheirDays(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Debit))
	site := testapp.Home(billing.Slip)
	site.HeldWith = c
	app.Billed(site)

	// The works' bill is due first, on 23 March, and the home's on the 31st.
	app.RequestDebits("2027-04-05")

	steps := app.Account(c).Steps
	expect.List(t, "ways", []receivables.Way{steps[0].Way, steps[1].Way}, receivables.BySlip, receivables.AtBank)
}

func TestADebitThatTheBankHasAnsweredIsNotStopped(t *testing.T) {
	app, c, bill, batch := atBank(t)
	app.BankAnswers(batch, zengin.Collected)

	app.CorrectTo(c, bill, 500)

	expect.Equal(t, "tasks", app.TasksSaying("stop the debit"), 0)
}

func TestAStoppedDebitIsNoLongerAtTheBank(t *testing.T) {
	app, _, bill, _ := atBank(t)
	isThere := func() bool {
		_, found, err := receivables.DebitOf(app.Op(), bill.ID)
		testapp.Must(t, err)
		return found
	}
	app.Pay(bill, 1)

	expect.Equal(t, "while the task is open", isThere(), true)
	decide(app, stopTask(app), decisions.Approve)
	expect.Equal(t, "once it is done", isThere(), false)
}

func TestWhatAVoidedBillFreesPaysTheCustomersOtherBills(t *testing.T) {
	app, c, first := testapp.FirstBill(t, testapp.Home(billing.Slip))
	site := testapp.Home(billing.Slip)
	site.HeldWith = c
	_, second := app.Billed(site)
	app.Pay(first, 700)

	app.Do(0, func(op *usecase.Op) error {
		if _, err := invoicing.VoidAll(op, c); err != nil {
			return err
		}
		return ledger.UseCredit(op, c.CustomerID)
	})

	expect.Equal(t, "left to pay", app.Now(second).Outstanding, second.Total-700)
}
