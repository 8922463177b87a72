package accounting

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

const maxProblems = 50

// Findings is the outcome of a check.
type Findings struct {
	Bills, AuditEntries int64
	// LastHash ends the audit chain. Kept elsewhere, it shows later that no entry was cut off the end.
	LastHash string
	// Problems are data that contradicts itself, which no use case can have left.
	Problems []string
	// Wronged are accounts on which a promise is broken. Notes are those with something in hand that staff should know of.
	Wronged, Notes Cases
}

func (f *Findings) add(format string, args ...any) {
	if len(f.Problems) < maxProblems {
		f.Problems = append(f.Problems, fmt.Sprintf(format, args...))
	}
}

// Check prices every bill again from its stored inputs, verifies the ledger, the numbering, the closed months
// and the audit chain, and looks at each account for broken promises.
func Check(ctx context.Context, app *usecase.App, progress func(bills int64)) (f Findings, err error) {
	if err := app.Store.Verify(ctx); err != nil {
		f.add("%v", err)
	}
	err = app.Snapshot(ctx, access.Operator(), func(op *usecase.Op) error {
		if err := f.checkBills(op, progress); err != nil {
			return err
		}
		for _, check := range []func(*usecase.Op) error{f.checkNumbers, f.checkLedger, f.checkClosedMonths, f.checkAudit} {
			if err := check(op); err != nil {
				return err
			}
		}
		if len(f.Problems) > 0 {
			return nil // the accounts cannot be judged on damaged books
		}
		return f.checkAccounts(op)
	})
	return f, err
}

func (f *Findings) checkBills(op *usecase.Op, progress func(int64)) error {
	for after := int64(0); ; progress(f.Bills) {
		bills, err := op.Q.BillsAfter(op, after)
		if err != nil || len(bills) == 0 {
			return err
		}
		for _, bill := range bills {
			after, f.Bills = bill.ID, f.Bills+1
			if err := f.checkBill(op, bill); err != nil {
				f.add("bill %s of %s: %s", bill.Number, accountName(op, bill.CustomerID), strings.ReplaceAll(err.Error(), "\n", "; "))
			}
		}
	}
}

// accountName names a customer, even one whose row is gone.
func accountName(op *usecase.Op, id int64) string {
	customer, err := op.Q.Customer(op, id)
	if err != nil {
		return "no known customer"
	}
	return "customer " + customer.Number
}

func (f *Findings) checkBill(op *usecase.Op, bill db.Bill) error {
	inv, err := invoicing.Load(op, bill)
	if err != nil {
		return err
	}
	if err := errors.Join(checkPrice(op, inv), checkPostings(op, bill)); err != nil {
		return err
	}
	return inspector{Findings: f, op: op}.checkDues(inv)
}

func checkPrice(op *usecase.Op, inv *invoicing.Invoice) (err error) {
	bill := inv.Bill
	// An anonymised bill no longer says whose readings it used, so its stored lines stand in.
	again := &inv.Priced
	if customer, customerErr := op.Q.Customer(op, bill.CustomerID); customerErr != nil || customer.AnonymisedAt == 0 {
		again, err = inv.Reprice(op)
	}
	switch {
	case err != nil:
		return err
	case again.Total != bill.Total:
		return fmt.Errorf("it says %d yen, but its inputs price at %d", bill.Total, again.Total)
	case again.Tax != bill.Tax || again.KWh != bill.Kwh || again.DueOn != bill.DueOn || again.Month != bill.Month || again.Supply != (billing.Span{From: bill.FromOn, To: bill.ToOn}):
		return errors.New("its tax, kWh or dates are not what its inputs give")
	case db.JSON(again) != db.JSON(inv.Priced):
		return errors.New("its lines are not what its inputs give")
	}
	return nil
}

