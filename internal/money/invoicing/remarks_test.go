package invoicing_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestABillRemarksOnlyOnWhatIsUnusualAboutIt(t *testing.T) {
	t.Parallel()
	dues := billing.Dues{{Yen: 100, On: testapp.Date("2027-05-31")}}
	for want, inv := range map[string]invoicing.Invoice{
		"This corrects bill 202702-0000001": {
			Bill:   db.Bill{ReplacesID: 1, Dues: dues},
			Inputs: invoicing.Inputs{Origin: "202702-0000001"},
		},
		"moved the due date by a month": {Bill: db.Bill{Deferred: true}},
		"We issued this bill late":      {Bill: db.Bill{Dues: dues}},
		"The shortfall is money":        {Bill: db.Bill{Carried: 1}},
		"values agreed with you":        {Inputs: invoicing.Inputs{AgreedDays: []billing.Date{february.To}}},
		"made-up figures":               {Inputs: invoicing.Inputs{SamplePrices: true}},
	} {
		expect.Equal(t, "remarks with "+want, len(inv.Remarks()), 1)
		expect.Contains(t, "the remark", fmt.Sprint(inv.Remarks()), want)
	}
	expect.List(t, "a plain bill's", new(invoicing.Invoice).Remarks())
}
