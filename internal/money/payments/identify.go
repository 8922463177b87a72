package payments

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/jptext"
	"mypage/store/db"
)

// NamedBill returns the number of the first bill that a payment's reference or payer names, or "".
func NamedBill(reference, payer string) string {
	return cmp.Or(billNumbersIn(reference + " " + payer)...)
}

// placement is whose a payment is, and the bill that it is for if it names one. It is zero if nobody can tell.
type placement struct{ customerID, billID int64 }

// identify places a payment. One that names a corrected bill is for its correction.
func identify(op *usecase.Op, in Incoming) (placement, error) {
	customerID, err := customerNamedBy(op, in)
	if err != nil {
		return placement{}, err
	}
	bill, namesBill, err := billNamedBy(op, in)
	if err != nil {
		return placement{}, err
	}
	if !namesBill && customerID == 0 {
		customerID, err = customerInWords(op, in)
	}
	if !namesBill {
		return placement{customerID: customerID}, err
	}
	if customerID != 0 && customerID != bill.CustomerID {
		return placement{}, nil // the two disagree, so a person must look
	}
	standing, err := invoicing.Standing(op, bill)
	if err != nil {
		return placement{}, err
	}
	return placement{customerID: standing.CustomerID, billID: standing.ID}, nil
}

// customerNamedBy returns the customer's id, or 0.
func customerNamedBy(op *usecase.Op, in Incoming) (int64, error) {
	typed := cmp.Or(in.CustomerNumber, in.Reference)
	customer, _, err := db.Optional(op.Q.CustomerByNumber(op, strings.ToUpper(jptext.Narrow(typed))))
	if err != nil {
		return 0, fmt.Errorf("find the customer that a payment names: %w", err)
	}
	return customer.ID, nil
}

func billNamedBy(op *usecase.Op, in Incoming) (bill db.Bill, found bool, err error) {
	for _, number := range billNumbersIn(in.Reference + " " + in.Payer) {
		bill, found, err = db.Optional(op.Q.BillByNumber(op, number))
		if err != nil {
			return db.Bill{}, false, fmt.Errorf("find the bill that a payment names: %w", err)
		}
		if found {
			break
		}
	}
	return bill, found, nil
}

// customerInWords returns the one customer whose number stands in a payer's name or a reference, or 0.
func customerInWords(op *usecase.Op, in Incoming) (int64, error) {
	var named []int64
	for _, words := range []string{in.Payer, in.Reference} {
		var matched []stretch
		for _, candidate := range customerNumbersIn(words) {
			if slices.ContainsFunc(matched, candidate.within) {
				continue
			}
			ids, err := op.Q.CustomersByBareNumber(op, candidate.bare)
			if err != nil {
				return 0, fmt.Errorf("find the customer that a payer's name holds: %w", err)
			}
			if len(ids) > 0 {
				matched = append(matched, candidate)
			}
			named = append(named, ids...)
		}
	}
	slices.Sort(named)
	if len(slices.Compact(named)) != 1 {
		return 0, nil
	}
	return named[0], nil
}

// NamesDiffer reports whether two payers are both named, and not alike.
func NamesDiffer(a, b string) bool {
	return a != "" && b != "" && jptext.SearchKey(a) != jptext.SearchKey(b)
}

// SamePayer reports whether nothing tells a stored payment's payer from that of one that has arrived.
func SamePayer(op *usecase.Op, stored db.Payment, in Incoming) (bool, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return false, err
	}
	if NamesDiffer(stored.Payer, in.Payer) {
		return false, nil
	}
	placed, err := identify(op, in)
	if err != nil {
		return false, err
	}
	// A name is the bank's word. A number is anyone's, and staff may since have matched the payment to another.
	namesAgree := stored.Payer != "" && in.Payer != ""
	if placed.customerID != 0 && !isUnmatched(stored) && (!namesAgree || in.CustomerNumber != "") {
		return placed.customerID == stored.CustomerID.ID(), nil
	}
	reference := jptext.SearchKey(cmp.Or(in.Reference, in.CustomerNumber))
	eitherBlank := reference == "" || stored.Reference == ""
	return namesAgree || eitherBlank || reference == jptext.SearchKey(stored.Reference), nil
}
