package receivables

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/store/db"
)

// The states of a collection, which is one attempt to take a bill by debit or card.
const (
	Pending   = "pending"
	Paid      = "paid"
	Failed    = "failed"
	Cancelled = "cancelled"
)

// How far the stopping of a debit has got. Only the bank's result ends the collection itself.
const (
	stopNotAsked = ""
	stopAsked    = "asked"
	stopDone     = "done"
)

// CollectAhead is how many days before its due date a card is charged, or a deferred bill may be debited.
const CollectAhead = 7

// DebitNumber is a debit's customer number in the bank's file, which the bank hands back. It is its mandate's,
// but in a request that numbered each debit by its contract and its own id.
func DebitNumber(debit db.Collection, contractID int64) string {
	return cmp.Or(debit.DebitNumber, fmt.Sprintf("%010d%010d", contractID, debit.ID))
}

// SameRecord returns those of a customer's collections that the bank takes as one amount with a debit, itself included.
func SameRecord(debit db.Collection, own []db.Collection) []db.Collection {
	return slices.DeleteFunc(slices.Clone(own), func(other db.Collection) bool {
		shares := debit.DebitNumber != "" && other.DebitNumber == debit.DebitNumber && other.BatchID == debit.BatchID
		return other.ID != debit.ID && !shares
	})
}

// Total adds up some collections.
func Total(collections []db.Collection) (yen int64) {
	for _, collection := range collections {
		yen += collection.Amount
	}
	return yen
}

// LeastCharge is the least that a card can be charged. Less waits for the next bill.
const LeastCharge = 50

// NeedsHolder is the result of a charge that the card's issuer allows only with its holder present.
const NeedsHolder = "authentication_required"

// IsDebit tells a debit, which goes to the bank in a batch, from a charge to a card.
func IsDebit(collection db.Collection) bool { return collection.BatchID != 0 }

// Stopped reports whether staff have said that the bank will not take a debit.
func Stopped(collection db.Collection) bool { return collection.Stop == stopDone }

func isPending(collection db.Collection) bool { return collection.State == Pending }

func isAtBank(collection db.Collection) bool { return isPending(collection) && IsDebit(collection) }

func wentWrong(collection db.Collection) bool {
	return collection.State == Failed || collection.Returned > 0
}

// AwaitingHolder returns the charge among a bill's attempts that its card's holder can make on the processor's page.
func AwaitingHolder(bill db.Bill, attempts []db.Collection) (charge db.Collection, found bool) {
	i := slices.IndexFunc(attempts, func(attempt db.Collection) bool {
		return attempt.State == Failed && attempt.Result == NeedsHolder && attempt.Amount <= bill.Outstanding
	})
	if i < 0 {
		return db.Collection{}, false
	}
	return attempts[i], true
}
