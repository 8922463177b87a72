package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

func correction(bill db.Bill) func(*usecase.Op) (*invoicing.Correction, error) {
	return func(op *usecase.Op) (*invoicing.Correction, error) {
		return invoicing.Correct(op, bill, lang.Same("理由"))
	}
}

func duesOf(bill db.Bill) string { return testapp.Dues(ledger.Dues(bill)) }

func TestACorrectionVoidsABillAndMovesWhatWasPaid(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.Pay(bill, bill.Total)
	app.SetDay("2027-03-10")

	lowered := app.CorrectTo(c, bill, 300)

	expect.Equal(t, "the old bill", app.Status(bill), invoicing.Void)
	expect.Equal(t, "the new one", app.Status(lowered), invoicing.Settled)
	expect.Equal(t, "it replaces", lowered.ReplacesID.ID(), bill.ID)
	expect.Date(t, "issued", lowered.IssuedOn, "2027-03-10")
	expect.Equal(t, "credit", app.Account(c).Credit, bill.Total-lowered.Total)
	expect.Contains(t, "the notice", app.InboxOf(c),
		"We have corrected", "It was "+display.Yen(bill.Total).EN, "There is nothing to pay")
	expect.Equal(t, "audited", app.Audited(c.CustomerID, "bill.correct"), 1)
	again := app.Try(0, testapp.ErrorOf(correction(bill)))
	expect.Refused(t, "correcting the old one again", again, fault.KindConflict, "already void")
}

func TestABillThatPricesTheSameIsNotCorrected(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.ExpectOnlyRole("correcting", access.Billing, c, testapp.ErrorOf(correction(bill)))
	app.SetDay("2027-05-10")
	expect.Equal(t, "a correction", testapp.MustCall(app, access.Operator(), correction(bill)), nil)
}

func TestAnIncreaseFallsDueAsABillOfThatDayWould(t *testing.T) {
	for plan, want := range map[string][2]string{
		"lv-standard-b": {"2027-03-31", "2027-06-30"},
		"hv-business":   {"2027-03-23", "2027-05-31"}, // 20 days after 10 May is a Sunday
	} {
		t.Run(plan, func(t *testing.T) {
			app, c, bill := testapp.FirstBill(t, testapp.Site{Plan: plan, Start: "2027-02-01"})
			app.SetDay("2027-05-10")

			raised := app.CorrectTo(c, bill, 500)

			expect.Equal(t, "dues", duesOf(raised),
				fmt.Sprintf("%d on %s, %d on %s", bill.Total, want[0], raised.Total-bill.Total, want[1]))
			expect.Equal(t, "what was owed is still late", ledger.LateDues(raised, app.Today()).Total(), bill.Total)
		})
	}
}

func TestACorrectionKeepsTheFeesOfItsBill(t *testing.T) {
	app, c, byDebit := testapp.FirstBill(t, testapp.Home(billing.Debit))
	app.ChooseSlips(c)
	setPaper(app, c, withPaper)
	bySlip := app.BillOnTime(c, "2027-03").Bill
	testapp.Must(t, app.Decide(app.RegisterAccount(c), decisions.Approve, ""))
	setPaper(app, c, withoutPaper)

	app.CorrectTo(c, byDebit, 300)
	app.CorrectTo(c, bySlip, 300)

	expect.List(t, "fees", []int64{app.Bill(c, "2027-02").Priced.Fees, app.Bill(c, "2027-03").Priced.Fees}, 0, 530)
}

// relieve grants measures for a disaster on 10 February 2027.
func relieve(app *testapp.App, c *contracts.Contract, ask relief.Ask) *requests.Request {
	app.T.Helper()
	clerk := testapp.AsStaff(access.Billing, c)
	r := testapp.MustCall(app, clerk, func(op *usecase.Op) (r *requests.Request, err error) {
		day := testapp.Date("2027-02-10")
		ask.ContractID = c.ID
		disaster := db.Disaster{Name: "架空", Kind: relief.Severe, OccurredOn: day, NoticeOn: day}
		ask.DisasterID, err = relief.Declare(op, disaster, nil)
		if err != nil {
			return nil, err
		}
		return relief.Apply(op, ask)
	})
	testapp.Must(app.T, app.Decide(r, decisions.Approve, ""))
	return r
}

func TestRevokedReliefMakesNothingOverdue(t *testing.T) {
	app, c, first := testapp.FirstBill(t, testapp.Works(billing.Slip))
	unusable := billing.Unusable{Size: 100, Until: testapp.Date("2027-02-28")}
	r := relieve(app, c, relief.Ask{Defer: true, Unusable: unusable})
	relieved := app.Bill(c, "2027-02").Bill
	app.SetDay("2027-04-20")

	testapp.Must(t, app.Decide(r, decisions.Revoke, "要件を満たさない"))

	revoked := app.Bill(c, "2027-02").Bill
	expect.Equal(t, "dues", duesOf(revoked),
		fmt.Sprintf("%d on 2027-04-23, %d on 2027-05-10", relieved.Total, first.Total-relieved.Total))
	expect.Equal(t, "state", app.Status(revoked), invoicing.Open)
	app.Pay(revoked, revoked.Total)
	expect.Equal(t, "interest", app.BillOnTime(c, "2027-04").Priced.UntaxedExtras, 0)
}

func TestReliefDoesNotReviveAWriteOff(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.WriteOff(bill, bill.Total)

	unusable := billing.Unusable{Size: 30, Until: testapp.Date("2027-02-28")}
	r := relieve(app, c, relief.Ask{Defer: true, Unusable: unusable})
	expect.Equal(t, "granted", app.Status(app.Bill(c, "2027-02").Bill), invoicing.WrittenOff)

	testapp.Must(t, app.Decide(r, decisions.Revoke, "要件を満たさない"))
	expect.Equal(t, "revoked", app.Status(app.Bill(c, "2027-02").Bill), invoicing.WrittenOff)
}

func TestADeferredBillIsLeftOutOfDebitsUntilAWeekBefore(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Debit))
	relieve(app, c, relief.Ask{Defer: true})
	expect.Contains(t, "remarks", fmt.Sprint(app.Bill(c, "2027-02").Remarks()),
		"moved the due date by a month", "This corrects bill 202702-0000001")
	expect.Equal(t, "eight days before 30 April", app.RequestDebits("2027-04-22").Bills, 0)
	expect.Equal(t, "seven", app.RequestDebits("2027-04-23").Bills, 1)
}
