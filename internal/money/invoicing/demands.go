package invoicing

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
)

// addDemands adds the earlier months' demands, if the size is measured on any of the bill's days.
func (g *Gatherer) addDemands(contract *contracts.Contract, in *Inputs) error {
	turnsMeasured := slices.ContainsFunc(in.Changes, func(change billing.Change) bool { return change.Measured })
	if !in.Measured && !turnsMeasured {
		return nil
	}
	demands, err := g.Demands(contract, in.Month()-billing.EarlierPeriods, in.Month()-1)
	if err != nil {
		return err
	}
	for _, month := range slices.Sorted(maps.Keys(demands)) {
		in.EarlierDemands = append(in.EarlierDemands, demands[month])
	}
	return nil
}

// Demands returns the known demands of a run of bill months: from a month's bill,
// else from what the contract was imported with, else from its readings.
func (g *Gatherer) Demands(contract *contracts.Contract, first, last billing.Month) (map[billing.Month]int64, error) {
	recorded, err := g.recordedDemands(contract, last)
	if err != nil {
		return nil, err
	}
	demands := map[billing.Month]int64{}
	for month := first; month <= last; month++ {
		kw, isRecorded := recorded[month]
		if isRecorded {
			demands[month] = kw
			continue
		}
		supply := contract.Supplied(month)
		usage, err := metering.Billable(g.op, contract.SupplyPoint, supply, g.readingsAsOf)
		if err != nil {
			return nil, err
		}
		if len(usage.Readings) > 0 {
			demands[month] = usage.Readings.Demand(supply)
		}
	}
	return demands, nil
}

// recordedDemands returns the demands that were billed or imported. Imported ones lead up to the first bill,
// or to the last month asked for if that is sooner.
func (g *Gatherer) recordedDemands(contract *contracts.Contract, last billing.Month) (map[billing.Month]int64, error) {
	bills, err := Monthly(g.op, contract)
	if err != nil {
		return nil, err
	}
	firstBilled := last + 1
	if len(bills) > 0 {
		oldest := bills[len(bills)-1]
		firstBilled = min(firstBilled, oldest.Month)
	}
	recorded := map[billing.Month]int64{}
	maps.Copy(recorded, contract.ImportedDemands(firstBilled))
	for _, bill := range bills {
		recorded[bill.Month] = bill.Demand
	}
	return recorded, nil
}
