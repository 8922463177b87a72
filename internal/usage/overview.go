package usage

import (
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
)

// Overview sets a customer's sites side by side, with those that have ended last.
type Overview struct {
	Sites []SiteOverview
	// KWh and Yen add up the sites' latest bills.
	KWh, Yen int64
}

// SiteOverview is one site's latest bill, and its demand in the running period.
type SiteOverview struct {
	Contract *contracts.Contract
	// Latest is nil before the first monthly bill.
	Latest     *invoicing.Summary
	Demand     int64
	NearExcess bool
}

// OverviewOf reports on some contracts together.
func OverviewOf(op *usecase.Op, own []*contracts.Contract) (Overview, error) {
	var overview Overview
	for _, c := range slices.Concat(contracts.SplitEnded(own, op.Today)) {
		site, err := siteOverview(op, c)
		if err != nil {
			return Overview{}, err
		}
		overview.Sites = append(overview.Sites, site)
		if site.Latest != nil {
			overview.KWh += site.Latest.KWh
			overview.Yen += site.Latest.Total
		}
	}
	return overview, nil
}

func siteOverview(op *usecase.Op, c *contracts.Contract) (SiteOverview, error) {
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return SiteOverview{}, err
	}
	running, nearExcess, err := Running(op, c)
	if err != nil {
		return SiteOverview{}, err
	}
	site := SiteOverview{Contract: c, Demand: running.Demand, NearExcess: nearExcess}
	if len(bills) > 0 {
		site.Latest = new(invoicing.Summarise(bills[0], op.Today))
	}
	return site, nil
}
