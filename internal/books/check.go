package books

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/invoicing"
	"mypage/internal/ledger"
)

const maxProblems = 50

// Findings is the outcome of a check.
type Findings struct {
	Bills, AuditEntries int64
	// LastHash ends the audit chain. Kept elsewhere, it shows later that no entry was cut off the end.
	LastHash string
	Problems []string
}

func (f *Findings) add(format string, args ...any) {
	if len(f.Problems) < maxProblems {
		f.Problems = append(f.Problems, fmt.Sprintf(format, args...))
	}
}

// Check prices every bill again from its stored inputs, and verifies the ledger, the numbering and the audit chain.
func Check(ctx context.Context, app *core.App, progress func(bills int64)) (f Findings, err error) {
	if err := app.Store.Verify(ctx); err != nil {
		f.add("%v", err)
	}
	err = app.Snapshot(ctx, core.Operator(), func(op *core.Op) error {
		return errors.Join(f.checkBills(op, progress), f.checkNumbers(op), f.checkLedger(op), f.checkAudit(op))
	})
	return f, err
}

func (f *Findings) checkBills(op *core.Op, progress func(int64)) error {
	for after := int64(0); ; progress(f.Bills) {
		bills, err := op.Q.BillsAfter(op, after)
		if err != nil || len(bills) == 0 {
			return err
		}
		for _, bill := range bills {
			after, f.Bills = bill.ID, f.Bills+1
			if err := errors.Join(checkPrice(op, bill), checkPostings(op, bill)); err != nil {
				f.add("bill %s: %s", bill.Number, strings.ReplaceAll(err.Error(), "\n", "; "))
			}
		}
	}
}

func checkPrice(op *core.Op, bill db.Bill) error {
	inv, err := invoicing.Load(op, bill)
	if err != nil {
		return err
	}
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

func checkPostings(op *core.Op, bill db.Bill) error {
	sums, err := op.Q.BillSums(op, db.Ref(bill.ID))
	var outstanding, charged, voided, wantVoided int64
	for _, sum := range sums {
		if outstanding += sum.Amount; ledger.Kind(sum.Kind) == ledger.KindBill {
			charged += sum.Amount
		} else if ledger.Kind(sum.Kind) == ledger.KindVoid {
			voided -= sum.Amount
		}
	}
	if !bill.VoidedOn.IsZero() {
		wantVoided = bill.Total
	}
	if charged != bill.Total || voided != wantVoided || outstanding != bill.Outstanding || outstanding < 0 {
		return fmt.Errorf("the ledger has %d charged, %d voided and %d outstanding; the bill has %d, %d and %d", charged, voided, outstanding, bill.Total, wantVoided, bill.Outstanding)
	}
	return err
}

func (f *Findings) checkNumbers(op *core.Op) error {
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

func (f *Findings) checkLedger(op *core.Op) (err error) {
	for _, test := range []struct {
		find    func(context.Context) ([]int64, error)
		problem string
	}{
		{op.Q.UnbalancedPayments, "payment %d is not posted at its amount"},
		{op.Q.UnbalancedMoves, "customer %d has moves of credit that do not cancel out"},
		{op.Q.UnbalancedRefunds, "customer %d has refunds or write-offs that are not on record"},
		{op.Q.StrayEntries, "entry %d belongs to no bill or payment of its customer"},
	} {
		ids, findErr := test.find(op)
		for _, id := range ids {
			f.add("ledger: "+test.problem, id)
		}
		err = errors.Join(err, findErr)
	}
	return err
}

func (f *Findings) checkAudit(op *core.Op) error {
	for after := int64(0); ; {
		entries, err := op.Q.AuditAfter(op, after)
		if err != nil || len(entries) == 0 {
			return err
		}
		for _, e := range entries {
			if e.ID != after+1 || e.Hash != core.AuditHash(op.App.Secrets, f.LastHash, e) {
				f.add("audit log: the chain breaks at entry %d", e.ID)
			}
			after, f.LastHash, f.AuditEntries = e.ID, e.Hash, f.AuditEntries+1
		}
	}
}
