package payments

import (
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
func EachToPost(op *usecase.Op, m billing.Month, visit func(Letter)) error {
	if err := op.Actor.Require(access.Billing); err != nil {
		return err
	}
	for after := int64(0); ; {
		rows, err := op.Q.MonthBillsAfter(op, m, after)
		if err != nil || len(rows) == 0 {
			return err
		}
		for _, row := range rows {
			bill := row.Bill
			after = bill.ID
			slip := bill.Outstanding > 0 && bill.Collector == db.ByCustomer
			if !slip && !bill.Paper {
				continue
			}
			inv, err := invoicing.Load(op, bill)
			if err != nil {
				return err
			}
			doc, err := invoicing.Present(op, inv)
			if err != nil {
				return err
			}
			visit(Letter{Document: doc, WithInvoice: bill.Paper || doc.SlipGoesWithInvoice(), WithSlip: slip})
		}
	}
}
