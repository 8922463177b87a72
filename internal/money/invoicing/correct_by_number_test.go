package invoicing_test

import (
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestABillIsCorrectedByNumberOnlyOnItsOwnAccountAndOnlyIfItChanges(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Slip))
	clerk := testapp.AsStaff(access.Billing, c)
	correcting := func(op *usecase.Op) (invoicing.Correction, error) {
		return invoicing.CorrectByNumber(op, bill.Number, lang.Same("検針値の訂正"))
	}
	expect.Refused(t, "with nothing changed", app.Preview(clerk, testapp.ErrorOf(correcting)), fault.KindConflict)
	app.MeterMonth(c, "2027-02", 500)
	elsewhere := clerk
	elsewhere.CustomerID++
	expect.Refused(t, "on another account", app.Preview(elsewhere, testapp.ErrorOf(correcting)), fault.KindNotFound)

	made := testapp.MustCall(app, clerk, correcting)

	expect.Equal(t, "the old bill", made.Old.Number, bill.Number)
	expect.Equal(t, "kWh, at 24 a day for 28 days", made.New.Kwh, 672)
}
