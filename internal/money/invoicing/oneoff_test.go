package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func raising(c *contracts.Contract, o invoicing.OneOff) func(*usecase.Op) (db.Bill, error) {
	return func(op *usecase.Op) (db.Bill, error) { return invoicing.Raise(op, c.ID, o) }
}

// raise returns the invoice, if the charge gets one at once.
func raise(app *testapp.App, c *contracts.Contract, kind billing.LineKind, yen int64) db.Bill {
	app.T.Helper()
	charge := invoicing.OneOff{Kind: kind, Yen: yen, AppliedOn: app.Today()}
	return testapp.MustCall(app, testapp.AsStaff(access.Billing, c), raising(c, charge))
}

func cancelling(c *contracts.Contract, chargeID int64) func(*usecase.Op) error {
	return func(op *usecase.Op) error { return invoicing.CancelCharge(op, c.ID, chargeID, "取り違え") }
}

func TestLowVoltageChargesGoOnceOnTheNextBill(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	other := app.AddSite(testapp.Home(billing.Slip))
	damages := testapp.ErrorOf(raising(c, invoicing.OneOff{Kind: billing.LineDamage, Yen: 1}))
	app.ExpectOnlyRole("raising", access.Billing, c, damages)

	expect.Equal(t, "an invoice at once", raise(app, c, billing.LineConstruction, 11_000).ID, 0)
	raise(app, c, billing.LinePenalty, 1000)

	app.MeterMonth(other, "2027-03", testapp.UsualLoad)
	march := app.BillOnTime(c, "2027-03").Priced
	expect.List(t, "works inside the tax, and three times the evaded amount outside",
		[]int64{march.TaxedExtras, march.UntaxedExtras}, 11_000, 3000)
	expect.Equal(t, "on a neighbour's bill", len(app.Bill(other, "2027-03").Inputs.Extras), 0)
	expect.Equal(t, "on the bill after", len(app.BillOnTime(c, "2027-04").Inputs.Extras), 0)
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "charge.raise"), 2)
}

func TestHighVoltageWorksAreInvoicedBeforeTheyStart(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.SetDay("2027-03-05")

	works := raise(app, c, billing.LineConstruction, 110_000)

	expect.List(t, "total and tax", []int64{works.Total, works.Tax}, 110_000, 10_000)
	expect.Date(t, "due", works.DueOn, "2027-03-25")
	expect.Equal(t, "title", invoicing.Title(works).EN, "One-off charges, March 2027")
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "bill.one_off"), 1)
	expect.Equal(t, "an invoice for damages", raise(app, c, billing.LineDamage, 500).ID, 0)
	expect.Equal(t, "the month's own bill still comes", app.BillOnTime(c, "2027-03").Priced.UntaxedExtras, 500)
}

func TestAChargeIsInvoicedAtOnceOnlyWhereNoBillWillFollow(t *testing.T) {
	for end, want := range map[string]int64{"2027-03-01": 500, "2027-03-02": 0} {
		t.Run(end, func(t *testing.T) {
			site := testapp.Home(billing.Slip)
			site.End = end
			app, c, _ := testapp.FirstBill(t, site)
			expect.Equal(t, "invoiced", raise(app, c, billing.LineDamage, 500).Total, want)
			app.GoTo("2027-03-04")
			expect.Equal(t, "bills open a day later", len(app.Account(c).Bills), 1+int(want/500))
		})
	}
}

func TestAChargeMustBeOfAKindAndAnAmountThatStaffMayRaise(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	for _, test := range []struct {
		charge  invoicing.OneOff
		invalid string
	}{
		{charge: invoicing.OneOff{Kind: billing.LineDamage, Yen: 1}},
		{charge: invoicing.OneOff{Kind: billing.LineConstruction, Yen: -1}},
		{charge: invoicing.OneOff{Kind: billing.LineConstruction}, invalid: "yen"},
		{charge: invoicing.OneOff{Kind: billing.LineDamage, Yen: -1}, invalid: "yen"},
		{charge: invoicing.OneOff{Kind: billing.LineInterest, Yen: 1}, invalid: "kind"},
		{charge: invoicing.OneOff{Kind: billing.LineWaiver, Yen: 1}, invalid: "kind"},
		{charge: invoicing.OneOff{Kind: billing.LineEnergy, Yen: 1}, invalid: "kind"},
		{charge: invoicing.OneOff{Kind: billing.LineDamage, Yen: 1, Works: billing.WorksRelocation}, invalid: "works"},
		{
			charge:  invoicing.OneOff{Kind: billing.LineConstruction, Yen: 1, Works: billing.WorksTemporary},
			invalid: "works",
		},
		{
			charge:  invoicing.OneOff{Kind: billing.LineConstruction, Yen: 1, Works: billing.WorksSameSize},
			invalid: "works",
		},
	} {
		err := app.Preview(testapp.AsStaff(access.Billing, c), testapp.ErrorOf(raising(c, test.charge)))
		expect.Verdict(t, fmt.Sprintf("%+v", test.charge), err, test.invalid)
	}
}

func TestCancellingAChargeCorrectsTheBillThatHasIt(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	raise(app, c, billing.LineDamage, 500)
	raise(app, c, billing.LineDamage, 70)
	raise(app, c, billing.LineDamage, 3)
	app.ExpectOnlyRole("cancelling", access.Billing, c, cancelling(c, 1))

	app.Do(c.CustomerID, cancelling(c, 1))
	expect.Equal(t, "billed", app.BillOnTime(c, "2027-03").Priced.UntaxedExtras, 73)
	app.Do(c.CustomerID, cancelling(c, 2))
	expect.Equal(t, "corrected", app.Bill(c, "2027-03").Priced.UntaxedExtras, 3)

	expect.Refused(t, "again", app.Try(c.CustomerID, cancelling(c, 2)), fault.KindNotFound)
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "charge.cancel"), 2)
	expect.Contains(t, "where the reason is kept", fmt.Sprint(app.ColumnsHolding("取り違え")), "notes.body")
}

func TestInterestIsNoChargeToCancel(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	payOn(app, "2027-04-02", bill, bill.Total)
	app.BillOnTime(c, "2027-03")
	expect.Refused(t, "cancelling", app.Try(c.CustomerID, cancelling(c, 1)), fault.KindNotFound)
}

func TestABillBelowZeroIsCreditAndTakingItBackIsAShortfall(t *testing.T) {
	app, c, february := testapp.FirstBill(t, testapp.Works(billing.Debit))
	app.RequestDebits("2027-03-23")

	back := raise(app, c, billing.LineConstruction, -2200)

	expect.Equal(t, "state", app.Status(back), invoicing.NothingToPay)
	expect.Equal(t, "it pays what is open", app.Now(february).Outstanding, february.Total-2200)
	expect.Equal(t, "tasks to stop the debit", app.TasksSaying("stop the debit"), 1)
	expect.Contains(t, "its mail", app.InboxOf(c), "Moved to your credit: +¥2,200. There is nothing to pay.")

	app.Do(c.CustomerID, cancelling(c, 1))
	expect.Equal(t, "shortfall", app.Account(c).Shortfall, 2200)
}
