package accounting

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"

	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
)

// checkNumbers wants each month's bills to be numbered from 1, with no gap.
func (i inspector) checkNumbers() error {
	counted, err := invoicing.Months(i.op)
	if err != nil {
		return err
	}
	billed, err := i.op.Q.MonthNumbers(i.op)
	if err != nil {
		return fmt.Errorf("list each month's bill numbers: %w", err)
	}
	if len(billed) != len(counted) {
		i.addProblem("numbering: %d months have bills, but %d have numbers given out", len(billed), len(counted))
	}
	for _, row := range billed {
		given, err := i.op.Q.Count(i.op, invoicing.NumberCounter(row.Month))
		if err != nil {
			return fmt.Errorf("read the bill counter of %s: %w", row.Month, err)
		}
		startsAtOne := row.Lowest == invoicing.Number(row.Month, 1)
		endsAtCounter := row.Highest == invoicing.Number(row.Month, given)
		if row.Bills != given || !startsAtOne || !endsAtCounter {
			i.addProblem("numbering: %s has %d bills, from %s to %s, but %d numbers were given out",
				row.Month, row.Bills, row.Lowest, row.Highest, given)
		}
	}
	return nil
}

func (i inspector) checkLedger() error {
	for _, test := range []struct {
		findCustomers func(context.Context) ([]int64, error)
		problem       string
	}{
		{findCustomers: i.op.Q.UnbalancedPayments, problem: "a payment that is not posted at its amount"},
		{findCustomers: i.op.Q.UnbalancedMoves, problem: "moves of credit that do not cancel out"},
		{findCustomers: i.op.Q.UnbalancedRefunds, problem: "refunds that are not on record"},
		{findCustomers: i.op.Q.StrayEntries, problem: "an entry that belongs to no bill or payment of theirs"},
	} {
		ids, err := test.findCustomers(i.op)
		if err != nil {
			return fmt.Errorf("look for %s: %w", test.problem, err)
		}
		for _, id := range ids {
			i.addProblem("ledger: %s has %s", i.accountName(id), test.problem)
		}
	}
	return nil
}

func (i inspector) checkClosedMonths() error {
	months, err := i.op.Q.ClosedMonths(i.op)
	if err != nil {
		return fmt.Errorf("list the closed months: %w", err)
	}
	for _, closed := range months {
		var then map[string]int64
		if err := json.Unmarshal([]byte(closed.Figures), &then); err != nil {
			return fmt.Errorf("the figures of %s: %w", closed.Month, err)
		}
		now, err := Report(i.op, closed.Month)
		if err != nil {
			return err
		}
		if !maps.Equal(then, now.figures()) {
			i.addProblem("closed month %s: its report has changed since it was closed", closed.Month)
		}
	}
	return nil
}

func (i inspector) checkAudit() error {
	var previous int64
	for {
		entries, err := i.op.Q.AuditAfter(i.op, previous)
		if err != nil {
			return fmt.Errorf("read the audit log: %w", err)
		}
		if len(entries) == 0 {
			return nil
		}
		for _, entry := range entries {
			chained := entry.Hash == usecase.AuditHash(i.op.App.Secrets, i.LastHash, entry)
			if entry.ID != previous+1 || !chained {
				i.addProblem("audit log: the chain breaks at entry %d", entry.ID)
			}
			previous = entry.ID
			i.LastHash = entry.Hash
			i.AuditEntries++
		}
	}
}
