package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestBillsAreListedByCalendarYearAndVoidOnesAreNotArchived(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{Start: "2026-12-01"})
	app.BillOnTime(c, "2026-12")
	january := app.BillOnTime(c, "2027-01")
	corrected := app.CorrectTo(c, app.BillOnTime(c, "2027-02").Bill, 500)
	op := app.Op().As(testapp.AsReader(c))
	var archived []string
	archive := func(inv *invoicing.Invoice) error {
		archived = append(archived, inv.Number)
		return nil
	}

	years, err := invoicing.BilledYears(op, c.CustomerID)
	testapp.Must(t, err)
	listed, err := invoicing.OfYear(op, c.CustomerID, 2027)
	testapp.Must(t, err, invoicing.EachOfYear(op, c.CustomerID, 2027, archive))

	expect.Equal(t, "years", fmt.Sprint(years), "[2027-02 2026-12]")
	expect.Equal(t, "listed, with the void one", len(listed), 3)
	expect.List(t, "archived", archived, corrected.Number, january.Number)
	expect.Refused(t, "a year with none", invoicing.EachOfYear(op, c.CustomerID, 2025, archive), fault.KindNotFound)
}
