package dossier_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/operation/dossier"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
	"mypage/store/db"
)

func gathering(app *testapp.App, c *contracts.Contract) func(*usecase.Op) (dossier.Dossier, error) {
	customer := app.CustomerOf(c)
	return func(op *usecase.Op) (dossier.Dossier, error) { return dossier.Of(op, customer) }
}

func dossierFor(app *testapp.App, role access.Role, c *contracts.Contract) dossier.Dossier {
	app.T.Helper()
	return testapp.MustCall(app, testapp.AsStaff(role, c), gathering(app, c))
}

func TestOnlyStaffSeeADossierAndOnlyAdministratorsTheLogBehindIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	for range 11 {
		app.Do(0, func(op *usecase.Op) error { return op.Audit("test", c.CustomerID, lang.Same("done")) })
	}

	app.ExpectOnlyRole("the dossier", access.Support, c, testapp.ErrorOf(gathering(app, c)))
	expect.Equal(t, "lines of history", len(dossierFor(app, access.Support, c).History), 10)
	expect.Equal(t, "the log, for billing", dossierFor(app, access.Billing, c).MaySeeAuditLog, false)
	expect.Equal(t, "the log, for an administrator", dossierFor(app, access.Admin, c).MaySeeAuditLog, true)
}

func TestAHolderCanBeInvitedUntilTheyHaveTheirOwnSignIn(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	join := func(email, level string) {
		testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (db.User, error) {
			return auth.Join(op, c.CustomerID, email, level, "a hash")
		})
	}

	join("relative@example.com", auth.AccessFull)
	expect.Equal(t, "once a relative has joined", dossierFor(app, access.Support, c).CanInvite, true)

	join(app.CustomerOf(c).Email, auth.AccessOwner)
	expect.Equal(t, "once the holder has", dossierFor(app, access.Support, c).CanInvite, false)
}

func TestOnlyBillingIsOfferedToChangeABillAndOnlyOneThatStands(t *testing.T) {
	app, c, first := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(app.CorrectTo(c, first, 500), 100)
	// In the order: correct, write off, undo the write-off.
	offered := func(b dossier.Bill) []bool { return []bool{b.CanCorrect, b.CanWriteOff, b.CanUndoWriteOff} }

	forBilling := dossierFor(app, access.Billing, c).Bills
	forSupport := dossierFor(app, access.Support, c).Bills

	expect.Equal(t, "the bill in force", offered(forBilling[0]), []bool{true, true, true})
	expect.Equal(t, "the void bill", offered(forBilling[1]), []bool{false, false, false})
	expect.Equal(t, "the bill in force, for support", offered(forSupport[0]), []bool{false, false, false})
}

func TestOnlyBillingIsOfferedToReverseAPaymentAndOnlyOnce(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Reverse(app.Pay(bill, 100))
	app.Pay(bill, 200)

	forBilling := dossierFor(app, access.Billing, c).Payments

	expect.Equal(t, "the payment that stands", forBilling[0].CanReverse, true)
	expect.Equal(t, "the reversed payment", forBilling[1].CanReverse, false)
	expect.Equal(t, "for support", dossierFor(app, access.Support, c).Payments[0].CanReverse, false)
}
