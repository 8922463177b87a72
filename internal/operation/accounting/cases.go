package accounting

import (
	"fmt"
	"slices"
	"strings"

	"mypage/internal/text/display"
	"mypage/store/db"
)

// Case is something about one customer's account, with what staff should do.
type Case struct {
	// Customer is the customer's number.
	Customer   string
	What, Cure string
}

func (c Case) String() string { return fmt.Sprintf("customer %s: %s. %s.", c.Customer, c.What, c.Cure) }

// Cases is a list that keeps its first entries, and counts the rest.
type Cases struct {
	Listed []Case
	More   int
}

const maxCases = 1000

func (i inspector) list(to *Cases, customerID int64, what, cure string) error {
	if len(to.Listed) == maxCases {
		to.More++
		return nil
	}
	customer, err := i.op.Q.Customer(i.op, customerID)
	if err != nil {
		return fmt.Errorf("load customer %d: %w", customerID, err)
	}
	to.Listed = append(to.Listed, Case{Customer: customer.Number, What: what, Cure: cure})
	return nil
}

func (i inspector) wronged(customerID int64, what, cure string) error {
	return i.list(&i.Wronged, customerID, what, cure)
}

func (i inspector) note(customerID int64, what, cure string) error {
	return i.list(&i.Notes, customerID, what, cure)
}

// wrongedUnlessNoted is for a wrong that staff may choose to let stand. A note of theirs that holds the
// bill's or supply point's number says that they have dealt with it.
func (i inspector) wrongedUnlessNoted(customerID int64, number, what, cure string) error {
	notes, err := i.op.Q.Notes(i.op, customerID)
	if err != nil {
		return fmt.Errorf("load the notes on customer %d: %w", customerID, err)
	}
	dealtWith := slices.ContainsFunc(notes, func(n db.Note) bool { return strings.Contains(n.Body, number) })
	if dealtWith {
		return nil
	}
	customer, err := i.op.Q.Customer(i.op, customerID)
	if err != nil {
		return fmt.Errorf("load customer %d: %w", customerID, err)
	}
	if customer.AnonymisedAt != 0 {
		return nil // its notes are erased, and nobody is left to make amends to
	}
	cure += ". If it is settled another way, add a note with " + number + " to the customer's page"
	return i.wronged(customerID, what, cure)
}

func yen(amount int64) string { return display.Int(amount) + " yen" }
