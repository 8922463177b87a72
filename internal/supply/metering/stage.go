package metering

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Layer is one import's readings. They count only once that import is committed.
type Layer struct{ ImportID int64 }

// Stage stores a day. If the layer has that day already, merge is given the
// stored values to add the new ones to.
func (l Layer) Stage(op *usecase.Op, supplyPoint string, d billing.Date, quality Quality, values *billing.DayReadings, merge func(stored *billing.DayReadings) error) (added bool, err error) {
	row := db.StageReadingParams{
		MonthNumber: int64(d.Month()), SupplyPoint: supplyPoint, DayNumber: int64(d),
		ImportID: l.ImportID, Quality: int64(quality), HalfHours: encode(values),
	}
	if inserted, err := op.Q.StageReading(op, row); err != nil || inserted == 1 {
		return true, err
	}
	packed, err := op.Q.StagedReading(op, db.StagedReadingParams{
		MonthNumber: row.MonthNumber, SupplyPoint: supplyPoint, DayNumber: row.DayNumber, ImportID: l.ImportID, Quality: row.Quality,
	})
	if err != nil {
		return false, err
	}
	var stored billing.DayReadings
	if err := decode(packed, &stored); err != nil {
		return false, err
	}
	if err := merge(&stored); err != nil {
		return false, err
	}
	row.HalfHours = encode(&stored)
	return false, op.Q.RestageReading(op, db.RestageReadingParams(row))
}

// Effect is what a layer does to the readings beneath it.
type Effect struct {
	// Unchanged counts days on which it says nothing new.
	Unchanged int
	// Corrected lists days on which it alters a value that could have been billed.
	Corrected []billing.Date
}

// EffectOn compares the layer with the committed readings of one supply point and month.
func (l Layer) EffectOn(op *usecase.Op, supplyPoint string, m billing.Month) (effect Effect, err error) {
	all, err := layers(op, supplyPoint, m.Span())
	if err != nil {
		return effect, err
	}
	own := slices.DeleteFunc(slices.Clone(all), func(row db.ReadingLayersRow) bool { return row.ImportID != l.ImportID })
	if len(own) == 0 || len(own) == len(all) {
		return effect, nil
	}
	below, err := flatten(slices.DeleteFunc(all, func(row db.ReadingLayersRow) bool { return row.ImportID == l.ImportID || row.Sequence == 0 }))
	for _, row := range own {
		var values billing.DayReadings
		d := billing.Date(row.DayNumber)
		if err != nil || below.Readings[d] == nil {
			continue
		}
		err = decode(row.HalfHours, &values)
		switch adds, alters := compare(&values, Quality(row.Quality), below.Readings[d], below.Provisional[d]); {
		case alters:
			effect.Corrected = append(effect.Corrected, d)
		case !adds:
			effect.Unchanged++
		}
	}
	return effect, err
}

func compare(values *billing.DayReadings, quality Quality, below *billing.DayReadings, provisional Slots) (adds, alters bool) {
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

// NextPoint returns the month's next supply point with any readings, or "" after the last.
func NextPoint(op *usecase.Op, m billing.Month, after string) (string, error) {
	point, _, err := db.Optional(op.Q.NextReadPoint(op, int64(m), after))
	return point, err
}
