package accounting

import (
	"fmt"
	"slices"
	"strconv"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/store/db"
)

// These are the wrongs that a database from before schema 13 can hold. Nothing mends them unasked.

// checkDues finds a bill that fell due sooner than it should have.
func (i inspector) checkDues(inv *invoicing.Invoice) error {
	const cure = "Correct the bill on the customer's page: " +
		"it is issued again with the right dates, and any interest is taken back"
	if !inv.VoidedOn.IsZero() || inv.Collector == db.ByPartner {
		return nil
	}
	right, err := invoicing.RightDues(i.op, inv.Bill, inv.Priced.Terms)
	if err != nil {
		return err
	}
	if slices.Equal(right, ledger.IssuedDues(inv.Bill)) {
		return nil
	}
	matters, err := i.duesMatter(inv)
	if err != nil {
		return err
	}
	if !matters {
		return nil
	}
	last := right[len(right)-1]
	what := fmt.Sprintf("bill %s, issued on %s, fell due on %s, but %s of it should fall due on %s",
		inv.Number, inv.IssuedOn, inv.DueOn, yen(last.Yen), last.On)
	if inv.ReplacesID == 0 {
		return i.note(inv.CustomerID, what, cure)
	}
	return i.wronged(inv.CustomerID, what, cure)
}

// duesMatter reports whether a bill's due dates can still cost the customer anything.
func (i inspector) duesMatter(inv *invoicing.Invoice) (bool, error) {
	if inv.Outstanding > 0 {
		return inv.ReplacesID != 0 || inv.Collector == db.ByCustomer, nil
	}
	if inv.Collector != db.ByCustomer || !inv.Priced.Terms.BearsInterest() {
		return false, nil
	}
	paid, err := i.op.Q.BillPayments(i.op, db.Ref(inv.ID))
	if err != nil {
		return false, fmt.Errorf("load its payments: %w", err)
	}
	return slices.ContainsFunc(paid, func(p db.BillPaymentsRow) bool { return p.PaidOn > inv.DueOn }), nil
}

// checkInterest finds interest that is billed and not owed. After a reversal that is only a matter of waiting
// for the next bill. On a bill that waited on us, it should never have been billed.
func (i inspector) checkInterest() error {
	contractIDs, err := i.op.Q.ContractsWithInterest(i.op)
	if err != nil {
		return fmt.Errorf("list the contracts with interest: %w", err)
	}
	endOfTime := billing.NewDate(billing.LastYear, 12, 31)
	for _, id := range contractIDs {
		charges, err := i.op.Q.ChargesBetween(i.op, id, id)
		if err != nil {
			return fmt.Errorf("load the charges of contract %d: %w", id, err)
		}
		unbilled, err := invoicing.UnbilledInterest(i.op, id, charges, endOfTime)
		if err != nil {
			return err
		}
		for _, charge := range unbilled {
			if err := i.checkOverbilled(charge); err != nil {
				return err
			}
		}
	}
	return nil
}

func (i inspector) checkOverbilled(interest db.Charge) error {
	const cure = "The next bill takes it back, on a line of its own; tell the customer"
	if interest.Amount >= 0 {
		return nil
	}
	first, err := i.op.Q.BillByNumber(i.op, invoicing.BasisOf(interest).Origin)
	if err != nil {
		return fmt.Errorf("load the bill that bore interest: %w", err)
	}
	bill, err := invoicing.Standing(i.op, first)
	if err != nil {
		return err
	}
	what := fmt.Sprintf("%s of late interest on bill %s is billed and not owed", yen(-interest.Amount), first.Number)
	if bill.Collector == db.ByUs {
		return i.wronged(bill.CustomerID, what+", as the delay was ours", cure)
	}
	return i.note(bill.CustomerID, what, cure)
}

