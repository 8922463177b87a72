package invoicing

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/lang"
)

// Rebilling is a Rebilled as a preview shows it.
type Rebilling struct {
	Contract *contracts.Contract
	// Holder names the contract's customer, who may be another occupant of the same place.
	Holder         string
	Corrected      []Revision
	Voided, Issued []Summary
	Held           []lang.Text
}

// Rebillings describes for staff what an act has just done to each contract's bills.
func Rebillings(op *usecase.Op, all []Rebilled) ([]Rebilling, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	rebillings := make([]Rebilling, len(all))
	for i, done := range all {
		holder, err := op.Q.Customer(op, done.Contract.CustomerID)
		if err != nil {
			return nil, fmt.Errorf("load the contract's holder: %w", err)
		}
		rebillings[i] = Rebilling{
			Contract:  done.Contract,
			Holder:    holder.Name,
			Corrected: Revisions(done.Corrected, op.Today),
			Voided:    Summaries(done.Voided, op.Today),
			Issued:    Summaries(done.Issued, op.Today),
			Held:      done.Held,
		}
	}
	return rebillings, nil
}
