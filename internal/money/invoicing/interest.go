package invoicing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// UnbilledInterest is what a contract's late payments bear, less what its charges have billed for them.
// So a reversal, a correction or a deferred due date takes interest back by itself.
func UnbilledInterest(op *usecase.Op, contractID int64, charges []db.Charge, on billing.Date) ([]db.Charge, error) {
	owed, err := interestByOrigin(op, contractID, on)
	if err != nil {
		return nil, err
	}
	for _, charge := range charges {
		origin := BasisOf(charge).Origin
		if origin == "" {
			continue
		}
		interest := owed[origin]
		interest.Yen -= charge.Amount
		owed[origin] = interest
	}
	var due []db.Charge
	for _, origin := range slices.Sorted(maps.Keys(owed)) {
		interest := owed[origin]
		if interest.Yen == 0 {
			continue
		}
		due = append(due, db.Charge{
			ContractID: contractID,
			Kind:       string(billing.LineInterest),
			Amount:     interest.Yen,
			Note:       "No. " + origin,
			Basis:      db.JSON(Basis{Origin: origin, Days: interest.Days}),
		})
	}
	return due, nil
}

// interestByOrigin returns all that a contract's late payments bear, by the first number of the bill that they paid.
func interestByOrigin(op *usecase.Op, contractID int64, on billing.Date) (map[string]billing.Interest, error) {
	paidLate, err := op.Q.BillsPaidLate(op, contractID)
	if err != nil {
		return nil, fmt.Errorf("load the bills that were paid late: %w", err)
	}
	borne := map[string]billing.Interest{}
	for _, bill := range paidLate {
		invoice, err := Load(op, bill)
		if err != nil {
			return nil, err
		}
		interest, err := invoice.interest(op, on)
		if err != nil {
			return nil, err
		}
		borne[invoice.firstNumber()] = interest
	}
	return borne, nil
}

// interest adds up what a bill's payments up to a day bear, each against the due date of the part that it paid.
// Money that we collected counts as paid in time, and neither a carried shortfall nor a write-off bears any.
func (inv *Invoice) interest(op *usecase.Op, on billing.Date) (billing.Interest, error) {
	payments, err := op.Q.BillPayments(op, db.Ref(inv.ID))
	if err != nil {
		return billing.Interest{}, fmt.Errorf("load the bill's payments: %w", err)
	}
	forgiven, err := op.Q.Forgiven(op, db.Ref(inv.ID))
	if err != nil {
		return billing.Interest{}, fmt.Errorf("add up the bill's write-offs: %w", err)
	}
	bearing, _ := ledger.Dues(inv.Bill).Split(inv.Total)
	_, bearing = bearing.Split(forgiven)

	var total billing.Interest
	for _, payment := range payments {
		var paid billing.Dues
		paid, bearing = bearing.Split(payment.Amount - payment.Recovered)
		if payment.PaidOn > on || isCollection(payment.Method) {
			continue
		}
		for _, part := range paid {
			late := inv.interestOn(part, payment.PaidOn)
			if late.Yen > 0 {
				total.Yen += late.Yen
				total.Days = billing.Span{From: cmp.Or(total.Days.From, late.Days.From), To: late.Days.To}
			}
		}
	}
	return total, nil
}

// interestOn returns what one part of the bill bears, from that part's own due date.
func (inv *Invoice) interestOn(part billing.Due, paidOn billing.Date) billing.Interest {
	priced := inv.Priced
	priced.DueOn = part.On
	return inv.Catalog.LateInterest(&priced, part.Yen, paidOn)
}

func isCollection(method string) bool {
	return method == string(billing.Debit) || method == string(billing.Card)
}

// everBearsInterest looks at the whole history, as a contract can move to low voltage with interest still to be billed.
func everBearsInterest(contract *contracts.Contract) bool {
	return slices.ContainsFunc(contract.Changes, func(change db.ContractChange) bool {
		return change.Plan != "" && contract.PlanOn(change.EffectiveOn).Terms.BearsInterest()
	})
}
