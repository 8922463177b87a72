package billing

import (
	"cmp"
	"fmt"
	"slices"
)

// tariff is what prices one day. A new segment starts wherever it differs from the day before.
type tariff struct {
	service Service
	plan    *Plan
	version *Version
	// energyPlan and energyVersion are the main contract's for a reserve plan.
	energyPlan    *Plan
	energyVersion *Version
	season        Rate
}

type segment struct {
	tariff
	Segment Segment
}

func (c *Catalog) segments(in *Input) ([]segment, error) {
	changes, mainChanges := byDate(in.Changes), byDate(in.Reserve.MainChanges)
	service, main := in.Service, Service{Plan: in.Reserve.MainPlan}
	supply := in.Supplied()
	var segments []segment
	for d := supply.From; d <= supply.To; d++ {
		service, changes = advance(service, changes, d)
		main, mainChanges = advance(main, mainChanges, d)
		t, err := c.tariffOn(cmp.Or(in.TariffOn, d), service, main.Plan)
		if err != nil {
			return nil, err
		}
		if last := len(segments) - 1; last >= 0 && segments[last].tariff == t {
			segments[last].Segment.To = d
			continue
		}
		if len(segments) > 0 && segments[0].plan.Class != t.plan.Class {
			return nil, invalid("changes", "cannot move to another voltage class within a period, as one bill has one set of unit prices")
		}
		if len(segments) > 0 {
			before := segments[len(segments)-1]
			if before.plan.Unit != t.plan.Unit && !sizeGivenOn(in.Changes, d) {
				return nil, invalid("changes", fmt.Sprintf("plan %s is sized in %s, so the change must give a size", t.plan.ID, t.plan.Unit))
			}
		}
		segments = append(segments, segment{t, Segment{Span: Span{d, d}, Service: service, Unit: t.plan.Unit, Version: t.version.From}})
	}
	return segments, nil
}

func sizeGivenOn(changes []Change, d Date) bool {
	return slices.ContainsFunc(changes, func(c Change) bool { return c.On == d && (c.Size != 0 || c.Measured) })
}

func byDate(changes []Change) []Change {
	return slices.SortedStableFunc(slices.Values(changes), func(a, b Change) int { return cmp.Compare(a.On, b.On) })
}

// advance applies the changes due by day d, and returns those still to come.
func advance(s Service, changes []Change, d Date) (Service, []Change) {
	for len(changes) > 0 && changes[0].On <= d {
		s, changes = s.After(changes[0]), changes[1:]
	}
	return s, changes
}

func (c *Catalog) tariffOn(d Date, s Service, mainPlan string) (t tariff, err error) {
	t.service = s
	if t.plan, t.version, err = c.versionOn(s.Plan, d); err != nil {
		return t, err
	}
	switch {
	case s.Measured && t.plan.Unit != KW:
		return t, invalid("earlier_demands", fmt.Sprintf("plan %s is sized in %s, so its size cannot be measured", s.Plan, t.plan.Unit))
	case !s.Measured && (s.Size < 1 || s.Size > maxSize):
		return t, invalid("size", fmt.Sprintf("must be from 1 to %d %s", maxSize, t.plan.Unit))
	}
	t.energyPlan, t.energyVersion = t.plan, t.version
	if t.plan.Kind == KindReserve {
		if main := c.Plan(mainPlan); mainPlan == "" || main != nil && main.Kind == KindReserve {
			return t, invalid("reserve.main_plan", "must name the plan of the main contract")
		}
		if t.energyPlan, t.energyVersion, err = c.versionOn(mainPlan, d); err != nil {
			return t, err
		}
	}
	if t.energyPlan.Kind == KindSeason {
		t.season = seasonOf(d)
	}
	return t, nil
}

func (c *Catalog) versionOn(id string, d Date) (*Plan, *Version, error) {
	plan := c.Plan(id)
	if plan == nil {
		return nil, nil, &PriceError{Cause: CauseUnknownPlan, Plan: id}
	}
	version := plan.VersionOn(d)
	if version == nil {
		return nil, nil, &PriceError{Cause: CauseNoVersion, Plan: id, Day: d}
	}
	return plan, version, nil
}
