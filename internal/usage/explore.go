// Package usage explains a contract's use and cost, by running the real pricing function on its own half hours.
package usage

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
)

// View is a length of time to look at.
type View string

// The views.
const (
	Year   View = "year"
	Period View = "period"
	Month  View = "month"
	Week   View = "week"
	Day    View = "day"
)

const (
	// weekdayYear is how many days back the same weekday was last year.
	weekdayYear = 52 * 7
	// latestDayMonths is how far back the latest reading is looked for.
	latestDayMonths = 24
)

// Views lists the views, widest first.
func Views() []View { return []View{Year, Period, Month, Week, Day} }

// span returns the view's days that hold a day.
func (v View) span(cycle billing.Cycle, on billing.Date) billing.Span {
	month := cycle.MonthOf(on)
	switch v {
	case Year:
		return billing.Span{From: cycle.Period(month - 11).From, To: cycle.Period(month).To}
	case Period:
		return cycle.Period(month)
	case Month:
		return on.Month().Span()
	case Week:
		sinceMonday := (int(on.Weekday()) + 6) % 7
		monday := on.AddDays(-sinceMonday)
		return billing.Span{From: monday, To: monday + 6}
	default:
		return oneDay(on)
	}
}

// lastYear returns the days that a view's are compared with: the same bill months, or else the same weekdays.
func (v View) lastYear(cycle billing.Cycle, span billing.Span) billing.Span {
	if v == Year {
		return v.span(cycle, span.From-1)
	}
	return billing.Span{From: span.From - weekdayYear, To: span.To - weekdayYear}
}

func oneDay(d billing.Date) billing.Span { return billing.Span{From: d, To: d} }

// Point is one bar: a bill month, a day or a half hour.
type Point struct {
	Tally
	Earlier Tally
	Month   billing.Month
	Date    billing.Date
	Slot    int
}

// Report is one view of a contract's use.
type Report struct {
	View   View
	Span   billing.Span
	Month  billing.Month
	Points []Point
	Sum    Tally
	// Earlier is last year's use at those points that have readings now.
	Earlier Tally
	// Bands lists those that occur, in the plan's order.
	Bands    []billing.Rate
	Readings billing.Readings
	// Previous and Next are days in the neighbouring views, or zero where the contract has none.
	Previous billing.Date
	Next     billing.Date
}

// Explore reports the view that holds a day, beside the same time last year.
// A year is the twelve bill months up to the day's.
func Explore(op *usecase.Op, c *contracts.Contract, view View, on billing.Date) (*Report, error) {
	cycle := c.Cycle()
	r := &Report{View: view, Span: view.span(cycle, on), Month: cycle.MonthOf(on)}
	now, err := readMeter(op, c, r.Span)
	if err != nil {
		return nil, err
	}
	then, err := readMeter(op, c, view.lastYear(cycle, r.Span))
	if err != nil {
		return nil, err
	}
	switch view {
	case Year:
		r.Points = monthlyPoints(now, then, cycle, r.Month)
	case Day:
		r.Points = halfHourlyPoints(now, then, on)
	default:
		r.Points = dailyPoints(now, then, r.Span)
	}
	for _, point := range r.Points {
		r.Sum.add(point.Tally)
		if point.Present > 0 {
			r.Earlier.add(point.Earlier)
		}
	}
	r.Bands = now.bands
	r.Readings = now.Readings
	r.Previous = r.dayBefore(c)
	r.Next = r.dayAfter(c, op.Today)
	return r, nil
}

func monthlyPoints(now, then *meter, cycle billing.Cycle, last billing.Month) []Point {
	var points []Point
	for month := last - 11; month <= last; month++ {
		points = append(points, Point{
			Month:   month,
			Date:    cycle.Period(month).To,
			Tally:   now.days(cycle.Period(month)),
			Earlier: then.days(cycle.Period(month - 12)),
		})
	}
	return points
}

func dailyPoints(now, then *meter, span billing.Span) []Point {
	var points []Point
	for d := span.From; d <= span.To; d++ {
		points = append(points, Point{
			Date:    d,
			Tally:   now.days(oneDay(d)),
			Earlier: then.days(oneDay(d - weekdayYear)),
		})
	}
	return points
}

func halfHourlyPoints(now, then *meter, d billing.Date) []Point {
	var points []Point
	for slot := range billing.SlotsPerDay {
		points = append(points, Point{
			Date:    d,
			Slot:    slot,
			Tally:   now.halfHour(oneDay(d), slot),
			Earlier: then.halfHour(oneDay(d-weekdayYear), slot),
		})
	}
	return points
}

func (r *Report) dayBefore(c *contracts.Contract) billing.Date {
	if r.Span.From <= c.StartOn {
		return 0
	}
	return r.Span.From - 1
}

func (r *Report) dayAfter(c *contracts.Contract, today billing.Date) billing.Date {
	last := c.Clamp(today)
	switch {
	case r.Span.To >= last:
		return 0
	case r.View == Year:
		return min(last, c.Cycle().Period(r.Month+12).To)
	}
	return r.Span.To + 1
}

// LatestDay returns the last day that has a reading, looking back two years, or else the last supplied day.
func LatestDay(op *usecase.Op, c *contracts.Contract) (billing.Date, error) {
	last := c.Clamp(op.Today)
	oldest := max(c.StartOn.Month(), last.Month()-latestDayMonths)
	for month := last.Month(); month >= oldest; month-- {
		shown, err := metering.Shown(op, c.SupplyPoint, c.Within(month.Span()))
		if err != nil {
			return 0, err
		}
		if len(shown.Readings) > 0 {
			return slices.Max(slices.Collect(maps.Keys(shown.Readings))), nil
		}
	}
	return last, nil
}
