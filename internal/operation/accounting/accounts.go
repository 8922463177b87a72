package accounting

import (
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
)

// These checks look at the accounts for promises that are not kept, and for work that staff have in hand.

func (i inspector) checkIdleCredit() error {
	idle, err := i.op.Q.CreditBesideOpenBills(i.op)
	if err != nil {
		return fmt.Errorf("look for unused credit: %w", err)
	}
	for _, row := range idle {
		what := yen(row.Amount) + " of credit is unused while a bill is open"
		if err := i.wronged(row.CustomerID, what, "Refund it, or let the next bill take it up"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkLeftCredit() error {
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
	const cure = "It is due with the next bill; tell the customer if they have not heard"
	shortfalls, err := i.op.Q.Shortfalls(i.op)
	if err != nil {
		return fmt.Errorf("look for shortfalls: %w", err)
	}
	for _, row := range shortfalls {
		what := yen(row.Amount) + " is owed on no bill, as money was refunded or used and then taken back"
		if err := i.note(row.ID, what, cure); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkDebitsAndNotices() error {
	customerIDs, err := i.op.Q.CustomersToReview(i.op)
	if err != nil {
		return fmt.Errorf("list the customers to review: %w", err)
	}
	slices.Sort(customerIDs)
	for _, id := range customerIDs {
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
	const cure = "Ask the bank to stop it; `serve` puts the task in the queue"
	pending, err := i.op.Q.PendingCollections(i.op, customerID)
	if err != nil {
		return fmt.Errorf("list the pending collections: %w", err)
	}
	for _, collection := range pending {
		atTheBank := collection.BatchID != 0
		beingStopped := collection.Stop != ""
		if !atTheBank || beingStopped {
			continue
		}
		bill, err := i.op.Q.Bill(i.op, collection.BillID)
		if err != nil {
			return fmt.Errorf("load the bill of a debit: %w", err)
		}
		if collection.Amount <= bill.Outstanding {
			continue
		}
		what := fmt.Sprintf("the bank will take %s on %s for bill %s, which has %s to pay",
			yen(collection.Amount), collection.CollectOn, bill.Number, yen(bill.Outstanding))
		if err := i.wronged(customerID, what, cure); err != nil {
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
		return fmt.Errorf("look for shared supply points: %w", err)
	}
	for _, row := range shared {
		what := "supply point " + row.SupplyPoint + " has another contract on the same days"
		if err := i.wronged(row.CustomerID, what, "End one of the two, and correct its bills"); err != nil {
			return err
		}
	}
	return nil
}

// checkCoverage wants each day of supply on one bill, and no other day on any.
func (i inspector) checkCoverage() error {
	return invoicing.EachCoverage(i.op, func(cover invoicing.Coverage) error {
		if err := i.checkBilledDays(cover); err != nil {
			return err
		}
		return i.checkSkippedMonths(cover)
	})
}

func (i inspector) checkBilledDays(cover invoicing.Coverage) error {
	c := cover.Contract
	for _, bill := range cover.Bills {
		billed := billing.Span{From: bill.FromOn, To: bill.ToOn}
		if billed == c.Supplied(bill.Month) && !c.CooledOff() {
			continue
		}
		what := fmt.Sprintf("bill %s is for %s, which are not the days supplied in its month", bill.Number, billed)
		if err := i.wronged(c.CustomerID, what, "Correct the bill"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkSkippedMonths(cover invoicing.Coverage) error {
	const cure = "Run `mypage bill` for each month or, if it was billed elsewhere, set the contract's first bill month"
	if len(cover.Skipped) == 0 {
		return nil
	}
	var months []string
	for _, m := range cover.Skipped {
		months = append(months, m.String())
	}
	what := fmt.Sprintf("supply point %s has no bill for %s", cover.Contract.SupplyPoint, strings.Join(months, ", "))
	return i.note(cover.Contract.CustomerID, what, cure)
}
