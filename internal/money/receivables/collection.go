package receivables

import (
	"fmt"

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

// DebitNumber is a debit's customer number in the bank's file, which the bank hands back.
func DebitNumber(contractID, collectionID int64) string {
	return fmt.Sprintf("%010d%010d", contractID, collectionID)
}

// IsDebit tells a debit, which goes to the bank in a batch, from a charge to a card.
func IsDebit(collection db.Collection) bool { return collection.BatchID != 0 }

// Stopped reports whether staff have said that the bank will not take a debit.
func Stopped(collection db.Collection) bool { return collection.Stop == stopDone }

func isPending(collection db.Collection) bool { return collection.State == Pending }

func isAtBank(collection db.Collection) bool { return isPending(collection) && IsDebit(collection) }

func wentWrong(collection db.Collection) bool {
	return collection.State == Failed || collection.Returned > 0
}
