package ledger

import (
	"mypage/billing"
	"mypage/store/db"
)

// Owed returns what a bill asked for: its total, with any shortfall carried onto it.
func Owed(b db.Bill) int64 { return b.Total + b.Carried }

// Paid returns the money that a bill holds, from payments or credit.
func Paid(b db.Bill) int64 { return max(0, Owed(b)) - b.Outstanding - b.WrittenOff }

// IssuedDues returns a bill's amounts and due dates as it was issued.
func IssuedDues(b db.Bill) billing.Dues {
	if len(b.Dues) > 0 || Owed(b) <= 0 {
		return b.Dues
	}
	return billing.Dues{{Yen: Owed(b), On: b.DueOn}}
}

// Dues returns them as they bind the customer, who is not held to days that were lost to us.
func Dues(b db.Bill) billing.Dues { return IssuedDues(b).NotBefore(b.ExcusedOn) }

// OpenDues returns those that are still to be paid.
func OpenDues(b db.Bill) billing.Dues {
	_, open := Dues(b).Split(Owed(b) - b.Outstanding)
	return open
}

// LateDues returns those that the customer is late with on a day.
func LateDues(b db.Bill, on billing.Date) billing.Dues {
	if b.Collector != db.ByCustomer {
		return nil
	}
	return OpenDues(b).By(on - 1)
}
