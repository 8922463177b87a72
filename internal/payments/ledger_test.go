package payments_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"mypage/billing"
	"mypage/internal/books"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
	"mypage/internal/payments"
	"mypage/internal/testapp"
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
				app.Do(0, func(op *core.Op) error { return payments.Reverse(op, standing[i].ID, "test") })
				standing = slices.Delete(standing, i, i+1)
			case act == 2 && month > billing.NewMonth(2026, 1):
				m := month - 1 - billing.Month(random.IntN(int(month.OfYear())-1))
				meter(m)
				bill := app.Bill(c, m.String()).Bill
				app.Do(0, func(op *core.Op) error {
					_, err := invoicing.Correct(op, bill, lang.Same("test"))
					return err
				})
			case act == 3 && app.Balance(c) < 0:
				refunded -= app.Balance(c)
				app.Do(c.CustomerID, func(op *core.Op) error {
					_, err := payments.RequestRefund(op, contracts.BankAccount{Number: "1234567"})
					return err
				})
			case act > 3:
				app.Do(0, func(op *core.Op) error {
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
		report, err := books.Report(app.Op(), app.Today().Month())
		if app.Check(); err != nil || !report.Agrees {
			t.Errorf("seed %d: %+v, %v", seed, report, err)
		}
	}
}

func TestLateInterestRidesOnTheNextBill(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	c := app.Of("mill")[0]
	late := app.Bill(c, "2026-11")
	app.GoTo((late.DueOn - 2).String())
	app.GoTo((late.DueOn + 10).String())
	app.GoTo((late.DueOn + 10).String())
	app.Do(0, func(op *core.Op) error {
		_, err := payments.Record(op, payments.Incoming{Amount: late.Total, PaidOn: op.Today, Reference: late.Number})
		return err
	})
	app.Meter(c, "2026-12-01", "2026-12-31", 500_000)
	app.Run("2026-12")
	want := late.Priced.InterestBase() * 10 * 10 / (100 * 365)
	if got := app.Bill(c, "2026-12").Priced.UntaxedExtras; got != want || app.Notices(c, "overdue") != 1 || app.Notices(c, "nearly due") != 1 {
		t.Errorf("interest %d, want %d; %d and %d reminders", got, want, app.Notices(c, "overdue"), app.Notices(c, "nearly due"))
	}
}

func TestALargeWriteOffNeedsASecondPerson(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	c := app.Of("hotel")[0]
	bill := app.Bill(c, "2026-11")
	as := func(user int64, fn func(*core.Op) error) error {
		return app.Write(t.Context(), core.Actor{Kind: core.Staff, Role: core.Billing, UserID: user, CustomerID: c.CustomerID}, fn)
	}
	approve := func(op *core.Op) error { return payments.MovePayout(op, 1, payments.Owed) }
	testapp.Must(t, as(1, func(op *core.Op) error { return payments.ProposeWriteOff(op, bill.Number, "test") }))
	if err := as(1, approve); !fault.Is(err, fault.KindConflict) || app.Balance(c) != bill.Total {
		t.Fatalf("one person alone: %v", err)
	}
	if err := as(2, approve); err != nil || app.Balance(c) != 0 {
		t.Fatalf("balance %d, %v", app.Balance(c), err)
	}
	app.Check()
}
