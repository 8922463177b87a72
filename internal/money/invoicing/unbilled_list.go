package invoicing

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// SitesListed is how many contracts a search through all of them lists.
const SitesListed = 200

// UnbilledList is the supply that is neither billed nor held.
type UnbilledList struct {
	// Months are oldest first.
	Months []UnbilledMonth
	// Sites start with those that a run has passed by, as the rest only wait for the next run.
	Sites []UnbilledSite
}

// UnbilledMonth counts the contracts that lack a month's bill.
type UnbilledMonth struct {
	Month     billing.Month
	Contracts int
}

// UnbilledSite is a contract with the months that it lacks.
type UnbilledSite struct {
	Contract *contracts.Contract
	Months   []billing.Month
}

// ListUnbilled looks through all contracts.
func ListUnbilled(op *usecase.Op) (UnbilledList, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return UnbilledList{}, err
	}
	counts := map[billing.Month]int{}
	var skipped, waiting []UnbilledSite
	err := EachCoverage(op, func(cover Coverage) error {
		for _, month := range cover.Unbilled {
			counts[month]++
		}
		site := UnbilledSite{Contract: cover.Contract, Months: cover.Unbilled}
		switch {
		case len(cover.Skipped) > 0 && len(skipped) < SitesListed:
			skipped = append(skipped, site)
		case len(cover.Unbilled) > 0 && len(waiting) < SitesListed:
			waiting = append(waiting, site)
		}
		return nil
	})
	if err != nil {
		return UnbilledList{}, err
	}
	sites := slices.Concat(skipped, waiting)
	list := UnbilledList{Sites: sites[:min(len(sites), SitesListed)]}
	for _, month := range slices.Sorted(maps.Keys(counts)) {
		list.Months = append(list.Months, UnbilledMonth{Month: month, Contracts: counts[month]})
	}
	return list, nil
}
