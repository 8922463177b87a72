package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/store/db"
)

// Letter is what goes by post for one bill.
type Letter struct {
	*invoicing.Document
	WithInvoice, WithSlip bool
}

// EachToPost visits a month's bills that go by post: those with a paper statement, and those still to be paid by slip.
func EachToPost(op *usecase.Op, month billing.Month, visit func(Letter)) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	if err := op.App.Settings.CheckReal(); err != nil {
		return err
	}
	var after int64
	for {
		rows, err := op.Q.MonthBillsAfter(op, month, after)
		if err != nil {
			return fmt.Errorf("load the bills of %s: %w", month, err)
		}
		if len(rows) == 0 {
			return nil
		}
		for _, row := range rows {
			if !row.Bill.Paper && !needsSlip(row.Bill) {
				continue
			}
			letter, err := letterFor(op, row.Bill)
			if err != nil {
				return err
			}
			visit(letter)
		}
		after = rows[len(rows)-1].Bill.ID
	}
}

func needsSlip(bill db.Bill) bool { return bill.Outstanding > 0 && bill.Collector == db.ByCustomer }

func letterFor(op *usecase.Op, bill db.Bill) (Letter, error) {
	invoice, err := invoicing.Load(op, bill)
	if err != nil {
		return Letter{}, err
	}
	doc, err := invoicing.Present(op, invoice)
	if err != nil {
		return Letter{}, err
	}
	return Letter{
		Document:    doc,
		WithInvoice: bill.Paper || doc.SlipGoesWithInvoice(),
		WithSlip:    needsSlip(bill),
	}, nil
}
