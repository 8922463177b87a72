package payments

import (
	"context"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// endOfTime is later than any due date.
var endOfTime = billing.NewDate(billing.LastYear+1, 12, 31)

// openBillPages walks the open bills whose first due date is by a day, a page at a time.
type openBillPages struct {
	dueBy billing.Date
	last  db.Bill
}

// next returns nothing once all are read.
func (p *openBillPages) next(op *usecase.Op) ([]db.OpenBillsAfterRow, error) {
	rows, err := op.Q.OpenBillsAfter(op, p.last.DueOn.String(), p.last.ID, p.dueBy)
	if err != nil {
		return nil, fmt.Errorf("load the open bills: %w", err)
	}
	if len(rows) > 0 {
		p.last = rows[len(rows)-1].Bill
	}
	return rows, nil
}

// eachIdle visits, in short transactions, the open bills that are in no collection.
func eachIdle(ctx context.Context, app *usecase.App, dueBy billing.Date, visit func(*usecase.Op, db.Bill) error) error {
	pages := &openBillPages{dueBy: dueBy}
	return app.Batches(ctx, func(op *usecase.Op, _ int64) (int64, error) {
		rows, err := pages.next(op)
		if err != nil {
			return 0, err
		}
		for _, row := range rows {
			if row.Collecting {
				continue
			}
			if err := visit(op, row.Bill); err != nil {
				return 0, fmt.Errorf("bill %s: %w", row.Bill.Number, err)
			}
		}
		// The pages keep their own place, so any number but 0 asks for another.
		return int64(len(rows)), nil
	})
}
