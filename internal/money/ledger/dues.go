package ledger

import (
	"mypage/billing"
	"mypage/store/db"
)

// Owed returns what a bill asked for: its total, with any shortfall carried onto it.
func Owed(bill db.Bill) int64 { return bill.Total + bill.Carried }

// Paid returns the money that a bill holds, from payments or credit.
func Paid(bill db.Bill) int64 { return max(0, Owed(bill)) - bill.Outstanding - bill.WrittenOff }

// IssuedDues returns a bill's amounts and due dates as it was issued.
func IssuedDues(bill db.Bill) billing.Dues {
	if len(bill.Dues) > 0 || Owed(bill) <= 0 {
		return bill.Dues
	}
	return billing.Dues{{Yen: Owed(bill), On: bill.DueOn}}
}

// Dues returns them as they bind the customer, who is not held to days that were lost to us.
func Dues(bill db.Bill) billing.Dues { return IssuedDues(bill).NotBefore(bill.ExcusedOn) }

// OpenDues returns those that are still to be paid.
func OpenDues(bill db.Bill) billing.Dues {
	_, open := Dues(bill).Split(Owed(bill) - bill.Outstanding)
	return open
}

// LateDues returns those that the customer is late with on a day.
func LateDues(bill db.Bill, on billing.Date) billing.Dues {
	if bill.Collector != db.ByCustomer {
		return nil
	}
	return OpenDues(bill).By(on - 1)
}
