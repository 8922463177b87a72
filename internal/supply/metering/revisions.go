package metering

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// outranks reports whether one revision of the grid's wins over another, whichever came first.
// A file that has no revision takes its turn by the order of import.
func outranks(revision, other int64) bool { return other > 0 && revision > other }

func fillGaps(day, from *billing.DayReadings) {
	for slot, wh := range day {
		if wh < 0 {
			day[slot] = from[slot]
		}
	}
}

// decodeStanding reads a layer's day, less the half hours that a higher revision among the earlier layers gives.
func decodeStanding(layer db.ReadingLayersRow, earlier []db.ReadingLayersRow, values *billing.DayReadings) error {
	if err := decode(layer.HalfHours, values); err != nil {
		return err
	}
	if layer.Revision == 0 {
		return nil
	}
	for _, other := range earlier {
		if other.DayNumber != layer.DayNumber || !outranks(other.Revision, layer.Revision) {
			continue
		}
		var higher billing.DayReadings
		if err := decode(other.HalfHours, &higher); err != nil {
			return err
		}
		for slot, wh := range higher {
			if wh >= 0 {
				values[slot] = billing.Missing
			}
		}
	}
	return nil
}

// Outranked reports whether a higher revision than this one has been imported for a day.
func Outranked(op *usecase.Op, supplyPoint string, day billing.Date, revision int64) (bool, error) {
	all, err := layers(op, supplyPoint, billing.Span{From: day, To: day})
	if err != nil {
		return false, err
	}
	return slices.ContainsFunc(all, func(layer db.ReadingLayersRow) bool {
		return isCommitted(layer) && outranks(layer.Revision, revision)
	}), nil
}
