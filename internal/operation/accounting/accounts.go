package accounting

import (
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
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

// inspector looks at the accounts for promises that are not kept.
type inspector struct {
	*Findings
	op *usecase.Op
}

func (i inspector) list(to *Cases, customerID int64, what, cure string) error {
	if len(to.Listed) == maxCases {
		to.More++
		return nil
	}
	customer, err := i.op.Q.Customer(i.op, customerID)
	if err != nil {
		return err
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
	if err != nil || slices.ContainsFunc(notes, func(n db.Note) bool { return strings.Contains(n.Body, number) }) {
		return err
	}
	customer, err := i.op.Q.Customer(i.op, customerID)
	if err != nil || customer.AnonymisedAt != 0 {
		return err // its notes are erased, and nobody is left to make amends to
	}
	return i.wronged(customerID, what, cure+". If it is settled another way, add a note with "+number+" to the customer's page")
}

func (f *Findings) checkAccounts(op *usecase.Op) error {
	i := inspector{Findings: f, op: op}
	for _, check := range []func() error{
		i.checkCredit, i.checkShortfalls, i.checkDebitsAndNotices, i.checkInterest, i.checkWriteOffs,
		i.checkCards, i.checkTerminated, i.checkAnonymised, i.checkSupplyPoints, i.checkCoverage,
		i.checkSizeUnits, i.checkReceipts,
	} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func yen(amount int64) string { return display.Int(amount) + " yen" }

func (i inspector) checkCredit() error {
	idle, err := i.op.Q.CreditBesideOpenBills(i.op)
	if err != nil {
		return err
	}
	for _, row := range idle {
		what := yen(row.Amount) + " of credit is unused while a bill is open"
		if err := i.wronged(row.CustomerID, what, "Refund it, or let the next bill take it up"); err != nil {
			return err
		}
	}
	left, err := payments.LeftCredits(i.op)
	if err != nil {
		return err
	}
	for _, credit := range left {
		what := yen(credit.Yen) + " of credit remains, and every contract has ended"
		if err := i.note(credit.CustomerID, what, "Refund it: it is listed under Money"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkShortfalls() error {
	shortfalls, err := i.op.Q.Shortfalls(i.op)
	if err != nil {
		return err
	}
	for _, row := range shortfalls {
		what := yen(row.Amount) + " is owed on no bill, as money was refunded or used and then taken back"
		if err := i.note(row.ID, what, "It is due with the next bill; tell the customer if they have not heard"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkDebitsAndNotices() error {
	customers, err := i.op.Q.CustomersToReview(i.op)
	if err != nil {
		return err
	}
	slices.Sort(customers)
	for _, id := range customers {
		if err := i.checkDebits(id); err != nil {
			return err
		}
		if err := i.checkNotices(id); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkDebits(customerID int64) error {
	pending, err := i.op.Q.PendingCollections(i.op, customerID)
	if err != nil {
		return err
	}
	for _, k := range pending {
		bill, err := i.op.Q.Bill(i.op, k.BillID)
		if err != nil {
			return err
		}
		if k.BatchID == 0 || k.Stop != "" || k.Amount <= bill.Outstanding {
			continue
		}
		what := fmt.Sprintf("the bank will take %s on %s for bill %s, which has %s to pay",
			yen(k.Amount), k.CollectOn, bill.Number, yen(bill.Outstanding))
		if err := i.wronged(customerID, what, "Ask the bank to stop it; `serve` puts the task in the queue"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkNotices(customerID int64) error {
	own, err := contracts.OfCustomer(i.op, customerID)
	if err != nil {
		return err
	}
	for _, c := range own {
		notice, err := receivables.GroundlessNotice(i.op, c)
		if err != nil {
			return err
		}
		if notice == nil {
			continue
		}
		what := "termination notice " + notice.Reference + " stands, and the customer is late with nothing"
		if err := i.wronged(customerID, what, "Revoke it, or let `serve` withdraw it"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkSupplyPoints() error {
	shared, err := i.op.Q.SharedSupplyPoints(i.op)
	if err != nil {
		return err
	}
	for _, row := range shared {
		what := "supply point " + row.SupplyPoint + " has another contract on the same days"
		if err := i.wronged(row.CustomerID, what, "End one of the two, and correct its bills"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkCoverage() error {
	return invoicing.EachCoverage(i.op, func(cover invoicing.Coverage) error {
		c := cover.Contract
		for _, bill := range cover.Bills {
			billed, supplied := billing.Span{From: bill.FromOn, To: bill.ToOn}, c.Supplied(bill.Month)
			if billed == supplied && !c.CooledOff() {
				continue
			}
			what := fmt.Sprintf("bill %s is for %s, which are not the days supplied in its month", bill.Number, billed)
			if err := i.wronged(c.CustomerID, what, "Correct the bill"); err != nil {
				return err
			}
		}
		if len(cover.Skipped) == 0 {
			return nil
		}
		var months []string
		for _, m := range cover.Skipped {
			months = append(months, m.String())
		}
		what := fmt.Sprintf("supply point %s has no bill for %s", c.SupplyPoint, strings.Join(months, ", "))
		return i.note(c.CustomerID, what,
			"Run `mypage bill` for each month or, if it was billed elsewhere, set the contract's first bill month")
	})
}
