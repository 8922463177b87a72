package invoicing

import (
	"context"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Coverage is how a contract's supplied days lie on its bills.
type Coverage struct {
	Contract *contracts.Contract
	// Bills are its monthly bills in force.
	Bills []db.BilledSpansBetweenRow
	// Unbilled are the months that are over and have no bill, but for those that a run has held.
	Unbilled []billing.Month
	// Skipped are those of them that a later month's run has passed.
	Skipped []billing.Month
}

// EachCoverage visits every contract.
func EachCoverage(op *usecase.Op, visit func(Coverage) error) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	known, err := knownMonths(op)
	if err != nil {
		return err
	}
	var after int64
	for {
		page, err := contracts.After(op, after)
		if err != nil {
			return err
		}
		if len(page) == 0 {
			return nil
		}
		if err := known.visitEach(op, page, visit); err != nil {
			return err
		}
		after = page[len(page)-1].ID
	}
}

// monthRange runs from the first month that has readings here to the last that has bills.
type monthRange struct{ first, lastBilled billing.Month }

func knownMonths(op *usecase.Op) (monthRange, error) {
	known := monthRange{first: op.Today.Month()}
	firstMetered, found, err := db.Optional(op.Q.FirstReadingsMonth(op))
	if err != nil {
		return monthRange{}, fmt.Errorf("find the first month with readings: %w", err)
	}
	if found {
		known.first = min(known.first, firstMetered)
	}
	lastBilled, err := op.Q.LastBilledMonth(op)
	if err != nil {
		return monthRange{}, fmt.Errorf("find the last billed month: %w", err)
	}
	if lastBilled == "" {
		return known, nil
	}
	known.lastBilled, err = billing.ParseMonth(lastBilled)
	if err != nil {
		return monthRange{}, fmt.Errorf("read the last billed month: %w", err)
	}
	return known, nil
}

// visitEach takes contracts in order of id.
func (r monthRange) visitEach(op *usecase.Op, page []*contracts.Contract, visit func(Coverage) error) error {
	firstID, lastID := page[0].ID, page[len(page)-1].ID
	spans, err := op.Q.BilledSpansBetween(op, firstID, lastID)
	if err != nil {
		return fmt.Errorf("load the contracts' billed days: %w", err)
	}
	holds, err := op.Q.HoldsBetween(op, firstID, lastID)
	if err != nil {
		return fmt.Errorf("load the contracts' held bills: %w", err)
	}
	billsByContract := map[int64][]db.BilledSpansBetweenRow{}
	for _, span := range spans {
		billsByContract[span.ContractID] = append(billsByContract[span.ContractID], span)
	}
	for _, contract := range page {
		coverage := Coverage{Contract: contract, Bills: billsByContract[contract.ID]}
		for _, month := range r.lacking(contract, coverage.Bills, op.Today) {
			if slices.Contains(holds, db.HoldsBetweenRow{ContractID: contract.ID, Month: month}) {
				continue
			}
			coverage.Unbilled = append(coverage.Unbilled, month)
			if month < r.lastBilled {
				coverage.Skipped = append(coverage.Skipped, month)
			}
		}
		if err := visit(coverage); err != nil {
			return err
		}
	}
	return nil
}

// lacking returns a contract's months that are over and have no bill. A contract that began before this system
// knew of it was billed elsewhere until the first readings here, unless it names its first bill month.
func (r monthRange) lacking(
	contract *contracts.Contract, bills []db.BilledSpansBetweenRow, today billing.Date,
) (months []billing.Month) {
	cycle := contract.Cycle()
	first := max(cycle.MonthOf(contract.StartOn), contract.FirstBillMonth)
	if contract.FirstBillMonth.IsZero() {
		knownSince := min(r.first, contract.CreatedAt.Date().Month())
		first = max(first, knownSince)
	}
	last := cycle.MonthOf(contract.Clamp(today))
	for month := first; month <= last; month++ {
		billed := slices.ContainsFunc(bills, func(bill db.BilledSpansBetweenRow) bool { return bill.Month == month })
		if !billed && contract.Billable(month) && contract.Supplied(month).To < today {
			months = append(months, month)
		}
	}
	return months
}

// unbilledMonthsOf is lacking for one contract, with the range that it was worked out in.
func unbilledMonthsOf(op *usecase.Op, contract *contracts.Contract) (monthRange, []billing.Month, error) {
	known, err := knownMonths(op)
	if err != nil {
		return monthRange{}, nil, err
	}
	bills, err := op.Q.BilledSpansBetween(op, contract.ID, contract.ID)
	if err != nil {
		return monthRange{}, nil, fmt.Errorf("load the contract's billed days: %w", err)
	}
	return known, known.lacking(contract, bills, op.Today), nil
}

const skippedSubject = "skipped months"

// FlagSkippedMonths gives staff a task while a bill run has passed any month by.
func FlagSkippedMonths(ctx context.Context, app *usecase.App) error {
	var skipped int
	err := app.Snapshot(ctx, access.Operator(), func(op *usecase.Op) error {
		return EachCoverage(op, func(coverage Coverage) error {
			skipped += len(coverage.Skipped)
			return nil
		})
	})
	if err != nil {
		return err
	}
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		if skipped == 0 {
			return closeTask(op, skippedSubject, lang.T("請求していない月は、なくなりました。"))
		}
		return requests.AddTask(op, requests.New{
			Subject: skippedSubject,
			Next: lang.F(
				"あとの月を請求したのに、請求していない月が%s件あります。「請求」の「未請求の月」で確かめてください。",
				display.Int(skipped),
			),
		})
	})
}
