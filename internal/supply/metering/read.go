package metering

import (
	"cmp"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Quality says where a value came from.
type Quality int64

// The qualities. A provisional value is shown but never billed, and never replaces another.
const (
	Provisional Quality = 0
	Confirmed   Quality = 1
	// Agreed values were settled with the customer in place of readings.
	Agreed Quality = 2
)

// SequenceCounter counts committed imports.
const SequenceCounter = "import"

// Slots is a set of one day's half hours.
type Slots uint64

// Has reports whether the half hour is in the set.
func (s Slots) Has(slot int) bool { return s&(1<<slot) != 0 }

// Usage is a supply point's readings with the quality of each.
type Usage struct {
	Readings            billing.Readings
	Provisional, Agreed map[billing.Date]Slots
}

// Latest stands for "every import so far".
const Latest = int64(1<<63 - 1)

// Billable returns the confirmed and agreed readings, as they stood after the import with this sequence.
func Billable(op *usecase.Op, supplyPoint string, span billing.Span, asOf int64) (Usage, error) {
	return load(op, supplyPoint, span, func(l db.ReadingLayersRow) bool {
		return l.Sequence > 0 && l.Sequence <= asOf && Quality(l.Quality) != Provisional
	})
}

// Shown returns the latest readings, provisional ones included.
func Shown(op *usecase.Op, supplyPoint string, span billing.Span) (Usage, error) {
	return load(op, supplyPoint, span, func(l db.ReadingLayersRow) bool { return l.Sequence > 0 })
}

func layers(op *usecase.Op, supplyPoint string, span billing.Span) (all []db.ReadingLayersRow, err error) {
	for m := span.From.Month(); m <= span.To.Month() && span.Days() > 0; m++ {
		rows, err := op.Q.ReadingLayers(op, db.ReadingLayersParams{
			MonthNumber: int64(m), SupplyPoint: supplyPoint, FirstDay: int64(span.From), LastDay: int64(span.To),
		})
		if err != nil {
			return nil, err
		}
		all = append(all, rows...)
	}
	return all, nil
}

func load(op *usecase.Op, supplyPoint string, span billing.Span, keep func(db.ReadingLayersRow) bool) (Usage, error) {
	all, err := layers(op, supplyPoint, span)
	if err != nil {
		return Usage{}, err
	}
	return flatten(slices.DeleteFunc(all, func(l db.ReadingLayersRow) bool { return !keep(l) }))
}

// flatten lays provisional values down first, then the others in order of import.
func flatten(all []db.ReadingLayersRow) (Usage, error) {
	slices.SortFunc(all, func(a, b db.ReadingLayersRow) int {
		return cmp.Or(cmp.Compare(min(a.Quality, 1), min(b.Quality, 1)), cmp.Compare(a.Sequence, b.Sequence))
	})
	u := Usage{make(billing.Readings, len(all)), map[billing.Date]Slots{}, map[billing.Date]Slots{}}
	days := make([]billing.DayReadings, len(all))
	for i, layer := range all {
		d, values, quality := billing.Date(layer.DayNumber), &days[i], Quality(layer.Quality)
		if err := decode(layer.HalfHours, values); err != nil {
			return u, err
		}
		below := u.Readings[d]
		if u.Readings[d] = values; below == nil && quality == Confirmed {
			continue
		}
		var given Slots
		for slot, wh := range values {
			if wh >= 0 {
				given |= 1 << slot
			} else if below != nil {
				values[slot] = below[slot]
			}
		}
		mark(u.Provisional, d, given, quality == Provisional)
		mark(u.Agreed, d, given, quality == Agreed)
	}
	return u, nil
}

func mark(marks map[billing.Date]Slots, d billing.Date, slots Slots, set bool) {
	if set {
		marks[d] |= slots
	} else {
		marks[d] &^= slots
	}
	if marks[d] == 0 {
		delete(marks, d)
	}
}
