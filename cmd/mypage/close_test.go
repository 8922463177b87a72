package main

import (
	"path/filepath"
	"testing"

	"mypage/internal/demo"
	"mypage/internal/testapp/expect"
)

func TestCloseKeepsAMonthsExportAsItIs(t *testing.T) {
	t.Parallel()
	dir := released(t, "schema-11")
	export := func(month string) (report, warning string) {
		report, warning, _ = runWith(t, "", "export", "month-end", "--month", month, "--data", dir)
		return report, warning
	}
	before, warning := export("2026-11")
	expect.Contains(t, "an open month", warning, "may change")
	mustFail(t, exitFailed, "not over", "close", "--month", "2026-12", "--data", dir)
	mustFail(t, exitFailed, "has no database", "close", "--month", "2026-11", "--data", t.TempDir())

	mustFail(t, 0, "posted on 2026-12-01", "close", "--month", "2026-11", "--data", dir)
	mustFail(t, 0, "closed already", "close", "--month", "2026-10", "--data", dir)
	const payments = "paid_on,amount,customer_number\n2026-11-28,1234,D0001\n2026-10-02,55,\n"
	late := write(t, dir, "payments.csv", []byte(payments))
	mustRun(t, "import", "payments", late, "--data", dir)

	after, warning := export("2026-11")
	expect.Equal(t, "November", after+warning, before)
	december, _ := export("2026-12")
	expect.Contains(t, "December", december, "入金,-1234", "（残高の外）,5055")
	mustRun(t, "check", "--data", dir)
}

func TestDebitRequestRefusesAPastDayAndWarnsOfLateOnes(t *testing.T) {
	t.Parallel()
	dir := released(t, "schema-11")
	write(t, dir, "mypage.toml", []byte(demo.SettingsFile))
	request := []string{"debit", "request", "--data", dir, "--out", filepath.Join(dir, "request.txt"), "--on"}
	mustFail(t, exitFailed, "has passed", append(request, "2026-12-18")...)
	// Of the demo's eight bills above low voltage, all but the snow plan's are due on 23 December.
	mustFail(t, 0, "warning: 7 bill(s) will be collected after their due date", append(request, "2026-12-25")...)

	paid := write(t, dir, "payments.csv", []byte("paid_on,amount,customer_number\n2026-12-20,1,D0001\n"))
	mustFail(t, 0, "1 bill(s) are paid while their debit is at the bank",
		"import", "payments", paid, "--dry-run", "--data", dir)
}
