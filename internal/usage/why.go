package usage

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/store/db"
)

// Why explains a monthly bill against two earlier ones.
type Why struct{ LastMonth, LastYear Contrast }

// Contrast sets a bill against that of an earlier month.
type Contrast struct {
	Month billing.Month
	// Billed is false where that month has no bill in force. What follows is then empty.
	Billed         bool
	Earlier, Later invoicing.Summary
	Causes         Waterfall
}

// Difference is how much dearer the later bill is.
func (c Contrast) Difference() int64 { return c.Later.Total - c.Earlier.Total }

// WhyOf explains a bill. One of one-off charges has nothing to be set against, and is not found.
func WhyOf(op *usecase.Op, inv *invoicing.Invoice) (Why, error) {
	if inv.Kind != invoicing.KindMonthly {
		return Why{}, fault.NotFound()
	}
	bills, err := op.Q.OwnContractBills(op, inv.ContractID, inv.CustomerID)
	if err != nil {
		return Why{}, fmt.Errorf("load the contract's bills: %w", err)
	}
	lastMonth, err := contrast(op, inv.Bill, inv.Month-1, bills)
	if err != nil {
		return Why{}, err
	}
	lastYear, err := contrast(op, inv.Bill, inv.Month-YearOfBills, bills)
	if err != nil {
		return Why{}, err
	}
	return Why{LastMonth: lastMonth, LastYear: lastYear}, nil
}

func contrast(op *usecase.Op, later db.Bill, month billing.Month, bills []db.Bill) (Contrast, error) {
	i := slices.IndexFunc(bills, func(b db.Bill) bool { return invoicing.InForce(b) && b.Month == month })
	if i < 0 {
		return Contrast{Month: month}, nil
	}
	causes, err := CompareBills(op, bills[i], later)
	if err != nil {
		return Contrast{}, err
	}
	return Contrast{
		Month:   month,
		Billed:  true,
		Earlier: invoicing.Summarise(bills[i], op.Today),
		Later:   invoicing.Summarise(later, op.Today),
		Causes:  causes,
	}, nil
}
