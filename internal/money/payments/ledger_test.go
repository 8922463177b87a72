package payments_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/operation/accounting"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/lang"
	"mypage/store/db"
)

// TestNoYenIsEverLost keeps its own count of what is owed through random bills, payments, reversals, corrections and refunds.
func TestNoYenIsEverLost(t *testing.T) {
	t.Parallel()
	for seed := range uint64(6) {
		app, random := testapp.New(t), rand.New(rand.NewPCG(seed, 1))
		c, month := app.AddHome(0, "2026-01-01"), billing.NewMonth(2026, 1)
		var standing []db.Payment
		var refunded int64
		meter := func(m billing.Month) {
			app.Meter(c, m.First().String(), m.Last().String(), billing.Wh(random.IntN(400)))
		}
		for range 40 {
			switch act := random.IntN(6); {
			case act == 0 && month < billing.NewMonth(2026, 12):
				meter(month)
				app.Run(month.String())
				month++
			case act == 1 && len(standing) > 0:
				i := random.IntN(len(standing))
				app.Do(0, func(op *usecase.Op) error { return payments.Reverse(op, standing[i].ID, "test") })
				standing = slices.Delete(standing, i, i+1)
			case act == 2 && month > billing.NewMonth(2026, 1):
				m := month - 1 - billing.Month(random.IntN(int(month.OfYear())-1))
				meter(m)
				bill := app.Bill(c, m.String()).Bill
				app.Do(0, func(op *usecase.Op) error {
					_, err := invoicing.Correct(op, bill, lang.Same("test"))
					return err
				})
			case act == 3 && app.Balance(c) < 0:
				refunded -= app.Balance(c)
				app.Do(c.CustomerID, func(op *usecase.Op) error {
					_, err := payments.RequestRefund(op, contracts.BankAccount{Number: "1234567"})
					return err
				})
			case act > 3:
				app.Do(0, func(op *usecase.Op) error {
					p, err := payments.Record(op, payments.Incoming{Amount: 1 + random.Int64N(9000), PaidOn: op.Today, CustomerNumber: "T0"})
					standing = append(standing, p)
					return err
				})
			}
			bills, err := invoicing.Monthly(app.Op(), c)
			want, outstanding := refunded, int64(0)
			for _, b := range bills {
				want, outstanding = want+b.Total, outstanding+b.Outstanding
			}
			for _, p := range standing {
				want -= p.Amount
			}
			if got := app.Balance(c); err != nil || got != want || refunded == 0 && outstanding != max(0, want) {
				t.Fatalf("seed %d: balance %d, outstanding %d, want %d (%v)", seed, got, outstanding, want, err)
			}
		}
		report, err := accounting.Report(app.Op(), app.Today().Month())
		if app.Check(); err != nil || !report.Agrees {
			t.Errorf("seed %d: %+v, %v", seed, report, err)
		}
	}
}
