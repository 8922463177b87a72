package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// OpenItems is the money that waits for staff.
type OpenItems struct {
	Unmatched   []Arrival
	Payouts     []OpenPayout
	LeftCredits []LeftCredit
}

// Arrival is a payment as it came, whoever it turns out to be from.
type Arrival struct {
	ID               int64
	PaidOn           billing.Date
	Yen              int64
	Payer, Reference string
}

// OpenPayout is a refund or a write-off that is not yet done.
type OpenPayout struct {
	ID                  int64
	CustomerID          int64
	CustomerName        string
	Kind, State, Reason lang.Text
	Yen                 int64
	// Next is the state that [MovePayout] takes it to, unless it NeedsAccount first.
	Next         string
	NeedsAccount bool
}

// ListOpenItems returns the oldest of each kind.
func ListOpenItems(op *usecase.Op) (OpenItems, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return OpenItems{}, err
	}
	unmatched, err := op.Q.UnmatchedPayments(op)
	if err != nil {
		return OpenItems{}, fmt.Errorf("list the unmatched payments: %w", err)
	}
	payouts, err := op.Q.LivePayouts(op)
	if err != nil {
		return OpenItems{}, fmt.Errorf("list the open payouts: %w", err)
	}
	left, err := LeftCredits(op)
	if err != nil {
		return OpenItems{}, err
	}
	items := OpenItems{LeftCredits: left}
	for _, payment := range unmatched {
		items.Unmatched = append(items.Unmatched, arrivalOf(payment))
	}
	for _, row := range payouts {
		items.Payouts = append(items.Payouts, openPayoutOf(row.Payout, row.Name))
	}
	return items, nil
}

// ArrivalByID returns any payment.
func ArrivalByID(op *usecase.Op, paymentID int64) (Arrival, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return Arrival{}, err
	}
	payment, err := op.Q.Payment(op, paymentID)
	if err != nil {
		return Arrival{}, fmt.Errorf("load the payment: %w", err)
	}
	return arrivalOf(payment), nil
}

func arrivalOf(p db.Payment) Arrival {
	return Arrival{
		ID:        p.ID,
		PaidOn:    p.PaidOn,
		Yen:       p.Amount,
		Payer:     p.Payer,
		Reference: p.Reference,
	}
}

func openPayoutOf(p db.Payout, customerName string) OpenPayout {
	next := Done
	if p.State == Proposed {
		next = Owed
	}
	return OpenPayout{
		ID:           p.ID,
		CustomerID:   p.CustomerID,
		CustomerName: customerName,
		Kind:         PayoutKind(p),
		State:        PayoutState(p),
		Reason:       p.ReasonText,
		Yen:          p.Amount,
		Next:         next,
		NeedsAccount: next == Done && p.Sealed == "",
	}
}
