package usage

import (
	"io"
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/format/greenbutton"
)

const (
	halfHourLength = 30 * time.Minute
	dayLength      = 24 * time.Hour
)

// WriteGreenButton writes the export as a Green Button feed. It leaves out any interval that has a missing half hour.
func (e Export) WriteGreenButton(op *usecase.Op, out io.Writer) error {
	if err := e.authorise(op); err != nil {
		return err
	}
	feed := greenbutton.Start(out, op.App.Settings.Server.URL, op.Now)
	for _, c := range e.Contracts {
		feed.UsagePoint(c.SupplyPoint, c.Label(), e.Resolution.length())
		err := e.eachMonth(op, c, func(month siteMonth) error {
			feed.Block(month.intervals(e.Resolution))
			return nil
		})
		if err != nil {
			return err
		}
	}
	return feed.Finish()
}

// length is 0 for months, as they differ.
func (r Resolution) length() time.Duration {
	switch r {
	case HalfHourly:
		return halfHourLength
	case Daily:
		return dayLength
	default:
		return 0
	}
}

func (m siteMonth) intervals(resolution Resolution) []greenbutton.Interval {
	switch resolution {
	case Monthly:
		return m.wholeMonth()
	case Daily:
		return m.wholeDays()
	default:
		return m.halfHours()
	}
}

func (m siteMonth) wholeMonth() []greenbutton.Interval {
	used, missing := m.total()
	if missing > 0 {
		return nil
	}
	return []greenbutton.Interval{{
		Start:       m.span.From.Start(),
		Length:      time.Duration(m.span.Days()) * dayLength,
		Wh:          int64(used),
		Provisional: len(m.Provisional) > 0,
	}}
}

func (m siteMonth) wholeDays() []greenbutton.Interval {
	var all []greenbutton.Interval
	for _, d := range m.daysRead() {
		used, missing := m.Readings[d].Total()
		if missing > 0 {
			continue
		}
		all = append(all, greenbutton.Interval{
			Start:       d.Start(),
			Length:      dayLength,
			Wh:          int64(used),
			Provisional: m.Provisional[d] != 0,
		})
	}
	return all
}

func (m siteMonth) halfHours() []greenbutton.Interval {
	var all []greenbutton.Interval
	for _, d := range m.daysRead() {
		for slot, wh := range m.Readings[d] {
			if wh < 0 {
				continue
			}
			all = append(all, greenbutton.Interval{
				Start:       d.Start().Add(time.Duration(slot) * halfHourLength),
				Length:      halfHourLength,
				Wh:          int64(wh),
				Provisional: m.Provisional[d].Has(slot),
			})
		}
	}
	return all
}
