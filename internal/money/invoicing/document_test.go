package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/zengin"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func present(app *testapp.App, bill db.Bill) *invoicing.Document {
	app.T.Helper()
	inv, err := invoicing.Load(app.Op(), app.Now(bill))
	testapp.Must(app.T, err)
	doc, err := invoicing.Present(app.Op(), inv)
	testapp.Must(app.T, err)
	return doc
}

var february = billing.NewMonth(2027, 2).Span()

func TestALoweredBillNamesItsOriginalAndHasNoDueDateOncePaid(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	app.SetDay("2027-03-10")

	lowered := app.CorrectTo(c, bill, 300)

	expect.List(t, "returns", present(app, lowered).Returns, invoicing.Return{
		Number: bill.Number,
		What:   invoicing.Title(bill),
		Days:   february,
		On:     app.Today(),
		Yen:    bill.Total - lowered.Total,
		Tax:    bill.Tax - lowered.Tax,
	})
	expect.Equal(t, "due dates while it is unpaid", len(present(app, lowered).DueDates()), 1)
	app.Pay(lowered, lowered.Total)
	expect.Equal(t, "due dates once it is paid", len(present(app, lowered).DueDates()), 0)
	expect.List(t, "returns on the bill that it replaced", present(app, bill).Returns)
}

func TestARaisedOrPlainBillReturnsNothing(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	expect.List(t, "plain", present(app, bill).Returns)
	raised := app.CorrectTo(c, bill, 500)
	app.Pay(raised, raised.Total)
	expect.List(t, "raised", present(app, raised).Returns)
	expect.Equal(t, "its due dates", len(present(app, raised).DueDates()), 2)
}

func TestTakingBackAnUntaxedChargeReturnsNoTax(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	raise(app, c, billing.LineDamage, 500)
	app.BillOnTime(c, "2027-03")
	app.Do(c.CustomerID, cancelling(c, 1))
	expect.List(t, "returns", present(app, app.Bill(c, "2027-03").Bill).Returns)
}

func TestReturnedWorksNameTheBillThatChargedThem(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Works(billing.Slip))
	works := raise(app, c, billing.LineConstruction, 110_000)
	raise(app, c, billing.LineDamage, 500)
	app.BillOnTime(c, "2027-03")

	back := raise(app, c, billing.LineConstruction, -2200)

	doc := present(app, back)
	expect.List(t, "returns", doc.Returns, invoicing.Return{
		Number: works.Number,
		What:   display.LineKind(billing.LineConstruction),
		Days:   billing.Span{From: works.IssuedOn, To: works.IssuedOn},
		On:     app.Today(),
		Yen:    2200,
		Tax:    200,
	})
	expect.Equal(t, "due dates", len(doc.DueDates()), 0)
	expect.List(t, "returns on the works' own invoice", present(app, works).Returns)
}

func TestCoolingOffReturnsAllOfABill(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.Contract.Channel = string(billing.ChannelDoor)
	app, c, bill := testapp.FirstBill(t, site)
	app.SetDay("2027-03-10")

	coolOff(app, c)

	expect.List(t, "returns", present(app, bill).Returns, invoicing.Return{
		Number: bill.Number,
		What:   invoicing.Title(bill),
		Days:   february,
		On:     app.Today(),
		Yen:    bill.Total,
		Tax:    bill.Tax,
	})
	damages := testapp.ErrorOf(raising(c, invoicing.OneOff{Kind: billing.LineDamage, Yen: 1}))
	err := app.Act(testapp.AsStaff(access.Billing, c), damages)
	expect.Refused(t, "a charge afterwards", err, fault.KindConflict, "cooled off")
}

func TestCoolingOffKeepsAShortfallThatItsBillCarried(t *testing.T) {
	app, first, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	p := app.Pay(bill, bill.Total+900)
	app.Refund(first)
	app.Reverse(p)
	site := testapp.Home(billing.Slip)
	site.HeldWith = first
	site.Contract.Channel = string(billing.ChannelDoor)
	second, carrier := app.Billed(site)
	expect.Equal(t, "carried", carrier.Carried, 900)

	coolOff(app, second)

	expect.Equal(t, "shortfall", app.Account(first).Shortfall, 900)
}

func TestTheReckoningLeadsFromTheTotalToWhatIsLeft(t *testing.T) {
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	expect.List(t, "untouched", invoicing.Reckoning(bill))
	app.Pay(bill, 1000)
	app.WriteOff(bill, 300)

	var got []string
	for _, item := range invoicing.Reckoning(app.Now(bill)) {
		got = append(got, fmt.Sprint(item.Label.EN, " ", item.Yen))
	}

	expect.List(t, "items", got, "Paid, or met from credit -1000", "Written off -300")
}

func TestThereIsNoSlipForWhatIsPaidOrAtTheBank(t *testing.T) {
	app, _, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	expect.Allowed(t, "before the request", present(app, bill).CheckSlip())
	batch := app.RequestDebits("2027-03-25")
	expect.Refused(t, "at the bank", present(app, bill).CheckSlip(), fault.KindConflict, "pay twice")
	app.BankAnswers(batch, zengin.Collected)
	expect.Refused(t, "paid", present(app, bill).CheckSlip(), fault.KindConflict, "nothing to pay")
}

func TestAPaidCorrectionForTheSameAmountKeepsItsDueDate(t *testing.T) {
	t.Parallel()
	paid := &invoicing.Invoice{Bill: db.Bill{Total: 100, DueOn: testapp.Date("2027-03-31")}}
	doc := invoicing.Document{Invoice: paid, Replaced: paid}
	expect.Equal(t, "dues", testapp.Dues(doc.DueDates()), "100 on 2027-03-31")
}

func TestASlipGoesWithTheWholeInvoiceOnlyAboveLowVoltage(t *testing.T) {
	t.Parallel()
	for class, want := range map[billing.Class]bool{billing.Low: false, billing.High: true} {
		doc := invoicing.Document{Invoice: &invoicing.Invoice{Priced: billing.Bill{Class: class}}}
		expect.Equal(t, fmt.Sprint(class), doc.SlipGoesWithInvoice(), want)
	}
}

func TestReturnedWorksThatNoBillChargedNameTheirOwnDay(t *testing.T) {
	app, c, _ := testapp.FirstBill(t, testapp.Home(billing.Slip))
	raise(app, c, billing.LineDamage, 500)
	raise(app, c, billing.LineConstruction, -2200)

	march := app.BillOnTime(c, "2027-03").Bill

	expect.List(t, "returns", present(app, march).Returns, invoicing.Return{
		What: display.LineKind(billing.LineConstruction),
		Days: span("2027-03-03", "2027-03-03"),
		On:   march.IssuedOn,
		Yen:  2200,
		Tax:  200,
	})
	expect.List(t, "returns on a later invoice", present(app, invoiceDamages(app, c)).Returns)
}

func TestCancellingAnUntaxedInvoiceReturnsNoTax(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	damages := invoiceDamages(app, c)

	testapp.MustCall(app, access.Operator(), func(op *usecase.Op) (int64, error) { return invoicing.VoidAll(op, c) })

	expect.List(t, "returns", present(app, damages).Returns)
	expect.List(t, "its reckoning", invoicing.Reckoning(app.Now(damages)))
}
