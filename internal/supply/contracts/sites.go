package contracts

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
)

// Site is a contract as a menu names it.
type Site struct {
	ContractID  int64
	Label       string
	SupplyPoint string
}

// SitesOf names a customer's contracts, oldest first, without reading their histories.
func SitesOf(op *usecase.Op, customerID int64) ([]Site, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	rows, err := op.Q.CustomerContracts(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("list the customer's sites: %w", err)
	}
	sites := make([]Site, len(rows))
	for i, row := range rows {
		c := Contract{Contract: row}
		sites[i] = Site{ContractID: c.ID, Label: c.Label(), SupplyPoint: c.SupplyPoint}
	}
	return sites, nil
}

// SplitEnded parts the contracts that still run, or have yet to start, from those that are over. Each keeps its order.
func SplitEnded(all []*Contract, today billing.Date) (running, ended []*Contract) {
	for _, c := range all {
		if c.Ended(today) {
			ended = append(ended, c)
		} else {
			running = append(running, c)
		}
	}
	return running, ended
}
