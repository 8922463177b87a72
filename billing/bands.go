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

// The slots at which a band starts or ends.
const (
	slot0800 = 16
	slot1300 = 26
	slot1800 = 36
	slot2200 = 44
)

// AppendRuns appends a day's stretches, in order of time, to runs.
func (b Banding) AppendRuns(runs []BandRun, d Date) []BandRun {
	whole := RateAll
	switch b.Kind {
	case KindDayNight:
		if d.Weekday() != time.Sunday && !b.Calendar.IsTariffHoliday(d) {
			return append(runs,
				BandRun{Band: RateNight, From: 0, To: slot0800},
				BandRun{Band: RateDay, From: slot0800, To: slot2200},
				BandRun{Band: RateNight, From: slot2200, To: SlotsPerDay},
			)
		}
		whole = RateNight
	case KindThreeBand:
		return append(runs,
			BandRun{Band: RateNight, From: 0, To: slot0800},
			BandRun{Band: RateMorningEvening, From: slot0800, To: slot1300},
			BandRun{Band: RateAfternoon, From: slot1300, To: slot1800},
			BandRun{Band: RateMorningEvening, From: slot1800, To: slot2200},
			BandRun{Band: RateNight, From: slot2200, To: SlotsPerDay},
		)
	case KindWeekend:
		whole = RateWeekday
		if isWeekend(d) || b.Calendar.IsTariffHoliday(d) {
			whole = RateHoliday
		}
	case KindStandby:
		whole = RateOther
		if slices.Contains(b.InspectionDays, d) {
			whole = RateInspection
		}
	case KindSeason:
		whole = seasonOf(d)
	default:
	}
	return append(runs, BandRun{Band: whole, From: 0, To: SlotsPerDay})
}

func seasonOf(d Date) Rate {
	month := d.Month().OfYear()
	if month >= time.November || month <= time.February {
		return RateWinter
	}
	return RateOther
}
