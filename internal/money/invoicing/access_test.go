package invoicing_test

import (
	"io"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestOnlyBillingStaffIssueChangeOrListBills(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.ExpectForbiddenBelow(access.Billing, c, testapp.Acts{
		"correcting":          testapp.ErrorOf(correction(bill)),
		"raising a charge":    testapp.ErrorOf(raising(c, invoicing.OneOff{Kind: billing.LineDamage, Yen: 1})),
		"cancelling a charge": cancelling(c, 1),
		"exporting": func(op *usecase.Op) error {
			return invoicing.Export(op, bill.Month, io.Discard, table.Plain)
		},
		"listing unbilled months": func(op *usecase.Op) error {
			return invoicing.EachCoverage(op, func(invoicing.Coverage) error { return nil })
		},
		"counting them": testapp.ErrorOf(invoicing.ListUnbilled),
		"correcting by number": func(op *usecase.Op) error {
			_, err := invoicing.CorrectByNumber(op, "none", lang.Text{})
			return err
		},
		"a bill run": func(op *usecase.Op) error {
			run := invoicing.Run{Month: bill.Month, On: op.Today, DryRun: true}
			_, err := run.Do(t.Context(), app.App, op.Actor)
			return err
		},
	})
}

func TestABillIsSeenOnlyWithinItsAccount(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	read := func(op *usecase.Op) error {
		_, err := invoicing.Own(op, bill.Number)
		return err
	}

	expect.Refused(t, "a visitor", app.Preview(testapp.AsVisitor(), read), fault.KindNotFound)
	expect.Refused(t, "another customer", app.Preview(testapp.AsAnotherCustomer(c), read), fault.KindNotFound)
	expect.Allowed(t, "a read-only member", app.Preview(testapp.AsReader(c), read))
	expect.Allowed(t, "support", app.Preview(testapp.AsStaff(access.Support, c), read))

	signedOut := access.Actor{Kind: access.Visitor, CustomerID: c.CustomerID}
	expect.Refused(t, "a visitor who names the account", app.Preview(signedOut, read), fault.KindNotFound)
}

func TestBillsAreListedOnlyWithinTheirAccount(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectHiddenFromOthers(c, testapp.Acts{
		"the latest": func(op *usecase.Op) error {
			_, err := invoicing.LatestOf(op, c.CustomerID)
			return err
		},
		"the years": func(op *usecase.Op) error {
			_, err := invoicing.BilledYears(op, c.CustomerID)
			return err
		},
		"one year": func(op *usecase.Op) error {
			_, err := invoicing.OfYear(op, c.CustomerID, 2027)
			return err
		},
	})
}

func TestOnlyStaffPreviewARebilling(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	app.ExpectForbiddenBelow(access.Support, c, testapp.Acts{
		"previewing": func(op *usecase.Op) error {
			_, err := invoicing.Rebillings(op, nil)
			return err
		},
	})
}
