package usage

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/lang"
)

// Resolution is how much time one row of an export holds.
type Resolution string

// The resolutions.
const (
	HalfHourly Resolution = "half-hour"
	// Daily rows have the day's total and its 48 half hours, so that they can be imported too.
	Daily   Resolution = "day"
	Monthly Resolution = "month"
)

// maxExportDays is ten years.
const maxExportDays = 10 * 366

// Export is some sites' use over a span.
type Export struct {
	Contracts  []*contracts.Contract
	Span       billing.Span
	Resolution Resolution
}

// Check refuses a span that is backwards or longer than ten years.
func (e Export) Check() error {
	if e.Span.Days() < 1 || e.Span.Days() > maxExportDays {
		return fault.Invalid("to", lang.T("終了日は、開始日から10年以内の、開始日以降の日にしてください。"))
	}
	return nil
}

// authorise refuses the whole export, before anything is written, if the actor may not see one of its sites.
func (e Export) authorise(op *usecase.Op) error {
	// Even one with no sites is not for a visitor.
	if err := op.Actor.MaySee(op.Actor.CustomerID); err != nil {
		return err
	}
	for _, c := range e.Contracts {
		if err := op.Actor.MaySee(c.CustomerID); err != nil {
			return err
		}
	}
	return nil
}

// siteMonth is a site's readings on those days of a calendar month that are exported.
type siteMonth struct {
	metering.Usage
	span billing.Span
}

// eachMonth reads a site's own days a calendar month at a time, so that memory stays flat.
func (e Export) eachMonth(op *usecase.Op, c *contracts.Contract, take func(siteMonth) error) error {
	own := c.Within(e.Span.Intersect(billing.Span{To: op.Today}))
	if own.Days() <= 0 {
		return nil
	}
	for month := own.From.Month(); month <= own.To.Month(); month++ {
		span := own.Intersect(month.Span())
		shown, err := metering.Shown(op, c.SupplyPoint, span)
		if err != nil {
			return err
		}
		if err := take(siteMonth{Usage: shown, span: span}); err != nil {
			return err
		}
	}
	return nil
}

// daysRead lists the days that have any reading, in order.
func (m siteMonth) daysRead() []billing.Date { return slices.Sorted(maps.Keys(m.Readings)) }

// total sums the half hours present, and counts those missing.
func (m siteMonth) total() (used billing.Wh, missing int) {
	for d := m.span.From; d <= m.span.To; d++ {
		usedThatDay, missingThatDay := m.Readings[d].Total()
		used += usedThatDay
		missing += missingThatDay
	}
	return used, missing
}
