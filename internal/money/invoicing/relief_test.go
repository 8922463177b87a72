package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/operation/imports"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestReliefReachesOnlyItsOwnContract(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	relieved := app.AddSite(testapp.Home(billing.Slip))
	other := app.AddSite(testapp.Site{Start: "2027-02-01", HeldWith: relieved})
	app.SetDay("2027-02-20")
	relieve(app, relieved, relief.Ask{Defer: true})
	app.MeterMonth(other, "2027-02", testapp.UsualLoad)

	expect.Date(t, "the relieved site", app.BillOnTime(relieved, "2027-02").DueOn, "2027-04-30")
	expect.Date(t, "the customer's other", app.Bill(other, "2027-02").DueOn, "2027-03-31")
}

func TestOneGathererFindsReliefInAnyOrderOfContracts(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2027-02-20")
	first, second := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{})
	relieve(app, first, relief.Ask{Defer: true})
	relieve(app, second, relief.Ask{Defer: true})
	g := gatherer(app)

	for _, c := range []*contracts.Contract{second, first, second} {
		in, err := g.Expected(c, monthOf("2027-02"), app.Today())
		testapp.Must(t, err)
		expect.List(t, "reliefs", in.Reliefs, billing.Relief{On: testapp.Date("2027-02-10"), Defer: true})
	}
}

func TestReliefReachesPeriodsThatBeginByTheEndOfTheSixthMonth(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2027-02-20")
	usual := app.AddSite(testapp.Site{})
	readEarly := app.AddSite(testapp.Site{Contract: db.Contract{MovedReadings: "2027-08-31"}})
	relieve(app, usual, relief.Ask{NoUse: true})
	relieve(app, readEarly, relief.Ask{NoUse: true})

	expect.Equal(t, "from 31 August", len(inputsOf(app, readEarly, "2027-09").Reliefs), 1)
	expect.Equal(t, "from 1 September", len(inputsOf(app, usual, "2027-09").Reliefs), 0)
}

func TestAnUnusedRunIsFollowedFromTheDisasterIntoTheNextBill(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Meter(c, "2027-02-10", "2027-03-05", 0)
	app.Meter(c, "2027-03-06", "2027-03-31", testapp.UsualLoad)
	relieve(app, c, relief.Ask{NoUse: true})
	app.SetDay("2027-04-03")

	app.Run("2027-03")

	for month, want := range map[string]billing.Span{
		"2027-02": span("2027-02-10", "2027-02-28"),
		"2027-03": span("2027-03-01", "2027-03-05"),
	} {
		var discounted []billing.Span
		for _, line := range app.Bill(c, month).Priced.Lines {
			if line.Kind == billing.LineNoUse {
				discounted = append(discounted, line.Days)
			}
		}
		expect.List(t, month, discounted, want)
	}
}

func TestOtherReliefNeedsNoEarlierReadings(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	relieve(app, c, relief.Ask{Defer: true})
	expect.Equal(t, "readings", inputsOf(app, c, "2027-03").ReadingSpan, span("2027-03-01", "2027-03-31"))
}

func TestABillNamesOnlyItsOwnAgreedDays(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Home(billing.Slip))
	app.SetDay("2027-04-03")
	relieve(app, c, relief.Ask{NoUse: true}) // so March's readings reach back into February
	agreed := imports.Agreement{Span: span("2027-02-28", "2027-03-02"), Total: 30_000, Reason: "計器の故障"}
	testapp.MustCall(app, testapp.AsStaff(access.Billing, c), func(op *usecase.Op) (int, error) {
		return imports.Agree(op, c.ID, agreed)
	})

	expect.List(t, "days", inputsOf(app, c, "2027-03").AgreedDays,
		testapp.Date("2027-03-01"), testapp.Date("2027-03-02"))
}

// waived reports whether a charge would come to nothing on an invoice. It stores neither.
func waived(app *testapp.App, c *contracts.Contract, kind billing.LineKind, basis invoicing.Basis) bool {
	app.T.Helper()
	var bill db.Bill
	testapp.Must(app.T, app.Preview(access.Operator(), func(op *usecase.Op) (err error) {
		testapp.Must(app.T, invoicing.AddCharge(op, chargeOf(c, kind, 11_000, basis)))
		bill, err = invoicing.InvoiceNow(op, c)
		return err
	}))
	return bill.Total == 0
}

func worksBasis(works billing.WorksCase, appliedOn string) invoicing.Basis {
	return invoicing.Basis{Works: works, AppliedOn: testapp.Date(appliedOn)}
}

func TestReliefWaivesOnlyTheChargesThatTheDisasterForced(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2027-03-01")
	own := app.AddSite(testapp.Works(billing.Slip))
	other := app.AddSite(testapp.Site{Plan: "hv-business", HeldWith: own})
	relieve(app, own, relief.Ask{Works: true})
	app.SetDay("2027-09-01")
	inTime := invoicing.Basis{Before: testapp.Date("2027-08-31")}
	tooLate := invoicing.Basis{Before: testapp.Date("2027-09-01")}
	relocation := worksBasis(billing.WorksRelocation, "2027-08-31")

	expect.Equal(t, "a settlement", waived(app, own, billing.LineSettlement, inTime), true)
	expect.Equal(t, "a settlement after the sixth month", waived(app, own, billing.LineSettlement, tooLate), false)
	expect.Equal(t, "a settlement at another site", waived(app, other, billing.LineSettlement, inTime), false)
	expect.Equal(t, "a relocation", waived(app, own, billing.LineConstruction, relocation), true)
	expect.Equal(t, "one after the sixth month",
		waived(app, own, billing.LineConstruction, worksBasis(billing.WorksRelocation, "2027-09-01")), false)
	expect.Equal(t, "one at another site", waived(app, other, billing.LineConstruction, relocation), false)
	expect.Equal(t, "works for another site's contract",
		waived(app, other, billing.LineConstruction, worksBasis(billing.WorksSameSize, "2027-08-31")), false)
	expect.Equal(t, "works of no listed case",
		waived(app, own, billing.LineConstruction, worksBasis("", "2027-08-31")), false)
	expect.Equal(t, "damages dated as a settlement", waived(app, own, billing.LineDamage, inTime), false)
	expect.Equal(t, "damages dated as works", waived(app, own, billing.LineDamage, relocation), false)
}

func TestRevokedReliefWaivesNothing(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.SetDay("2027-03-01")
	c := app.AddSite(testapp.Works(billing.Slip))

	testapp.Must(t, app.Decide(relieve(app, c, relief.Ask{Works: true}), decisions.Revoke, "要件を満たさない"))

	expect.Equal(t, "waived",
		waived(app, c, billing.LineConstruction, worksBasis(billing.WorksRelocation, "2027-03-01")), false)
}

func TestASettlementThatStaffRaiseIsWaivedByItsDay(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
	relieve(app, c, relief.Ask{Defer: true})

	raise(app, c, billing.LineSettlement, 11_000)

	expect.List(t, "lines", app.BillOnTime(c, "2027-03").Inputs.Extras,
		billing.Extra{Kind: billing.LineSettlement, Yen: 11_000},
		billing.Extra{Kind: billing.LineWaiver, Yen: -11_000})
}
