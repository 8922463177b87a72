package receivables

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Mandates holds, by contract, the way of its mandate in use. One that waits on us or the bank has the empty way.
type Mandates map[int64]billing.Payment

// MandatesBetween reads those of the contracts with ids in a range.
func MandatesBetween(op *usecase.Op, firstID, lastID int64) (Mandates, error) {
	rows, err := op.Q.CollectableBetween(op, firstID, lastID)
	if err != nil {
		return nil, fmt.Errorf("load the contracts' mandates: %w", err)
	}
	mandates := Mandates{}
	for _, row := range rows {
		mandates[row.ContractID] = cmp.Or(mandates[row.ContractID], row.Payment)
	}
	return mandates, nil
}

// Collector says whose turn a new bill is.
func (m Mandates) Collector(contract *contracts.Contract, payment billing.Payment) db.Collector {
	_, registered := m[contract.ID]
	switch {
	case contract.AssignedTo != "":
		return db.ByPartner
	case payment != billing.Slip && registered:
		return db.ByUs
	}
	return db.ByCustomer
}

// reviewCollector hands a bill over, if need be. A customer who is handed one that is already due gets the time
// of a new bill, as until now they had nothing to do.
func reviewCollector(op *usecase.Op, contract *contracts.Contract, bill db.Bill) error {
	collector, err := collectorNow(op, contract, bill)
	if err != nil {
		return err
	}
	if collector == bill.Collector {
		return nil
	}
	bill.Collector = collector
	if collector == db.ByCustomer && firstDueOn(bill) <= op.Today {
		bill.ExcusedOn = op.Calendar.DueIfIssued(contract.PlanOn(bill.ToOn).Terms, op.Today)
	}
	if err := op.Q.SetCollector(op, bill.ID, bill.Collector, bill.ExcusedOn); err != nil {
		return fmt.Errorf("hand the bill over: %w", err)
	}
	return tellWayChanged(op, bill)
}

// collectorNow says whose turn an open bill should be today.
func collectorNow(op *usecase.Op, contract *contracts.Contract, bill db.Bill) (db.Collector, error) {
	attempts, err := attemptsOn(op, bill.ID)
	if err != nil {
		return "", err
	}
	if slices.ContainsFunc(attempts, isPending) {
		return db.ByUs, nil
	}
	mandates, err := MandatesBetween(op, contract.ID, contract.ID)
	if err != nil {
		return "", err
	}
	collector := mandates.Collector(contract, bill.Payment)
	// A bill is tried once. Nor do we take over one that is late: the customer may be paying its slip.
	tried := slices.ContainsFunc(attempts, wentWrong)
	late := bill.Collector == db.ByCustomer && firstDueOn(bill) < op.Today
	if collector == db.ByUs && (tried || late) {
		return db.ByCustomer, nil
	}
	return collector, nil
}

func firstDueOn(open db.Bill) billing.Date { return ledger.Dues(open)[0].On }
