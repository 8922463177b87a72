package invoicing

import (
	"mypage/billing"
	"mypage/internal/money/ledger"
	"mypage/store/db"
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
	// WrittenOff has nothing left to pay, and was not paid in full. PartWrittenOff has some left.
	WrittenOff
	PartWrittenOff
)

// StatusOf returns a bill's state on a day.
func StatusOf(b db.Bill, today billing.Date) Status {
	switch {
	case !b.VoidedOn.IsZero():
		return Void
	case ledger.Owed(b) <= 0:
		return NothingToPay
	case b.Outstanding == 0 && b.WrittenOff > 0:
		return WrittenOff
	case b.Outstanding == 0:
		return Settled
	case len(ledger.LateDues(b, today)) > 0:
		return Overdue
	case b.WrittenOff > 0:
		return PartWrittenOff
	case b.Outstanding < ledger.Owed(b):
		return PartPaid
	}
	return Open
}

// InForce reports whether this is the monthly bill that stands for its period.
func InForce(b db.Bill) bool { return b.VoidedOn.IsZero() && b.Kind == KindMonthly }
