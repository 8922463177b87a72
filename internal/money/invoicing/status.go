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
func StatusOf(bill db.Bill, today billing.Date) Status {
	switch {
	case isVoid(bill):
		return Void
	case ledger.Owed(bill) <= 0:
		return NothingToPay
	case bill.Outstanding == 0 && bill.WrittenOff > 0:
		return WrittenOff
	case bill.Outstanding == 0:
		return Settled
	case len(ledger.LateDues(bill, today)) > 0:
		return Overdue
	case bill.WrittenOff > 0:
		return PartWrittenOff
	case bill.Outstanding < ledger.Owed(bill):
		return PartPaid
	}
	return Open
}

// InForce reports whether this is the monthly bill that stands for its period.
func InForce(bill db.Bill) bool { return !isVoid(bill) && bill.Kind == KindMonthly }

func isVoid(bill db.Bill) bool { return !bill.VoidedOn.IsZero() }
