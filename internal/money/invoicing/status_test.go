package invoicing_test

import (
	"testing"

	"mypage/internal/money/invoicing"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestABillsStateFollowsWhatIsLeftOfIt(t *testing.T) {
	t.Parallel()
	due := testapp.Date("2027-03-31")
	for _, test := range []struct {
		name string
		bill db.Bill
		late bool
		want invoicing.Status
	}{
		{name: "untouched on its due date", bill: db.Bill{Total: 100, Outstanding: 100}, want: invoicing.Open},
		{name: "the day after", bill: db.Bill{Total: 100, Outstanding: 100}, late: true, want: invoicing.Overdue},
		{name: "a yen paid", bill: db.Bill{Total: 100, Outstanding: 99}, want: invoicing.PartPaid},
		{name: "paid", bill: db.Bill{Total: 100}, late: true, want: invoicing.Settled},
		{name: "for nothing", want: invoicing.NothingToPay},
		{name: "only a shortfall", bill: db.Bill{Carried: 1, Outstanding: 1}, want: invoicing.Open},
		{name: "its last yen forgiven", bill: db.Bill{Total: 100, WrittenOff: 1}, want: invoicing.WrittenOff},
		{
			name: "part forgiven",
			bill: db.Bill{Total: 100, Outstanding: 99, WrittenOff: 1},
			want: invoicing.PartWrittenOff,
		},
		{
			name: "and the rest late",
			bill: db.Bill{Total: 100, Outstanding: 99, WrittenOff: 1},
			late: true,
			want: invoicing.Overdue,
		},
		{name: "void", bill: db.Bill{Total: 100, VoidedOn: due}, want: invoicing.Void},
	} {
		test.bill.DueOn = due
		test.bill.Collector = db.ByCustomer
		today := due
		if test.late {
			today++
		}
		expect.Equal(t, test.name, invoicing.StatusOf(test.bill, today), test.want)
	}
}

func TestOnlyAMonthlyBillThatIsNotVoidIsInForce(t *testing.T) {
	t.Parallel()
	expect.Equal(t, "monthly", invoicing.InForce(db.Bill{Kind: invoicing.KindMonthly}), true)
	expect.Equal(t, "one-off", invoicing.InForce(db.Bill{Kind: invoicing.KindOneOff}), false)
	expect.Equal(t, "void", invoicing.InForce(db.Bill{Kind: invoicing.KindMonthly, VoidedOn: february.To}), false)
}
