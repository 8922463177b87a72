package invoicing_test

import (
	"testing"

	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAReceiptIsInPartUntilTheCarriedShortfallIsPaidToo(t *testing.T) {
	invoice := &invoicing.Invoice{Bill: db.Bill{Total: 5000, Carried: 300}}
	today := testapp.Date("2027-03-10")

	short := invoice.PrintedReceipt([]invoicing.Paid{{Yen: 5000}, {Yen: 299}}, today)
	whole := invoice.PrintedReceipt([]invoicing.Paid{{Yen: 5000}, {Yen: 300}}, today)

	expect.Equal(t, "received", short.Received, 5299)
	expect.Equal(t, "in part, a yen short", short.InPart, true)
	expect.Equal(t, "in part, when all is paid", whole.InPart, false)
}
