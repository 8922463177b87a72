package accounting

import (
	"context"
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

const maxProblems = 50

// Findings is the outcome of a check.
type Findings struct {
	Bills, AuditEntries int64
	// LastHash ends the audit chain. Kept elsewhere, it shows later that no entry was cut off the end.
	LastHash string
	// Problems are data that contradicts itself, which no use case can have left.
	Problems []string
	// Wronged are accounts on which a promise is broken.
	Wronged Cases
	// Notes are accounts with something in hand that staff should know of.
	Notes Cases
}

// inspector goes through the data as it stands at one moment, and writes down what it finds.
type inspector struct {
	*Findings
	op *usecase.Op
}

// Check prices every bill again from its stored inputs, verifies the ledger, the numbering, the closed months
// and the audit chain, and looks at each account for broken promises.
func Check(ctx context.Context, app *usecase.App, progress func(bills int64)) (Findings, error) {
	var found Findings
	if err := app.Store.Verify(ctx); err != nil {
		found.addProblem("%v", err)
	}
	err := app.Snapshot(ctx, access.Operator(), func(op *usecase.Op) error {
		i := inspector{Findings: &found, op: op}
		if err := i.checkBooks(progress); err != nil {
			return err
		}
		if len(found.Problems) > 0 {
			return nil // the accounts cannot be judged on damaged books
		}
		return i.checkAccounts()
	})
	if err != nil {
		return Findings{}, err
	}
	return found, nil
}

func (i inspector) checkBooks(progress func(bills int64)) error {
	if err := i.checkBills(progress); err != nil {
		return err
	}
	return runChecks(i.checkNumbers, i.checkLedger, i.checkClosedMonths, i.checkAudit)
}

// checkAccounts lists its cases in this order.
func (i inspector) checkAccounts() error {
	return runChecks(
		i.checkIdleCredit,
		i.checkLeftCredit,
		i.checkShortfalls,
		i.checkDebitsAndNotices,
		i.checkInterest,
		i.checkWriteOffs,
		i.checkCards,
		i.checkTerminated,
		i.checkAnonymised,
		i.checkSupplyPoints,
		i.checkCoverage,
		i.checkSizeUnits,
		i.checkReceipts,
	)
}

func runChecks(checks ...func() error) error {
	for _, check := range checks {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (f *Findings) addProblem(format string, args ...any) {
	if len(f.Problems) < maxProblems {
		f.Problems = append(f.Problems, fmt.Sprintf(format, args...))
	}
}

// accountName names a customer in a problem, even one whose row is gone or cannot be read.
func (i inspector) accountName(customerID int64) string {
	customer, err := i.op.Q.Customer(i.op, customerID)
	if err != nil {
		return "no known customer"
	}
	return "customer " + customer.Number
}
