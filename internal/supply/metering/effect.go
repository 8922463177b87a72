package metering

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Effect is what a layer does to the readings beneath it.
type Effect struct {
	// Unchanged counts days on which it says nothing new.
	Unchanged int
	// Corrected lists days on which it alters a value that could have been billed.
	Corrected []billing.Date
}

// EffectOn compares the layer with the committed readings of one supply point and month.
func (l Layer) EffectOn(op *usecase.Op, supplyPoint string, m billing.Month) (Effect, error) {
	all, err := layers(op, supplyPoint, m.Span())
	if err != nil {
		return Effect{}, err
	}
	own, committed := l.split(all)
	if len(own) == 0 || len(committed) == 0 {
		return Effect{}, nil
	}
	below, err := flatten(committed)
	if err != nil {
		return Effect{}, err
	}
	var effect Effect
	for _, row := range own {
		if err := effect.count(row, committed, below); err != nil {
			return Effect{}, err
		}
	}
	return effect, nil
}

// split parts the layer's own days from those that other imports have committed.
func (l Layer) split(all []db.ReadingLayersRow) (own, committed []db.ReadingLayersRow) {
	for _, row := range all {
		switch {
		case row.ImportID == l.ImportID:
			own = append(own, row)
		case isCommitted(row):
			committed = append(committed, row)
		}
	}
	return own, committed
}

func (e *Effect) count(row db.ReadingLayersRow, committed []db.ReadingLayersRow, below Usage) error {
	d := billing.Date(row.DayNumber)
	if below.Readings[d] == nil {
		return nil
	}
	var values billing.DayReadings
	if err := decodeStanding(row, committed, &values); err != nil {
		return err
	}
	adds, alters := compare(&values, Quality(row.Quality), below.Readings[d], below.Provisional[d])
	switch {
	case alters:
		e.Corrected = append(e.Corrected, d)
	case !adds:
		e.Unchanged++
	}
	return nil
}

// compare says whether a day's values tell anything new, and whether they alter one that could have been billed.
func compare(
	values *billing.DayReadings,
	quality Quality,
	below *billing.DayReadings,
	provisional Slots,
) (adds, alters bool) {
	for slot, wh := range values {
		switch {
		case wh < 0:
		case below[slot] < 0:
			adds = true
		case provisional.Has(slot):
			adds = adds || quality != Provisional || wh != below[slot]
		case quality != Provisional && wh != below[slot]:
			alters = true
		}
	}
	return adds, alters
}
