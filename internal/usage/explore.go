// Package usage explains a contract's use and cost, by running the real pricing function on its own half hours.
package usage

import (
	"errors"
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

// Views lists the views, widest first.
func Views() []View { return []View{Year, Period, Month, Week, Day} }

// weeksInYear steps back to the same weekday last year.
const weeksInYear = 52 * 7

// Tally is the use of some half hours.
type Tally struct {
	Total  billing.Wh
	ByBand map[billing.Rate]billing.Wh
	// Present and Missing count half hours. Those still to come are neither.
	Present, Missing int
	Provisional      bool
}

func (t *Tally) add(other Tally) {
	t.Total, t.Present, t.Missing, t.Provisional = t.Total+other.Total, t.Present+other.Present, t.Missing+other.Missing, t.Provisional || other.Provisional
	for band, wh := range other.ByBand {
		t.addBand(band, wh)
	}
}

func (t *Tally) addBand(band billing.Rate, wh billing.Wh) {
	if t.ByBand == nil {
		t.ByBand = map[billing.Rate]billing.Wh{}
	}
	t.ByBand[band] += wh
}

// Over scales the tally to another count of half hours, so that unequal lengths compare fairly.
func (t Tally) Over(halfHours int) billing.Wh {
	if t.Present == 0 {
		return 0
	}
	return (t.Total*billing.Wh(halfHours) + billing.Wh(t.Present/2)) / billing.Wh(t.Present)
}

// PerDay returns the use of an average day.
func (t Tally) PerDay() billing.Wh { return t.Over(billing.SlotsPerDay) }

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
	View         View
	Span         billing.Span
	Month        billing.Month
	Points       []Point
	Sum, Earlier Tally
	// Bands lists those that occur, in the plan's order.
	Bands    []billing.Rate
	Readings billing.Readings
	// Previous and Next are days in the neighbouring views, or zero where the contract has none.
	Previous, Next billing.Date
}

// meter reads only the contract's own days: the rest are another occupant's.
type meter struct {
	metering.Usage
	contract *contracts.Contract
	banding  func(billing.Date) billing.Banding
	today    billing.Date
	bands    []billing.Rate
}

func readMeter(op *usecase.Op, c *contracts.Contract, span billing.Span) (*meter, error) {
	shown, shownErr := metering.Shown(op, c.SupplyPoint, c.Within(span))
	banding, err := c.Bandings(op)
	return &meter{Usage: shown, contract: c, banding: banding, today: op.Today}, errors.Join(shownErr, err)
}

func (m *meter) tally(span billing.Span, firstSlot, endSlot int) (t Tally) {
	span = m.contract.Within(span)
	var runs []billing.BandRun
	for d := span.From; d <= span.To; d++ {
		day := m.Readings[d]
		if day == nil {
			if d < m.today {
				t.Missing += endSlot - firstSlot
			}
			continue
		}
		banding := m.banding(d)
		for _, band := range banding.Kind.Bands() {
			if !slices.Contains(m.bands, band) {
				m.bands = append(m.bands, band)
			}
		}
		runs = banding.AppendRuns(runs[:0], d)
		for _, run := range runs {
			var used billing.Wh
			for slot := max(run.From, firstSlot); slot < min(run.To, endSlot); slot++ {
				if day[slot] >= 0 {
					used, t.Present, t.Provisional = used+day[slot], t.Present+1, t.Provisional || m.Provisional[d].Has(slot)
				} else if d < m.today {
					t.Missing++
				}
			}
			t.Total += used
			t.addBand(run.Band, used)
		}
	}
	return t
}

func (m *meter) days(span billing.Span) Tally { return m.tally(span, 0, billing.SlotsPerDay) }

func oneDay(d billing.Date) billing.Span { return billing.Span{From: d, To: d} }

func (v View) span(cycle billing.Cycle, on billing.Date) billing.Span {
	switch m := cycle.MonthOf(on); v {
	case Year:
		return billing.Span{From: cycle.Period(m - 11).From, To: cycle.Period(m).To}
	case Period:
		return cycle.Period(m)
	case Month:
		return on.Month().Span()
	case Week:
		monday := on.AddDays(-(int(on.Weekday()) + 6) % 7)
		return billing.Span{From: monday, To: monday + 6}
	default:
		return oneDay(on)
	}
}

// Explore reports the view that holds a day, beside the same time last year. A year is the twelve bill months up to the day's.
func Explore(op *usecase.Op, c *contracts.Contract, view View, on billing.Date) (*Report, error) {
	cycle := c.Cycle()
	r := &Report{View: view, Span: view.span(cycle, on), Month: cycle.MonthOf(on)}
	before := billing.Span{From: r.Span.From - weeksInYear, To: r.Span.To - weeksInYear}
	if view == Year {
		before = view.span(cycle, r.Span.From-1)
	}
	now, nowErr := readMeter(op, c, r.Span)
	then, err := readMeter(op, c, before)
	if err := errors.Join(nowErr, err); err != nil {
		return nil, err
	}
	switch view {
	case Year:
		for m := r.Month - 11; m <= r.Month; m++ {
			r.Points = append(r.Points, Point{Month: m, Date: cycle.Period(m).To, Tally: now.days(cycle.Period(m)), Earlier: then.days(cycle.Period(m - 12))})
		}
	case Day:
		for slot := range billing.SlotsPerDay {
			r.Points = append(r.Points, Point{Date: on, Slot: slot, Tally: now.tally(r.Span, slot, slot+1), Earlier: then.tally(before, slot, slot+1)})
		}
	default:
		for d := r.Span.From; d <= r.Span.To; d++ {
			r.Points = append(r.Points, Point{Date: d, Tally: now.days(oneDay(d)), Earlier: then.days(oneDay(d - weeksInYear))})
		}
	}
	for _, p := range r.Points {
		if r.Sum.add(p.Tally); p.Present > 0 {
			r.Earlier.add(p.Earlier)
		}
	}
	r.Bands, r.Readings = now.bands, now.Readings
	r.link(c, op.Today)
	return r, nil
}

func (r *Report) link(c *contracts.Contract, today billing.Date) {
	last := c.Clamp(today)
	if r.Span.From > c.StartOn {
		r.Previous = r.Span.From - 1
	}
	if r.Span.To < last {
		if r.Next = r.Span.To + 1; r.View == Year {
			r.Next = min(last, c.Cycle().Period(r.Month+12).To)
		}
	}
}

// LatestDay returns the last day that has a reading, looking back two years, or else the last supplied day.
func LatestDay(op *usecase.Op, c *contracts.Contract) (billing.Date, error) {
	last := c.Clamp(op.Today)
	for m := last.Month(); m >= max(c.StartOn.Month(), last.Month()-24); m-- {
		shown, err := metering.Shown(op, c.SupplyPoint, c.Within(m.Span()))
		if err != nil {
			return 0, err
		} else if len(shown.Readings) > 0 {
			return slices.Max(slices.Collect(maps.Keys(shown.Readings))), nil
		}
	}
	return last, nil
}
