package invoicing

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// Settle works out a first-year settlement over the bills issued so far, and any that is about to be.
func Settle(
	op *usecase.Op, contract *contracts.Contract, cut []billing.Tranche, before billing.Date, unissued ...*billing.Bill,
) (billing.Settlement, error) {
	issued, err := Monthly(op, contract)
	if err != nil {
		return billing.Settlement{}, err
	}
	priced := slices.Clone(unissued)
	for _, bill := range issued {
		if bill.ToOn.Anniversary() < before {
			break // it is over a year old, and the rest are older
		}
		invoice, err := Load(op, bill)
		if err != nil {
			return billing.Settlement{}, err
		}
		priced = append(priced, &invoice.Priced)
	}
	return op.Catalog.Settle(priced, cut, before), nil
}

// waitsForLaterBill reports whether this is a settlement that cannot be worked out with a monthly bill, or with
// nil, as some of the days that it re-prices are still to be billed.
func (b Basis) waitsForLaterBill(monthly *billing.Bill) bool {
	if b.Cut == nil {
		return false
	}
	return monthly == nil || monthly.Supply.To < b.Before-1
}
