package ledger_test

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

// TestNoYenIsEverLost keeps its own count of what is owed through random bills, payments, reversals,
// corrections and refunds.
func TestNoYenIsEverLost(t *testing.T) {
	t.Parallel()
	for seed := range uint64(6) {
		app := testapp.New(t)
		life := &accountLife{
			app:       app,
			contract:  app.AddHome(0, "2026-01-01"),
			random:    rand.New(rand.NewPCG(seed, 1)),
			nextMonth: billing.NewMonth(2026, 1),
		}
		for range 40 {
			life.act()
			life.checkBalance(seed)
		}

		report, err := accounting.Report(app.Op(), app.Today().Month())
		testapp.Must(t, err)
		app.Check()
		if !report.Agrees {
			t.Errorf("seed %d: %+v", seed, report)
		}
	}
}

// accountLife acts on one account at random, and remembers the money that came and went.
type accountLife struct {
	app       *testapp.App
	contract  *contracts.Contract
	random    *rand.Rand
	nextMonth billing.Month
	standing  []db.Payment
	refunded  int64
}

func (l *accountLife) act() {
	switch act := l.random.IntN(6); {
	case act == 0 && l.nextMonth < billing.NewMonth(2026, 12):
		l.bill()
	case act == 1 && len(l.standing) > 0:
		l.reverse()
	case act == 2 && l.nextMonth > billing.NewMonth(2026, 1):
		l.correct()
	case act == 3 && l.app.Balance(l.contract) < 0:
		l.refund()
	case act > 3:
		l.pay()
	}
}

func (l *accountLife) meter(month billing.Month) {
	l.app.MeterMonth(l.contract, month.String(), billing.Wh(l.random.IntN(400)))
}

func (l *accountLife) bill() {
	l.meter(l.nextMonth)
	l.app.Run(l.nextMonth.String())
	l.nextMonth++
}

func (l *accountLife) reverse() {
	i := l.random.IntN(len(l.standing))
	l.app.Reverse(l.standing[i])
	l.standing = slices.Delete(l.standing, i, i+1)
}

func (l *accountLife) correct() {
	monthsBilled := int(l.nextMonth.OfYear()) - 1
	month := l.nextMonth - 1 - billing.Month(l.random.IntN(monthsBilled))
	l.meter(month)
	bill := l.app.Bill(l.contract, month.String()).Bill
	l.app.Do(0, func(op *usecase.Op) error {
		_, err := invoicing.Correct(op, bill, lang.Same("test"))
		return err
	})
}

func (l *accountLife) refund() {
	l.refunded -= l.app.Balance(l.contract)
	l.app.AskForRefund(l.contract)
}

func (l *accountLife) pay() {
	in := payments.Incoming{Amount: 1 + l.random.Int64N(9000), PaidOn: l.app.Today(), CustomerNumber: "T0"}
	l.standing = append(l.standing, l.app.Receive(in))
}

func (l *accountLife) checkBalance(seed uint64) {
	t := l.app.T
	bills, err := invoicing.Monthly(l.app.Op(), l.contract)
	testapp.Must(t, err)
	want := l.refunded
	var outstanding int64
	for _, bill := range bills {
		want += bill.Total
		outstanding += bill.Outstanding
	}
	for _, payment := range l.standing {
		want -= payment.Amount
	}

	balance := l.app.Balance(l.contract)
	// After a refund, a part of the debt can be a shortfall, which is on no bill.
	billsAgree := l.refunded != 0 || outstanding == max(0, want)
	if balance != want || !billsAgree {
		t.Fatalf("seed %d: balance %d, outstanding %d, want %d", seed, balance, outstanding, want)
	}
}
