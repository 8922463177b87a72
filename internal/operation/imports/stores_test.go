package imports_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/format/formattest"
	"mypage/internal/format/slipcode"
	"mypage/internal/format/storefile"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func barcodeOf(app *testapp.App, bill db.Bill) *slipcode.Code {
	app.T.Helper()
	invoice, err := invoicing.Load(app.Op(), app.Now(bill))
	testapp.Must(app.T, err)
	doc, err := invoicing.Present(app.Op(), invoice)
	testapp.Must(app.T, err)
	return doc.Barcode
}

func TestWhatTheStoresHaveSaidComesToTheSameInAnyOrder(t *testing.T) {
	t.Parallel()
	type row = formattest.StoreRow
	first := row{Kind: "01", Day: "20270330", Time: "1815", Yen: 1000, Made: "20270331"}
	confirmed := row{Kind: "02", Day: "20270330", Time: "1815", Yen: 1000, Made: "20270405"}
	cancelled := row{Kind: "03", Day: "20270330", Time: "1815", Yen: 1000, Made: "20270401"}
	again := row{Kind: "81", Day: "20270330", Time: "1820", Yen: 1000, Made: "20270331"}
	posted := row{Kind: "12", Day: "20270330", Time: "0000", Yen: 1000, Made: "20270402"}
	corrected := row{Kind: "22", Day: "20270330", Time: "0000", Yen: 900, Made: "20270403"}
	confirmedLater := row{Kind: "02", Day: "20270402", Time: "0000", Yen: 1000, Made: "20270405"}
	for name, test := range map[string]struct {
		rows []row
		paid int64
	}{
		"confirmed":                    {rows: []row{first, confirmed}, paid: 1000},
		"confirmed under another day":  {rows: []row{first, confirmedLater}, paid: 1000},
		"reported twice":               {rows: []row{first, first, confirmed}, paid: 1000},
		"cancelled":                    {rows: []row{first, cancelled}, paid: 0},
		"cancelled and rung up again":  {rows: []row{first, cancelled, again}, paid: 1000},
		"cancelled and then confirmed": {rows: []row{first, cancelled, confirmed}, paid: 1000},
		"paid twice":                   {rows: []row{first, again, confirmed}, paid: 2000},
		"at a post office":             {rows: []row{posted}, paid: 1000},
		"there, and corrected":         {rows: []row{posted, corrected}, paid: 900},
	} {
		for _, order := range permutations(test.rows) {
			app := testapp.New(t)
			c, bill := app.Billed(testapp.Home(billing.Slip))
			barcode := barcodeOf(app, bill).Digits()
			app.SetDay("2027-04-06")
			whole := formattest.StoresHeader
			for _, row := range order {
				row.Barcode = barcode
				app.Import("payments", formattest.StoresHeader+row.String())
				whole += row.String()
			}
			overlapping := app.Import("payments", whole+"\n")

			what := fmt.Sprint(name, order)
			expect.Equal(t, what, bill.Total-app.Balance(c), test.paid)
			expect.Equal(t, what+", all again", countsOf(overlapping), counts{unchanged: len(order)})
			app.Check()
		}
	}
}

func permutations[T any](items []T) (all [][]T) {
	if len(items) < 2 {
		return [][]T{items}
	}
	for i, item := range items {
		for _, rest := range permutations(slices.Concat(items[:i], items[i+1:])) {
			all = append(all, append([]T{item}, rest...))
		}
	}
	return all
}

func TestAFirstReportStopsRemindersAndFixesTheDayPaid(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	row := formattest.StoreRow{Kind: "01", Day: "20270331", Barcode: barcodeOf(app, bill).Digits(), Yen: bill.Total}
	app.SetDay("2027-04-01")

	app.Import("payments", formattest.StoresHeader+row.String())
	app.GoTo("2027-04-09")
	row.Kind, row.Day = "02", "20270408"
	app.Import("payments", formattest.StoresHeader+row.String())

	paid, err := app.Op().Q.CustomerPayments(t.Context(), db.Ref(c.CustomerID))
	testapp.Must(t, err)
	expect.Equal(t, "payments", len(paid), 1)
	expect.Date(t, "paid on", paid[0].PaidOn, "2027-03-31")
	expect.Equal(t, "status", app.Status(bill), invoicing.Settled)
	expect.Lacks(t, "the inbox", app.InboxOf(c), "overdue")
}

func TestASlipOfAnotherIssuersIsUnmatchedAndADamagedOneRefused(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	foreign := *barcodeOf(app, bill)
	foreign.Issuer = "912345"
	row := formattest.StoreRow{Kind: "01", Day: "20270303", Barcode: foreign.Digits(), Yen: bill.Total}

	report := app.Import("payments", formattest.StoresHeader+row.String())

	expect.Contains(t, "notes", notesOf(report), "1 payment(s) name no bill")
	expect.Equal(t, "balance", app.Balance(c), bill.Total)
	row.Kind, row.Barcode = "04", strings.Replace(row.Barcode, "912345", "912346", 1)
	expect.Equal(t, "faults", columnsAtFault(app.TryImport("payments", formattest.StoresHeader+row.String())),
		"種別 バーコード情報")
}

func TestABarcodeAsksForWhatIsLeftUpTo300000YenWithAStampFrom50000BeforeTax(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Works(billing.Slip))
	leave := func(yen int64) *slipcode.Code {
		app.Pay(bill, app.Now(bill).Outstanding-yen)
		return barcodeOf(app, bill)
	}

	expect.Equal(t, "above the limit", leave(300_001), nil)
	expect.Equal(t, "at it", leave(300_000).Digits()[:43],
		"91"+"999999"+"00000"+"0002027020000001"+"0"+"999999"+"1"+"300000")
	expect.Equal(t, "55,000 yen, of which 5,000 is tax", leave(55_000).Stamp, true)
	expect.Equal(t, "54,990 yen", leave(54_990).Stamp, false)
	expect.Equal(t, "times reissued, once corrected", barcodeOf(app, app.CorrectTo(c, bill, 500)).Reissued, 1)
	app.Settings.Slip = settings.Slip{}
	expect.Equal(t, "with no codes", barcodeOf(app, app.Bill(c, "2027-02").Bill), nil)
}

func TestOnlyBillingStaffTakeAStoresReport(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	code := *barcodeOf(app, bill)
	cancellation := storefile.Report{Kind: storefile.Cancelled, Code: code, PaidOn: app.Today(), Amount: 1}

	app.ExpectOnlyRole("a report", access.Billing, c, func(op *usecase.Op) error {
		_, err := payments.TakeStoreReport(op, cancellation)
		return err
	})
}

func TestABillThatAPartnerCollectsHasNoBarcode(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.Contract.AssignedTo = "提携社"
	app, _, bill := testapp.FirstBill(t, site)

	expect.Equal(t, "the barcode", barcodeOf(app, bill), nil)
}
