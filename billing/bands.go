package billing

import (
	"slices"
	"time"
)

// Bands lists the time bands in which a kind of plan meters energy. A reserve
// plan uses those of its main plan.
func (k Kind) Bands() []Rate {
	switch k {
	case KindDayNight:
		return []Rate{RateDay, RateNight}
	case KindWeekend:
		return []Rate{RateWeekday, RateHoliday}
	case KindStandby:
		return []Rate{RateInspection, RateOther}
	case KindThreeBand:
		return []Rate{RateAfternoon, RateMorningEvening, RateNight}
	case KindSeason:
		return []Rate{RateWinter, RateOther}
	default:
		return []Rate{RateAll}
	}
}

// BandRun is a stretch of a day in one band: slots From up to, but without, To.
type BandRun struct {
	Band     Rate
	From, To int
}

// Banding assigns half hours to time bands.
type Banding struct {
	Kind           Kind
	Calendar       Calendar
	InspectionDays []Date
}

// AppendRuns appends a day's stretches, in order of time, to runs.
func (b Banding) AppendRuns(runs []BandRun, d Date) []BandRun {
	whole := RateAll
	switch b.Kind {
	case KindDayNight:
		if d.Weekday() != time.Sunday && !b.Calendar.IsTariffHoliday(d) {
			return append(runs, BandRun{RateNight, 0, 16}, BandRun{RateDay, 16, 44}, BandRun{RateNight, 44, 48})
		}
		whole = RateNight
	case KindThreeBand:
		return append(runs, BandRun{RateNight, 0, 16}, BandRun{RateMorningEvening, 16, 26},
			BandRun{RateAfternoon, 26, 36}, BandRun{RateMorningEvening, 36, 44}, BandRun{RateNight, 44, 48})
	case KindWeekend:
		if whole = RateWeekday; isWeekend(d) || b.Calendar.IsTariffHoliday(d) {
			whole = RateHoliday
		}
	case KindStandby:
		if whole = RateOther; slices.Contains(b.InspectionDays, d) {
			whole = RateInspection
		}
	case KindSeason:
		whole = seasonOf(d)
	default:
	}
	return append(runs, BandRun{whole, 0, SlotsPerDay})
}

func seasonOf(d Date) Rate {
	if month := d.Month().OfYear(); month >= time.November || month <= time.February {
		return RateWinter
	}
	return RateOther
}
