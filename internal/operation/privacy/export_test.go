package privacy_test

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/operation/privacy"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// exported returns each file of a customer's archive, by name.
func exported(app *testapp.App, c *contracts.Contract) map[string]string {
	app.T.Helper()
	var out bytes.Buffer
	testapp.Must(app.T, privacy.Export(app.Op().As(testapp.AsHolder(c)), &out))
	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	testapp.Must(app.T, err)
	files := map[string]string{}
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		testapp.Must(app.T, err)
		files[file.Name] = string(content)
	}
	return files
}

func TestAnExportHoldsTheCustomersOwnDataAndNothingOfStaffs(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Debit))
	neighbour := app.AddSite(testapp.Site{})
	app.Do(c.CustomerID, func(op *usecase.Op) error { return customers.AddNote(op, "zzstaff") })
	testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (*requests.Request, error) {
		return requests.Enquire(op, "", "", "件名", "zzasked")
	})

	files := exported(app, c)

	expect.Contains(t, "account.json", files["account.json"], c.SupplyPoint, bill.Number, "zzasked")
	expect.Lacks(t, "account.json", files["account.json"],
		neighbour.SupplyPoint, "zzstaff", testapp.SampleAccount().Number)
	expect.Contains(t, "readings.csv", files["readings.csv"], "2027-02-28")
}

func TestOnlyThoseWhoMayChangeAnAccountExportIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	export := func(actor access.Actor) error { return privacy.Export(app.Op().As(actor), io.Discard) }
	visitor := access.Actor{Kind: access.Visitor, CustomerID: c.CustomerID}

	expect.Refused(t, "a visitor", export(visitor), fault.KindNotFound)
	expect.Refused(t, "a read-only member", export(testapp.AsReader(c)), fault.KindForbidden)
	expect.Allowed(t, "the customer", export(testapp.AsHolder(c)))
	expect.Allowed(t, "support", export(testapp.AsStaff(access.Support, c)))
}
