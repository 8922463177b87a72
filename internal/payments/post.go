package payments

import (
	"errors"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
)

// EachToPost visits a month's bills that go by post: those with a paper statement, and those still to be paid by slip.
func EachToPost(op *core.Op, m billing.Month, visit func(inv *invoicing.Invoice, how lang.Text, slip bool)) error {
	for after := int64(0); ; {
		rows, err := op.Q.MonthBillsAfter(op, m, after)
		if err := errors.Join(op.Actor.Require(core.Billing), err); err != nil || len(rows) == 0 {
			return err
		}
		for _, row := range rows {
			after = row.Bill.ID
			how, slip, err := HowToPay(op, row.Bill)
			if err == nil && (slip || row.Bill.Paper) {
				var inv *invoicing.Invoice
				if inv, err = invoicing.Load(op, row.Bill); err == nil {
					visit(inv, how, slip)
				}
			}
			if err != nil {
				return err
			}
		}
	}
}
