package invoicing

import (
	"cmp"
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

// UnbilledInterest is what a contract's late payments bear, less what its charges have billed for them.
// So a reversal, a correction or a deferred due date takes interest back by itself.
func UnbilledInterest(op *usecase.Op, contractID int64, charges []db.Charge, on billing.Date) (due []db.Charge, err error) {
	late, err := op.Q.BillsPaidLate(op, contractID)
	if err != nil {
		return nil, err
	}
	owed := map[string]billing.Interest{}
	for _, bill := range late {
		inv, err := Load(op, bill)
		if err != nil {
			return nil, err
		}
		if owed[cmp.Or(inv.Inputs.Origin, inv.Number)], err = inv.interest(op, on); err != nil {
			return nil, err
		}
	}
	for _, charge := range charges {
		if origin := BasisOf(charge).Origin; origin != "" {
			interest := owed[origin]
			interest.Yen -= charge.Amount
			owed[origin] = interest
		}
	}
	for _, origin := range slices.Sorted(maps.Keys(owed)) {
		if owed[origin].Yen == 0 {
			continue
		}
		due = append(due, db.Charge{
			ContractID: contractID,
			Kind:       string(billing.LineInterest),
			Amount:     owed[origin].Yen,
			Note:       "No. " + origin,
			Basis:      db.JSON(Basis{Origin: origin, Days: owed[origin].Days}),
		})
	}
	return due, nil
}

// interest adds up what a bill's payments up to a day bear, each against the due date of the part that it paid.
// Money that we collected counts as paid in time, and neither a carried shortfall nor a write-off bears any.
func (inv *Invoice) interest(op *usecase.Op, on billing.Date) (total billing.Interest, err error) {
	payments, err := op.Q.BillPayments(op, db.Ref(inv.ID))
	if err != nil {
		return total, err
	}
	forgiven, err := op.Q.Forgiven(op, db.Ref(inv.ID))
	if err != nil {
		return total, err
	}
	bearing, _ := ledger.Dues(inv.Bill).Split(inv.Total)
	_, bearing = bearing.Split(forgiven)
	for _, p := range payments {
		var paid billing.Dues
		paid, bearing = bearing.Split(p.Amount)
		if p.PaidOn > on || isCollection(p.Method) {
			continue
		}
		for _, part := range paid {
			priced := inv.Priced
			priced.DueOn = part.On
			if late := inv.Catalog.LateInterest(&priced, part.Yen, p.PaidOn); late.Yen > 0 {
				total.Yen += late.Yen
				total.Days = billing.Span{From: cmp.Or(total.Days.From, late.Days.From), To: late.Days.To}
			}
		}
	}
	return total, nil
}

func isCollection(method string) bool {
	return method == string(billing.Debit) || method == string(billing.Card)
}
