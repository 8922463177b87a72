package invoicing

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// ReliefOf turns stored measures into what pricing takes.
func ReliefOf(stored db.Relief, disaster billing.Date) billing.Relief {
	return billing.Relief{
		On:       disaster,
		Defer:    stored.DeferDue,
		NoUse:    stored.NoUse,
		Works:    stored.Works,
		Unusable: billing.Unusable{Size: stored.UnusableSize, Until: stored.UnusableUntilOn},
	}
}

func (g *Gatherer) addReliefs(contract *contracts.Contract, in *Inputs) error {
	if err := g.cover(contract.ID, contract.ID); err != nil {
		return err
	}
	for _, row := range g.reliefs {
		if row.Relief.ContractID != contract.ID || in.Period.From > billing.ReliefLimit(row.OccurredOn) {
			continue
		}
		relief := ReliefOf(row.Relief, row.OccurredOn)
		in.Reliefs = append(in.Reliefs, relief)
		if relief.NoUse {
			// Non-use counts only while it is unbroken since the disaster.
			in.ReadingSpan.From = min(in.ReadingSpan.From, relief.On)
		}
	}
	return nil
}

// reliefsOf returns the measures that a customer has asked for on any contract, granted or not.
func reliefsOf(op *usecase.Op, customerID int64) ([]db.CustomerReliefsRow, error) {
	reliefs, err := op.Q.CustomerReliefs(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("load the customer's disaster measures: %w", err)
	}
	return reliefs, nil
}

// waived reports whether any of a customer's granted measures waives a charge.
func (g *Gatherer) waived(
	contract *contracts.Contract, charge db.Charge, reliefs []db.CustomerReliefsRow,
) (bool, error) {
	for _, row := range reliefs {
		if !row.Relief.Granted {
			continue
		}
		waives, err := g.waives(row, contract, charge)
		if err != nil {
			return false, err
		}
		if waives {
			return true, nil
		}
	}
	return false, nil
}

func (g *Gatherer) waives(row db.CustomerReliefsRow, contract *contracts.Contract, charge db.Charge) (bool, error) {
	relief := ReliefOf(row.Relief, row.OccurredOn)
	basis := BasisOf(charge)
	kind := billing.LineKind(charge.Kind)
	if kind == billing.LineSettlement {
		return row.Relief.ContractID == contract.ID && relief.Covers(basis.Before), nil
	}
	if kind != billing.LineConstruction || !relief.WaivesWorks(basis.Works, basis.AppliedOn) {
		return false, nil
	}
	unmet, err := g.unmetCondition(contract, basis, row)
	if err != nil {
		return false, err
	}
	return unmet.IsZero(), nil
}
