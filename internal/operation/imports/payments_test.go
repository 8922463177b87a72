package imports_test

import (
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAPaymentIsKnownByItsIdAndReversedOnlyOnce(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	const header, paid = "paid_on,amount,customer_number,id,reversed\n", "2026-12-01,1000,T0,A1,"
	first := app.Import("payments", header+paid+"\n2026-12-01,500,T0,A2,\n2026-12-01,7,nobody,A3,\n")

	expect.Equal(t, "counts", countsOf(first), counts{added: 3})
	expect.Contains(t, "notes", notesOf(first), "1 payment(s) name no bill")
	expect.Equal(t, "the same row again", countsOf(app.Import("payments", header+paid+"\n")), counts{unchanged: 1})
	for row, column := range map[string]string{
		"2026-12-01,999,T0,A1,yes":  "reversed",
		"2026-12-01,1000,T0,B1,yes": "reversed",
		"2026-12-01,0,T0,B2,":       "amount",
	} {
		expect.Equal(t, row, columnsAtFault(app.TryImport("payments", header+row+"\n")), column)
	}

	reversed := app.Import("payments", header+paid+"yes\n"+paid+"yes\n")
	expect.Equal(t, "counts of a reversal given twice", countsOf(reversed), counts{corrected: 1, unchanged: 1})
	expect.Equal(t, "notes", len(reversed.Notes), 0)
	expect.Equal(t, "balance", app.Balance(c), -500)
}

func TestPaymentFilesThatOverlapDoubleNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddHome(0, "2026-11-01")
	const header, row = "paid_on,amount,customer_number,reversed\n", "2026-12-01,1000,T0,"

	app.Import("payments", header+row+"\n"+row+"\n")
	app.Import("payments", header+row+"\n"+row+"\n2026-12-02,50,T0,\n2026-12-02,7,nobody,\n")
	app.Import("payments", header+row+"yes\n")

	app.Check()
	expect.Equal(t, "balance", app.Balance(c), -1050)
}
