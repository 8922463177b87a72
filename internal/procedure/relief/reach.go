package relief

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/supply/places"
	"mypage/store/db"
)

// maxListed bounds [Reach.Listed].
const maxListed = 100

// Reach is whom a disaster touches, for staff.
type Reach struct {
	Touched int
	// Listed holds the first of those.
	Listed []*contracts.Contract
	// Silent have read zero since the day, and have not applied.
	Silent []*contracts.Contract
	// Unplaced have no known municipality, or no known ward where that matters.
	Unplaced []*contracts.Contract
}

// ReachOf looks through all contracts.
func ReachOf(op *usecase.Op, d *Disaster) (Reach, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return Reach{}, err
	}
	var reach Reach
	err := contracts.Each(op, func(c *contracts.Contract) error { return reach.add(op, d, c) })
	if err != nil {
		return Reach{}, err
	}
	return reach, nil
}

func (r *Reach) add(op *usecase.Op, d *Disaster, c *contracts.Contract) error {
	if !d.Touches(c) {
		if !c.Ended(d.OccurredOn) && d.cannotPlace(c) {
			r.Unplaced = append(r.Unplaced, c)
		}
		return nil
	}
	r.Touched++
	if len(r.Listed) < maxListed {
		r.Listed = append(r.Listed, c)
	}
	unused, err := readsZero(op, d, c)
	if err != nil {
		return err
	}
	if !unused {
		return nil
	}
	applied, err := hasApplied(op, d, c)
	if err != nil {
		return err
	}
	if !applied {
		r.Silent = append(r.Silent, c)
	}
	return nil
}

func (d *Disaster) cannotPlace(c *contracts.Contract) bool {
	if c.Municipality == places.Sapporo {
		return slices.ContainsFunc(d.Areas, func(area db.DisasterArea) bool { return places.IsWard(area.Municipality) })
	}
	return c.Municipality == ""
}

// readsZero is false for a meter that has only stopped reporting.
// It looks at the first week first, which rules out nearly all.
func readsZero(op *usecase.Op, d *Disaster, c *contracts.Contract) (bool, error) {
	for _, last := range []billing.Date{d.OccurredOn + 7, billing.ReliefLimit(d.OccurredOn)} {
		since := billing.Span{From: d.OccurredOn + 1, To: min(op.Today, last)}
		shown, err := metering.Shown(op, c.SupplyPoint, c.Within(since))
		if err != nil {
			return false, err
		}
		if len(shown.Readings) == 0 || showsUse(shown.Readings) {
			return false, nil
		}
	}
	return true, nil
}

func showsUse(readings billing.Readings) bool {
	for _, day := range readings {
		used, _ := day.Total()
		if used > 0 {
			return true
		}
	}
	return false
}
