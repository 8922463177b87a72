package invoicing

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/metering"
	"mypage/store/db"
)

// Gatherer collects bills' inputs, looking shared ones up once.
type Gatherer struct {
	op *usecase.Op
	// readingsAsOf is the last import of readings that it sees.
	readingsAsOf int64
	prices       map[billing.Month][]db.MonthlyPrice

	// The rest are those of the contracts with ids from firstID to lastID.
	firstID, lastID int64
	charges         []db.Charge
	reliefs         []db.GrantedReliefsBetweenRow
	mandates        receivables.Mandates
	asks            []db.RegistrationAsk
}

// NewGatherer sees the readings imported so far.
func NewGatherer(op *usecase.Op) (*Gatherer, error) {
	asOf, err := op.Q.Count(op, metering.SequenceCounter)
	if err != nil {
		return nil, fmt.Errorf("count the imports of readings: %w", err)
	}
	return &Gatherer{op: op, readingsAsOf: asOf, prices: map[billing.Month][]db.MonthlyPrice{}}, nil
}

// cover loads what bills need to know of a range of contracts, a query for all of them.
func (g *Gatherer) cover(firstID, lastID int64) (err error) {
	if g.firstID <= firstID && lastID <= g.lastID {
		return nil
	}
	g.charges, err = g.op.Q.ChargesBetween(g.op, firstID, lastID)
	if err != nil {
		return fmt.Errorf("load the contracts' charges: %w", err)
	}
	g.reliefs, err = g.op.Q.GrantedReliefsBetween(g.op, firstID, lastID)
	if err != nil {
		return fmt.Errorf("load the contracts' disaster measures: %w", err)
	}
	g.mandates, err = receivables.MandatesBetween(g.op, firstID, lastID)
	if err != nil {
		return err
	}
	g.asks, err = g.op.Q.RegistrationAsksBetween(g.op, firstID, lastID)
	if err != nil {
		return fmt.Errorf("load who was asked to register: %w", err)
	}
	g.firstID, g.lastID = firstID, lastID
	return nil
}

// Prices returns a month's unit prices for a class, or nil.
func (g *Gatherer) Prices(month billing.Month, class billing.Class) (prices *billing.Prices, sample bool, err error) {
	rows, seen := g.prices[month]
	if !seen {
		rows, err = g.op.Q.MonthPrices(g.op, month)
		if err != nil {
			return nil, false, fmt.Errorf("load the unit prices of %s: %w", month, err)
		}
		g.prices[month] = rows
	}
	for _, row := range rows {
		if row.Class != class {
			continue
		}
		return &billing.Prices{
			Adjustment: row.AdjustmentPrice,
			Subsidy:    row.SubsidyPrice,
			Surcharge:  row.SurchargePrice,
		}, row.Sample, nil
	}
	return nil, false, nil
}
