package receivables_test

import (
	"strings"
	"testing"

	"mypage/internal/money/receivables"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheBankWarningNamesOnceEachDebitThatAnActLeavesToBeStopped(t *testing.T) {
	app, c, bill, _ := atBank(t)
	var warning receivables.BankWarning
	testapp.Must(t, warning.AddCustomer(app.Op(), c.CustomerID))
	expect.Equal(t, "applies before the act", warning.Applies(), false)

	app.Pay(bill, 1)
	testapp.Must(t, warning.AddCustomer(app.Op(), c.CustomerID))
	testapp.Must(t, warning.AddCustomer(app.Op(), c.CustomerID))

	expect.Equal(t, "applies after it", warning.Applies(), true)
	expect.Equal(t, "mentions of the debit", strings.Count(warning.Words().JA, "銀行に依頼済み"), 1)
	expect.Contains(t, "what follows", warning.Words().JA, "多い分はお預かり金")
}

func TestAWriteOffIsWarnedOfBeforeItIsMade(t *testing.T) {
	app, _, bill, _ := atBank(t)

	warning, err := receivables.WarnOfWriteOff(app.Op(), bill.ID)

	testapp.Must(t, err)
	expect.Contains(t, "the warning", warning.Words().JA, "3月25日", "貸倒れの回収")
}