func (i inspector) checkWriteOffs() error {
	writeOffs, err := i.op.Q.DoneWriteOffs(i.op)
	if err != nil {
		return fmt.Errorf("list the write-offs: %w", err)
	}
	for _, row := range writeOffs {
		if err := i.checkWriteOff(row.Bill, row.Amount); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkWriteOff(bill db.Bill, forgiven int64) error {
	if bill.VoidedOn.IsZero() {
		return i.checkRecoveries(bill)
	}
	return i.checkRevived(bill, forgiven)
}

// checkRevived finds a write-off that stayed behind when its bill was corrected.
func (i inspector) checkRevived(void db.Bill, forgiven int64) error {
	const cure = "Write the new bill off, after returning whatever was collected for it"
	bill, err := invoicing.Standing(i.op, void)
	if err != nil {
		return err
	}
	if !bill.VoidedOn.IsZero() {
		return nil
	}
	forgivenAgain, err := i.op.Q.Forgiven(i.op, db.Ref(bill.ID))
	if err != nil {
		return fmt.Errorf("sum the write-offs of bill %s: %w", bill.Number, err)
	}
	if forgivenAgain > 0 {
		return nil
	}
	what := fmt.Sprintf("%s of bill %s was written off, and its correction %s asked for it again",
		yen(forgiven), void.Number, bill.Number)
	return i.wrongedUnlessNoted(bill.CustomerID, bill.Number, what, cure)
}

// checkRecoveries finds money that came for a written-off bill and went to another, or to credit.
func (i inspector) checkRecoveries(bill db.Bill) error {
	const cure = "Reverse the payment, and record it again with the bill's number"
	if bill.WrittenOff == 0 {
		return nil
	}
	lastOldEntry, found, err := i.lastEntryBeforeRecoveries()
	if err != nil {
		return fmt.Errorf("read when recoveries began: %w", err)
	}
	if !found {
		return nil
	}
	since, err := i.op.Q.PaymentsAfterWriteOff(i.op, bill.CustomerID, lastOldEntry, db.Ref(bill.ID))
	if err != nil {
		return fmt.Errorf("list the payments since bill %s was written off: %w", bill.Number, err)
	}
	for _, p := range since {
		named := payments.NamedBill(p.Reference, p.Payer)
		meantForIt := named == bill.Number || named == "" && p.Amount == bill.WrittenOff
		if !meantForIt {
			continue
		}
		what := fmt.Sprintf("%s came on %s for bill %s, which was written off, and went elsewhere",
			yen(p.Amount), p.PaidOn, bill.Number)
		if err := i.wrongedUnlessNoted(bill.CustomerID, bill.Number, what, cure); err != nil {
			return err
		}
	}
	return nil
}

// recoveriesFlag holds the last ledger entry from before payments could recover a write-off.
const recoveriesFlag = "recoveries after"

// lastEntryBeforeRecoveries finds none in a database that always had them.
func (i inspector) lastEntryBeforeRecoveries() (id int64, found bool, err error) {
	stored, err := i.op.Q.Flag(i.op, recoveriesFlag)
	if err != nil {
		return 0, false, err
	}
	if stored == "" {
		return 0, false, nil
	}
	id, err = strconv.ParseInt(stored, 10, 64)
	if err != nil {
		return 0, false, err
	}
	return id, true, nil
}

func (i inspector) checkCards() error {
	const cure = "Refund it at the processor, unless the customer agrees to it"
	charged, err := i.op.Q.CardsChargedAgain(i.op)
	if err != nil {
		return fmt.Errorf("look for cards charged again: %w", err)
	}
	for _, row := range charged {
		what := fmt.Sprintf("the card was charged %s again for bill %s, after its payment had gone back",
			yen(row.Amount), row.Number)
		if err := i.wrongedUnlessNoted(row.CustomerID, row.Number, what, cure); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkTerminated() error {
	const cure = "Offer the customer a new contract"
	terminated, err := i.op.Q.TerminatedWithNoArrears(i.op)
	if err != nil {
		return fmt.Errorf("look for terminations with no arrears: %w", err)
	}
	for _, row := range terminated {
		what := "the contract at " + row.SupplyPoint +
			" was terminated for arrears, though every bill of it waited on us"
		if err := i.wrongedUnlessNoted(row.CustomerID, row.SupplyPoint, what, cure); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkAnonymised() error {
	refunds, err := i.op.Q.RefundsOfAnonymised(i.op)
	if err != nil {
		return fmt.Errorf("look for refunds of anonymised accounts: %w", err)
	}
	for _, row := range refunds {
		what := "the account was anonymised with a refund of " + yen(row.Amount) + " unsent"
		if err := i.note(row.CustomerID, what, "Look the customer up in a backup from before that"); err != nil {
			return err
		}
	}
	return nil
}
