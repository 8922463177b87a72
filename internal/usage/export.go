package usage

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/greenbutton"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/text/display"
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

// Export is some sites' use over a span.
type Export struct {
	Contracts  []*contracts.Contract
	Span       billing.Span
	Resolution Resolution
}

// Check refuses a span that is backwards or longer than ten years.
func (e Export) Check() error {
	if e.Span.Days() < 1 || e.Span.Days() > 3660 {
		return fault.Invalid("to", lang.T("終了日は、開始日から10年以内の、開始日以降の日にしてください。"))
	}
	return nil
}

// eachMonth reads a site's own days a calendar month at a time, so that memory stays flat.
func (e Export) eachMonth(op *usecase.Op, c *contracts.Contract, fn func(billing.Span, metering.Usage) error) error {
	own := c.Within(e.Span.Intersect(billing.Span{To: op.Today}))
	for m := own.From.Month(); own.Days() > 0 && m <= own.To.Month(); m++ {
		span := own.Intersect(m.Span())
		shown, err := metering.Shown(op, c.SupplyPoint, span)
		if err == nil {
			err = fn(span, shown)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e Export) header() []table.Cell {
	switch e.Resolution {
	case Monthly:
		return table.Names("supply_point", "site", "month", "total_kwh", "missing_half_hours", "quality")
	case Daily:
		names := table.Names("supply_point", "site", "date", "quality", "total_kwh")
		for slot := range billing.SlotsPerDay {
			names = append(names, table.Raw(billing.SlotTime(slot)+"-"+billing.SlotTime(slot+1)))
		}
		return names
	default:
		return table.Names("supply_point", "site", "start", "kwh", "quality")
	}
}

func kwh(wh billing.Wh) table.Cell {
	if wh < 0 {
		return table.Raw("")
	}
	return table.Decimal(wh.KWh())
}

func quality(provisional bool) table.Cell {
	if provisional {
		return table.Raw("provisional")
	}
	return table.Raw("confirmed")
}

// Write gives the header and rows to a CSV or workbook writer.
func (e Export) Write(op *usecase.Op, write func(...table.Cell) error) error {
	err := write(e.header()...)
	for _, c := range e.Contracts {
		// Hyphens stop a spreadsheet from rounding the 22 digits.
		point, site := table.Raw(display.SupplyPoint(c.SupplyPoint).JA), table.Text(c.Label())
		if err == nil {
			err = e.eachMonth(op, c, func(span billing.Span, shown metering.Usage) error {
				return e.rows(span, shown, func(cells ...table.Cell) error { return write(append([]table.Cell{point, site}, cells...)...) })
			})
		}
	}
	return err
}

func (e Export) rows(span billing.Span, shown metering.Usage, write func(...table.Cell) error) (err error) {
	var sum billing.Wh
	var gaps int
	for d := span.From; d <= span.To && err == nil; d++ {
		day := shown.Readings[d]
		used, missing := day.Total()
		sum, gaps = sum+used, gaps+missing
		switch {
		case day == nil:
		case e.Resolution == Daily:
			cells := []table.Cell{table.Raw(d.String()), quality(shown.Provisional[d] != 0), kwh(used)}
			for _, wh := range day {
				cells = append(cells, kwh(wh))
			}
			err = write(cells...)
		case e.Resolution == HalfHourly:
			for slot, wh := range day {
				err = cmp.Or(err, write(table.Raw(d.String()+" "+billing.SlotTime(slot)), kwh(wh), quality(shown.Provisional[d].Has(slot))))
			}
		}
	}
	if e.Resolution == Monthly {
		return write(table.Raw(span.From.Month().String()), kwh(sum), table.Number(int64(gaps)), quality(len(shown.Provisional) > 0))
	}
	return err
}

// WriteGreenButton writes the export as a Green Button feed.
func (e Export) WriteGreenButton(op *usecase.Op, out io.Writer) error {
	feed := greenbutton.Start(out, op.App.Settings.Server.URL, op.Now)
	var err error
	for _, c := range e.Contracts {
		feed.UsagePoint(c.SupplyPoint, c.Label(), map[Resolution]time.Duration{HalfHourly: 30 * time.Minute, Daily: 24 * time.Hour}[e.Resolution])
		err = errors.Join(err, e.eachMonth(op, c, func(span billing.Span, shown metering.Usage) error {
			feed.Block(e.intervals(span, shown))
			return nil
		}))
	}
	return errors.Join(err, feed.Finish())
}

// intervals leaves out any that has a missing half hour.
func (e Export) intervals(span billing.Span, shown metering.Usage) (all []greenbutton.Interval) {
	month := greenbutton.Interval{Start: span.From.Start(), Length: time.Duration(span.Days()) * 24 * time.Hour, Provisional: len(shown.Provisional) > 0}
	for _, d := range slices.Sorted(maps.Keys(shown.Readings)) {
		used, missing := shown.Readings[d].Total()
		if month.Wh += int64(used); e.Resolution == Daily && missing == 0 {
			all = append(all, greenbutton.Interval{Start: d.Start(), Length: 24 * time.Hour, Wh: int64(used), Provisional: shown.Provisional[d] != 0})
		}
		for slot, wh := range shown.Readings[d] {
			if e.Resolution == HalfHourly && wh >= 0 {
				all = append(all, greenbutton.Interval{Start: d.Start().Add(time.Duration(slot) * 30 * time.Minute), Length: 30 * time.Minute, Wh: int64(wh), Provisional: shown.Provisional[d].Has(slot)})
			}
		}
	}
	if e.Resolution == Monthly && shown.Readings.Gap(span).Count == 0 {
		all = append(all, month)
	}
	return all
}
