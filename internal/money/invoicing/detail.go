package invoicing

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Detail is all that a bill's own page tells of it.
type Detail struct {
	*Document
	Summary   Summary
	Reckoning []Item
	Paid      []Paid
	// ReplacedBy is the number of the bill that corrects it, if one does.
	ReplacedBy string
}

// Paid is as much of one payment as went to a bill.
type Paid struct {
	On     billing.Date
	Method string
	Yen    int64
}

// DetailOf gathers a bill's detail as it stands today.
func DetailOf(op *usecase.Op, inv *Invoice) (Detail, error) {
	doc, err := Present(op, inv)
	if err != nil {
		return Detail{}, err
	}
	paid, err := inv.paid(op)
	if err != nil {
		return Detail{}, err
	}
	replacedBy, err := inv.replacementNumber(op)
	if err != nil {
		return Detail{}, err
	}
	return Detail{
		Document:   doc,
		Summary:    Summarise(inv.Bill, op.Today),
		Reckoning:  Reckoning(inv.Bill),
		Paid:       paid,
		ReplacedBy: replacedBy,
	}, nil
}

// Difference is what a correction added to the bill that it replaced.
func (d Detail) Difference() int64 { return d.Total - d.Replaced.Total }

// Receipted returns the payments that a bill's receipt lists. A bill with none has no receipt.
func Receipted(op *usecase.Op, inv *Invoice) ([]Paid, error) {
	paid, err := inv.paid(op)
	if err != nil {
		return nil, err
	}
	if len(paid) == 0 {
		return nil, fault.Conflict(lang.T("このご請求には、まだお支払いがありません。"))
	}
	return paid, nil
}

func (inv *Invoice) paid(op *usecase.Op) ([]Paid, error) {
	rows, err := op.Q.BillPayments(op, db.Ref(inv.ID))
	if err != nil {
		return nil, fmt.Errorf("list the bill's payments: %w", err)
	}
	paid := make([]Paid, len(rows))
	for i, row := range rows {
		paid[i] = Paid{On: row.PaidOn, Method: row.Method, Yen: row.Amount}
	}
	return paid, nil
}

func (inv *Invoice) replacementNumber(op *usecase.Op) (string, error) {
	if inv.VoidedOn.IsZero() {
		return "", nil
	}
	next, _, err := db.Optional(op.Q.Replacement(op, db.Ref(inv.ID)))
	if err != nil {
		return "", fmt.Errorf("find the bill's replacement: %w", err)
	}
	return next.Number, nil
}
