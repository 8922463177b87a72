package invoicing

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
)

// ReadingsReview is what is missing or unlikely in the readings that a month's bills would use.
type ReadingsReview struct {
	// Found counts the contracts with a finding, and Sites lists the first [SitesListed] of them.
	Found int
	Sites []DoubtfulSite
}

// DoubtfulSite is a contract with what was found in a span of its readings.
type DoubtfulSite struct {
	Contract *contracts.Contract
	Span     billing.Span
	Finding  metering.Finding
	// Overloads hold its bill.
	Overloads []Overload
}

// ReviewReadings looks over every contract's final readings for a bill month, up to yesterday.
func ReviewReadings(op *usecase.Op, month billing.Month) (ReadingsReview, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return ReadingsReview{}, err
	}
	g, err := NewGatherer(op)
	if err != nil {
		return ReadingsReview{}, err
	}
	var review ReadingsReview
	err = contracts.Each(op, func(c *contracts.Contract) error { return review.add(g, c, month) })
	if err != nil {
		return ReadingsReview{}, err
	}
	return review, nil
}

func (r *ReadingsReview) add(g *Gatherer, c *contracts.Contract, month billing.Month) error {
	op := g.op
	span := c.Supplied(month).Intersect(billing.Span{To: op.Today - 1})
	if !c.Billable(month) || span.Days() == 0 {
		return nil
	}
	known, err := metering.Billable(op, c.SupplyPoint, span, metering.Latest)
	if err != nil {
		return err
	}
	finding := metering.Review(known.Readings, span, sizeInKW(c, span.To))
	var overloads []Overload
	resized := c.On(span.From).Service != c.On(span.To).Service
	if finding.PeakWh > 0 || c.On(span.To).Measured || resized {
		overloads, err = g.overloadsIn(c, month)
		if err != nil {
			return err
		}
	}
	doubtful := finding.Gap.Count > 0 || finding.PeakWh > 0 || finding.Stuck || len(overloads) > 0
	if !doubtful {
		return nil
	}
	r.Found++
	if len(r.Sites) < SitesListed {
		r.Sites = append(r.Sites, DoubtfulSite{Contract: c, Span: span, Finding: finding, Overloads: overloads})
	}
	return nil
}

// sizeInKW takes 10 A for 1 kW, and rounds up.
func sizeInKW(c *contracts.Contract, on billing.Date) int64 {
	size := c.On(on).Size
	if c.PlanOn(on).Unit == billing.Amperes {
		return (size + amperesInKW - 1) / amperesInKW
	}
	return size
}
