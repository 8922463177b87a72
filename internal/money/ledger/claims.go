package ledger

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/store/db"
)

// claim is an open amount of a bill, with its place in the queue for credit.
type claim struct {
	billing.Due
	billID int64
	rank   rank
}

// rank orders claims, lowest first.
type rank int

// What a termination notice names comes early, so that paying its sum ends it. What is already being collected
// comes last, so that the customer's money is not taken twice while another bill waits.
const (
	rankFirst rank = iota
	rankUnderNotice
	rankOpen
	rankBeingCollected
)

// claims lists what is open in the order in which it is paid: by rank, and then by due date.
func (a account) claims(firstBillID int64) ([]claim, error) {
	open, err := a.op.Q.OpenBills(a.op, a.customerID)
	if err != nil {
		return nil, fmt.Errorf("load the open bills: %w", err)
	}
	collecting, err := a.beingCollected()
	if err != nil {
		return nil, err
	}
	named, err := a.op.Q.BillsUnderNotice(a.op, db.Ref(a.customerID))
	if err != nil {
		return nil, fmt.Errorf("load the bills under a termination notice: %w", err)
	}

	var claims []claim
	for _, bill := range open {
		inCollection, rest := OpenDues(bill).Split(collecting[bill.ID])
		for _, due := range rest {
			claims = append(claims, claim{Due: due, billID: bill.ID, rank: rankOf(bill.ID, due, firstBillID, named)})
		}
		for _, due := range inCollection {
			claims = append(claims, claim{Due: due, billID: bill.ID, rank: rankBeingCollected})
		}
	}
	slices.SortStableFunc(claims, func(x, y claim) int {
		return cmp.Or(cmp.Compare(x.rank, y.rank), cmp.Compare(x.On, y.On))
	})
	return claims, nil
}

// beingCollected returns, by bill, the amount of its pending debit or card charge.
func (a account) beingCollected() (map[int64]int64, error) {
	pending, err := a.op.Q.PendingCollections(a.op, a.customerID)
	if err != nil {
		return nil, fmt.Errorf("load the pending collections: %w", err)
	}
	amounts := map[int64]int64{}
	for _, collection := range pending {
		amounts[collection.BillID] = collection.Amount
	}
	return amounts, nil
}

// rankOf ranks an amount that is not being collected.
func rankOf(billID int64, due billing.Due, firstBillID int64, underNotice []db.NamedBill) rank {
	if billID == firstBillID {
		return rankFirst
	}
	for _, named := range underNotice {
		if named.BillID == billID && due.On <= named.DueOn {
			return rankUnderNotice
		}
	}
	return rankOpen
}
