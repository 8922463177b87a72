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
	changes := byDate(in.Changes)
	mainChanges := byDate(in.Reserve.MainChanges)
	service := in.Service
	main := Service{Plan: in.Reserve.MainPlan}
	supply := in.Supplied()
	var segments []segment
	for d := supply.From; d <= supply.To; d++ {
		service, changes = advance(service, changes, d)
		main, mainChanges = advance(main, mainChanges, d)
		today, err := c.tariffOn(cmp.Or(in.TariffOn, d), service, main.Plan)
		if err != nil {
			return nil, err
		}
		if len(segments) > 0 {
			last := &segments[len(segments)-1]
			if last.tariff == today {
				last.Segment.To = d
				continue
			}
			if err := in.checkChange(last.plan, today.plan, d); err != nil {
				return nil, err
			}
		}
		segments = append(segments, segment{
			tariff: today,
			Segment: Segment{
				Span:    Span{From: d, To: d},
				Service: service,
				Unit:    today.plan.Unit,
				Version: today.version.From,
			},
		})
	}
	return segments, nil
}

// checkChange refuses a change of plan that one bill cannot hold.
func (in *Input) checkChange(from, to *Plan, on Date) error {
	if from.Class != to.Class {
		return invalid("changes",
			"cannot move to another voltage class within a period, as one bill has one set of unit prices")
	}
	if from.Unit != to.Unit && !sizeGivenOn(in.Changes, on) {
		return invalid("changes", fmt.Sprintf("plan %s is sized in %s, so the change must give a size", to.ID, to.Unit))
	}
	return nil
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
		s = s.After(changes[0])
		changes = changes[1:]
	}
	return s, changes
}

func (c *Catalog) tariffOn(d Date, s Service, mainPlan string) (t tariff, err error) {
	t.service = s
	t.plan, t.version, err = c.versionOn(s.Plan, d)
	if err != nil {
		return tariff{}, err
	}
	if err := s.checkSize(t.plan.Unit); err != nil {
		return tariff{}, err
	}
	t.energyPlan, t.energyVersion = t.plan, t.version
	if t.plan.Kind == KindReserve {
		t.energyPlan, t.energyVersion, err = c.mainVersionOn(mainPlan, d)
		if err != nil {
			return tariff{}, err
		}
	}
	if t.energyPlan.Kind == KindSeason {
		t.season = seasonOf(d)
	}
	return t, nil
}

func (s Service) checkSize(unit Unit) error {
	switch {
	case s.Measured && unit != KW:
		problem := fmt.Sprintf("plan %s is sized in %s, so its size cannot be measured", s.Plan, unit)
		return invalid("earlier_demands", problem)
	case !s.Measured && (s.Size < 1 || s.Size > maxSize):
		return invalid("size", fmt.Sprintf("must be from 1 to %d %s", maxSize, unit))
	}
	return nil
}

// mainVersionOn is versionOn for the plan that prices a reserve's energy.
func (c *Catalog) mainVersionOn(id string, d Date) (*Plan, *Version, error) {
	main := c.Plan(id)
	isReserve := main != nil && main.Kind == KindReserve
	if id == "" || isReserve {
		return nil, nil, invalid("reserve.main_plan", "must name the plan of the main contract")
	}
	return c.versionOn(id, d)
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
