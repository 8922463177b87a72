package invoicing

import (
	"mypage/billing"
	"mypage/internal/db"
)

// Status is where a bill stands.
type Status int

// The states of a bill.
const (
	Open Status = iota
	PartPaid
	Overdue
	Settled
	NothingToPay
	Void
)

// StatusOf returns a bill's state on a day.
func StatusOf(b db.Bill, today billing.Date) Status {
	switch {
	case !b.VoidedOn.IsZero():
		return Void
	case b.Total <= 0:
		return NothingToPay
	case b.Outstanding == 0:
		return Settled
	case b.DueOn < today:
		return Overdue
	case b.Outstanding < b.Total:
		return PartPaid
	}
	return Open
}

// InForce reports whether this is the monthly bill that stands for its period.
func InForce(b db.Bill) bool { return b.VoidedOn.IsZero() && b.Kind == KindMonthly }
