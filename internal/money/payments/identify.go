package payments

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/jptext"
	"mypage/store/db"
)

var billNumber = regexp.MustCompile(`(?:^|\D)(20\d{4})-?(\d{7})(?:\D|$)`)

// NamedBill returns the number of the bill that a payment's reference or payer names, or "".
func NamedBill(reference, payer string) string {
	match := billNumber.FindStringSubmatch(jptext.Narrow(reference + " " + payer))
	if match == nil {
		return ""
	}
	month, serial := match[1], match[2]
	return month + "-" + serial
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
	if !namesBill {
		return placement{customerID: customerID}, nil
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
	number := NamedBill(in.Reference, in.Payer)
	if number == "" {
		return db.Bill{}, false, nil
	}
	bill, found, err = db.Optional(op.Q.BillByNumber(op, number))
	if err != nil {
		return db.Bill{}, false, fmt.Errorf("find the bill that a payment names: %w", err)
	}
	return bill, found, nil
}
