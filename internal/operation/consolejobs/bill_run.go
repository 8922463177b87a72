package consolejobs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
)

const billRunKind = "bill run"

// BillRunOrder asks for a month's bills. Without Issue it is a preview.
type BillRunOrder struct {
	Month billing.Month `json:"month"`
	Issue bool          `json:"issue"`
}

// BillRunResult sums a run up, with the bills that staff should look at.
type BillRunResult struct {
	invoicing.Totals
	Holds   []invoicing.Outcome `json:"holds"`
	Largest []invoicing.Outcome `json:"largest"`
}

func (r *BillRunResult) note(outcomes []invoicing.Outcome) {
	const holdsKept, largestKept = 200, 10
	for _, outcome := range outcomes {
		switch {
		case outcome.Held.IsZero():
			r.Largest = append(r.Largest, outcome)
		case len(r.Holds) < holdsKept:
			r.Holds = append(r.Holds, outcome)
		}
	}
	slices.SortFunc(r.Largest, func(a, b invoicing.Outcome) int { return cmp.Compare(b.Total, a.Total) })
	r.Largest = r.Largest[:min(len(r.Largest), largestKept)]
}

// StartBillRun begins a run whose bills are dated today, and returns the job's id.
func (r *Runner) StartBillRun(op *usecase.Op, order BillRunOrder) (int64, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return 0, err
	}
	allContracts, err := op.Q.CountContracts(op)
	if err != nil {
		return 0, fmt.Errorf("count the contracts: %w", err)
	}
	work := billRunWork(op.App, op.Actor, order, allContracts)
	return Start(r, op, billRunKind, display.BillMonth(order.Month), order, work)
}

func billRunWork(app *usecase.App, actor access.Actor, order BillRunOrder, allContracts int64) Work[BillRunResult] {
	return func(ctx context.Context, progress func(percent int64)) (BillRunResult, error) {
		var result BillRunResult
		var seen int64
		run := invoicing.Run{
			Month:  order.Month,
			On:     app.Today(),
			DryRun: !order.Issue,
			Report: func(contractsSeen int, outcomes []invoicing.Outcome) {
				seen += int64(contractsSeen)
				result.note(outcomes)
				progress(percentOf(seen, allContracts))
			},
		}
		totals, err := run.Do(ctx, app, actor)
		if err != nil {
			return BillRunResult{}, err
		}
		result.Totals = totals
		return result, nil
	}
}

// BillRun is a run as its page shows it.
type BillRun struct {
	Status
	Order  BillRunOrder
	Result BillRunResult
}

// LeavesWork reports whether this is a preview that found bills to issue or to hold.
func (b BillRun) LeavesWork() bool { return !b.Order.Issue && b.Result.Issued+b.Result.Held > 0 }

// LoadBillRun returns a run by its job's id.
func LoadBillRun(op *usecase.Op, id int64) (BillRun, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return BillRun{}, err
	}
	job, err := Load[BillRunOrder, BillRunResult](op, billRunKind, id)
	if err != nil {
		return BillRun{}, err
	}
	return BillRun{Status: job.status(), Order: job.Asked, Result: job.Outcome.Result}, nil
}
