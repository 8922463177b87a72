package metering

import (
	"cmp"
	"slices"

	"mypage/billing"
	"mypage/store/db"
)

// flatten lays the days down one over another, and returns what shows from above.
func flatten(all []db.ReadingLayersRow) (Usage, error) {
	slices.SortFunc(all, bottomFirst)
	u := Usage{
		Readings:    make(billing.Readings, len(all)),
		Provisional: map[billing.Date]Slots{},
		Agreed:      map[billing.Date]Slots{},
	}
	days := make([]billing.DayReadings, len(all)) // one allocation for them all
	for i, layer := range all {
		if err := decodeStanding(layer, all[:i], &days[i]); err != nil {
			return Usage{}, err
		}
		u.cover(billing.Date(layer.DayNumber), &days[i], Quality(layer.Quality))
	}
	return u, nil
}

// bottomFirst puts provisional values first, then the others in order of import.
func bottomFirst(a, b db.ReadingLayersRow) int {
	height := func(row db.ReadingLayersRow) Quality { return min(Quality(row.Quality), Confirmed) }
	return cmp.Or(cmp.Compare(height(a), height(b)), cmp.Compare(a.Sequence, b.Sequence))
}

// cover lays values over a day. Where they have a gap, what is below shows through.
func (u Usage) cover(d billing.Date, values *billing.DayReadings, quality Quality) {
	below := u.Readings[d]
	u.Readings[d] = values
	if below == nil && quality == Confirmed {
		return // the usual day, with nothing to fill in or mark
	}
	var given Slots
	for slot, wh := range values {
		switch {
		case wh >= 0:
			given |= 1 << slot
		case below != nil:
			values[slot] = below[slot]
		}
	}
	provisional := u.Provisional[d] &^ given
	agreed := u.Agreed[d] &^ given
	switch quality {
	case Provisional:
		provisional |= given
	case Agreed:
		agreed |= given
	case Confirmed:
	}
	setMarks(u.Provisional, d, provisional)
	setMarks(u.Agreed, d, agreed)
}

// setMarks keeps only days that have a mark.
func setMarks(marks map[billing.Date]Slots, d billing.Date, slots Slots) {
	if slots == 0 {
		delete(marks, d)
		return
	}
	marks[d] = slots
}