func checkPostings(op *usecase.Op, bill db.Bill) error {
	sums, err := op.Q.BillSums(op, db.Ref(bill.ID))
	if err != nil {
		return err
	}
	var outstanding int64
	posted := map[ledger.Kind]int64{}
	for _, sum := range sums {
		outstanding += sum.Amount
		posted[ledger.Kind(sum.Kind)] += sum.Amount
	}
	voided, carried := int64(0), bill.Carried
	if !bill.VoidedOn.IsZero() {
		voided, carried = bill.Total, 0
	}
	for _, figure := range []struct {
		name         string
		ledger, bill int64
	}{
		{name: "charged", ledger: posted[ledger.KindBill], bill: bill.Total},
		{name: "voided", ledger: -posted[ledger.KindVoid], bill: voided},
		{name: "carried", ledger: posted[ledger.KindCarry], bill: carried},
		{name: "written off", ledger: -posted[ledger.KindWriteOff] - posted[ledger.KindRecovery], bill: bill.WrittenOff},
		{name: "outstanding", ledger: outstanding, bill: bill.Outstanding},
	} {
		if figure.ledger != figure.bill {
			return fmt.Errorf("the ledger has %d %s, and the bill has %d", figure.ledger, figure.name, figure.bill)
		}
	}
	if bill.Outstanding < 0 || bill.WrittenOff < 0 {
		return errors.New("it holds more money than it asked for")
	}
	if ledger.IssuedDues(bill).Total() != max(0, ledger.Owed(bill)) {
		return errors.New("its due dates are not for its amount")
	}
	return checkForgiven(op, bill, -posted[ledger.KindWriteOff])
}

func checkForgiven(op *usecase.Op, bill db.Bill, posted int64) error {
	if posted == 0 {
		return nil
	}
	forgiven, err := op.Q.Forgiven(op, db.Ref(bill.ID))
	if err == nil && posted > forgiven {
		return fmt.Errorf("%d is written off, and staff gave up %d", posted, forgiven)
	}
	return err
}

func (f *Findings) checkNumbers(op *usecase.Op) error {
	months, monthsErr := invoicing.Months(op)
	rows, err := op.Q.MonthNumbers(op)
	if len(rows) != len(months) {
		f.add("numbering: %d months have bills, but %d have numbers given out", len(rows), len(months))
	}
	for _, row := range rows {
		given, countErr := op.Q.Count(op, invoicing.NumberCounter(row.Month))
		if err = errors.Join(err, countErr); given != row.Bills || row.Lowest != invoicing.Number(row.Month, 1) || row.Highest != invoicing.Number(row.Month, given) {
			f.add("numbering: %s has %d bills, from %s to %s, but %d numbers were given out", row.Month, row.Bills, row.Lowest, row.Highest, given)
		}
	}
	return errors.Join(monthsErr, err)
}

func (f *Findings) checkLedger(op *usecase.Op) error {
	for _, test := range []struct {
		findCustomers func(context.Context) ([]int64, error)
		problem       string
	}{
		{findCustomers: op.Q.UnbalancedPayments, problem: "a payment that is not posted at its amount"},
		{findCustomers: op.Q.UnbalancedMoves, problem: "moves of credit that do not cancel out"},
		{findCustomers: op.Q.UnbalancedRefunds, problem: "refunds that are not on record"},
		{findCustomers: op.Q.StrayEntries, problem: "an entry that belongs to no bill or payment of theirs"},
	} {
		ids, err := test.findCustomers(op)
		if err != nil {
			return err
		}
		for _, id := range ids {
			f.add("ledger: %s has %s", accountName(op, id), test.problem)
		}
	}
	return nil
}

func (f *Findings) checkAudit(op *usecase.Op) error {
	for after := int64(0); ; {
		entries, err := op.Q.AuditAfter(op, after)
		if err != nil || len(entries) == 0 {
			return err
		}
		for _, e := range entries {
			if e.ID != after+1 || e.Hash != usecase.AuditHash(op.App.Secrets, f.LastHash, e) {
				f.add("audit log: the chain breaks at entry %d", e.ID)
			}
			after, f.LastHash, f.AuditEntries = e.ID, e.Hash, f.AuditEntries+1
		}
	}
}
