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
	if !inv.VoidedOn.IsZero() || inv.Collector == db.ByPartner {
		return nil
	}
	right, err := invoicing.RightDues(i.op, inv.Bill, inv.Priced.Terms)
	if err != nil || slices.Equal(right, ledger.IssuedDues(inv.Bill)) {
		return err
	}
	matters, err := i.duesMatter(inv)
	if err != nil || !matters {
		return err
	}
	last := right[len(right)-1]
	what := fmt.Sprintf("bill %s, issued on %s, fell due on %s, but %s of it should fall due on %s",
		inv.Number, inv.IssuedOn, inv.DueOn, yen(last.Yen), last.On)
	const cure = "Correct the bill on the customer's page: it is issued again with the right dates, and any interest is taken back"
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
	return slices.ContainsFunc(paid, func(p db.BillPaymentsRow) bool { return p.PaidOn > inv.DueOn }), err
}

// checkInterest finds interest that is billed and not owed. After a reversal that is only a matter of waiting
// for the next bill. On a bill that waited on us, it should never have been billed.
func (i inspector) checkInterest() error {
	ids, err := i.op.Q.ContractsWithInterest(i.op)
	if err != nil {
		return err
	}
	for _, id := range ids {
		charges, err := i.op.Q.ChargesBetween(i.op, id, id)
		if err != nil {
			return err
		}
		unbilled, err := invoicing.UnbilledInterest(i.op, id, charges, billing.NewDate(billing.LastYear, 12, 31))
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
	if interest.Amount >= 0 {
		return nil
	}
	first, err := i.op.Q.BillByNumber(i.op, invoicing.BasisOf(interest).Origin)
	if err != nil {
		return err
	}
	bill, err := invoicing.Standing(i.op, first)
	if err != nil {
		return err
	}
	what := fmt.Sprintf("%s of late interest on bill %s is billed and not owed", yen(-interest.Amount), first.Number)
	const cure = "The next bill takes it back, on a line of its own; tell the customer"
	if bill.Collector == db.ByUs {
		return i.wronged(bill.CustomerID, what+", as the delay was ours", cure)
	}
	return i.note(bill.CustomerID, what, cure)
}

func (i inspector) checkWriteOffs() error {
	writeOffs, err := i.op.Q.DoneWriteOffs(i.op)
	if err != nil {
		return err
	}
	for _, row := range writeOffs {
		if row.Bill.VoidedOn.IsZero() {
			err = i.checkRecoveries(row.Bill)
		} else {
			err = i.checkRevived(row.Bill, row.Amount)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// checkRevived finds a write-off that stayed behind when its bill was corrected.
func (i inspector) checkRevived(void db.Bill, forgiven int64) error {
	bill, err := invoicing.Standing(i.op, void)
	if err != nil || !bill.VoidedOn.IsZero() {
		return err
	}
	again, err := i.op.Q.Forgiven(i.op, db.Ref(bill.ID))
	if err != nil || again > 0 {
		return err
	}
	what := fmt.Sprintf("%s of bill %s was written off, and its correction %s asked for it again", yen(forgiven), void.Number, bill.Number)
	return i.wrongedUnlessNoted(bill.CustomerID, bill.Number, what, "Write the new bill off, after returning whatever was collected for it")
}

// recoveriesFlag holds the last ledger entry from before payments could recover a write-off.
const recoveriesFlag = "recoveries after"

// checkRecoveries finds money that came for a written-off bill and went to another, or to credit.
func (i inspector) checkRecoveries(bill db.Bill) error {
	flag, err := i.op.Q.Flag(i.op, recoveriesFlag)
	if err != nil || flag == "" || bill.WrittenOff == 0 {
		return err
	}
	lastEntry, err := strconv.ParseInt(flag, 10, 64)
	if err != nil {
		return err
	}
	since, err := i.op.Q.PaymentsAfterWriteOff(i.op, bill.CustomerID, lastEntry, db.Ref(bill.ID))
	if err != nil {
		return err
	}
	for _, p := range since {
		named := payments.NamedBill(p.Reference, p.Payer)
		if named != bill.Number && (named != "" || p.Amount != bill.WrittenOff) {
			continue
		}
		what := fmt.Sprintf("%s came on %s for bill %s, which was written off, and went elsewhere", yen(p.Amount), p.PaidOn, bill.Number)
		err := i.wrongedUnlessNoted(bill.CustomerID, bill.Number, what, "Reverse the payment, and record it again with the bill's number")
		if err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkCards() error {
	charged, err := i.op.Q.CardsChargedAgain(i.op)
	if err != nil {
		return err
	}
	for _, row := range charged {
		what := fmt.Sprintf("the card was charged %s again for bill %s, after its payment had gone back", yen(row.Amount), row.Number)
		err := i.wrongedUnlessNoted(row.CustomerID, row.Number, what, "Refund it at the processor, unless the customer agrees to it")
		if err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkTerminated() error {
	terminated, err := i.op.Q.TerminatedWithNoArrears(i.op)
	if err != nil {
		return err
	}
	for _, row := range terminated {
		what := "the contract at " + row.SupplyPoint + " was terminated for arrears, though every bill of it waited on us"
		if err := i.wrongedUnlessNoted(row.CustomerID, row.SupplyPoint, what, "Offer the customer a new contract"); err != nil {
			return err
		}
	}
	return nil
}

func (i inspector) checkAnonymised() error {
	refunds, err := i.op.Q.RefundsOfAnonymised(i.op)
	if err != nil {
		return err
	}
	for _, row := range refunds {
		what := "the account was anonymised with a refund of " + yen(row.Amount) + " unsent"
		if err := i.note(row.CustomerID, what, "Look the customer up in a backup from before that"); err != nil {
			return err
		}
	}
	return nil
}
