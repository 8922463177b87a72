package invoicing

import (
	"context"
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
	known, err := knownMonths(op)
	if err != nil {
		return err
	}
	for after := int64(0); ; {
		batch, err := contracts.After(op, after)
		if err != nil || len(batch) == 0 {
			return err
		}
		after = batch[len(batch)-1].ID
		if err := known.visit(op, batch, visit); err != nil {
			return err
		}
	}
}

// monthRange runs from the first month that has readings here to the last that has bills.
type monthRange struct{ first, lastBilled billing.Month }

func knownMonths(op *usecase.Op) (monthRange, error) {
	known := monthRange{first: op.Today.Month()}
	metered, found, err := db.Optional(op.Q.FirstReadingsMonth(op))
	if err != nil {
		return known, err
	}
	if found {
		known.first = min(known.first, metered)
	}
	billed, err := op.Q.LastBilledMonth(op)
	if err != nil || billed == "" {
		return known, err
	}
	known.lastBilled, err = billing.ParseMonth(billed)
	return known, err
}

func (r monthRange) visit(op *usecase.Op, batch []*contracts.Contract, visit func(Coverage) error) error {
	first, last := batch[0].ID, batch[len(batch)-1].ID
	spans, err := op.Q.BilledSpansBetween(op, first, last)
	if err != nil {
		return err
	}
	holds, err := op.Q.HoldsBetween(op, first, last)
	if err != nil {
		return err
	}
	bills := map[int64][]db.BilledSpansBetweenRow{}
	for _, span := range spans {
		bills[span.ContractID] = append(bills[span.ContractID], span)
	}
	for _, c := range batch {
		cover := Coverage{Contract: c, Bills: bills[c.ID]}
		for _, m := range r.lacking(c, cover.Bills, op.Today) {
			if slices.Contains(holds, db.HoldsBetweenRow{ContractID: c.ID, Month: m}) {
				continue
			}
			cover.Unbilled = append(cover.Unbilled, m)
			if m < r.lastBilled {
				cover.Skipped = append(cover.Skipped, m)
			}
		}
		if err := visit(cover); err != nil {
			return err
		}
	}
	return nil
}

// lacking returns a contract's months that are over and have no bill. A contract that began before this system
// knew of it was billed elsewhere until the first readings here, unless it names its first bill month.
func (r monthRange) lacking(c *contracts.Contract, bills []db.BilledSpansBetweenRow, today billing.Date) (months []billing.Month) {
	cycle := c.Cycle()
	from := max(cycle.MonthOf(c.StartOn), c.FirstBillMonth)
	if c.FirstBillMonth.IsZero() {
		from = max(from, min(r.first, c.CreatedAt.Date().Month()))
	}
	for m := from; m <= cycle.MonthOf(c.Clamp(today)); m++ {
		billed := slices.ContainsFunc(bills, func(b db.BilledSpansBetweenRow) bool { return b.Month == m })
		if !billed && c.Billable(m) && c.Supplied(m).To < today {
			months = append(months, m)
		}
	}
	return months
}

// finished reports whether a contract has ended and will have no further monthly bill.
func finished(op *usecase.Op, c *contracts.Contract) (bool, error) {
	if !c.Ended(op.Today) {
		return false, nil
	}
	known, err := knownMonths(op)
	if err != nil {
		return false, err
	}
	bills, err := op.Q.BilledSpansBetween(op, c.ID, c.ID)
	return len(known.lacking(c, bills, op.Today)) == 0, err
}

// FlagSkippedMonths gives staff a task while a bill run has passed any month by.
func FlagSkippedMonths(ctx context.Context, app *usecase.App) error {
	var skipped int
	err := app.Snapshot(ctx, access.Operator(), func(op *usecase.Op) error {
		return EachCoverage(op, func(c Coverage) error {
			skipped += len(c.Skipped)
			return nil
		})
	})
	if err != nil {
		return err
	}
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		if skipped == 0 {
			return closeSkippedTask(op)
		}
		return requests.AddTask(op, requests.New{
			Subject: skippedSubject,
			Next:    lang.F("あとの月を請求したのに、請求していない月が%s件あります。「請求」の「未請求の月」で確かめてください。", display.Int(skipped)),
		})
	})
}

const skippedSubject = "skipped months"

func closeSkippedTask(op *usecase.Op) error {
	task, err := requests.About(op, skippedSubject)
	if err != nil || task == nil {
		return err
	}
	return task.Move(op, requests.Done, lang.T("請求していない月は、なくなりました。"))
}
