package metering

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Layer is one import's readings. They count only once that import is committed.
type Layer struct{ ImportID int64 }

// Day is one supply point's day, on its way into a layer.
type Day struct {
	SupplyPoint string
	Date        billing.Date
	Quality     Quality
	// Revision orders the grid's monthly messages, from 1. It is 0 for any other file.
	Revision int64
	Values   *billing.DayReadings
}

// Stage stores a day. If the layer has that day already, a higher revision's values win.
// Otherwise merge is given the stored values to add the new ones to.
//
//access:step
func (l Layer) Stage(op *usecase.Op, day Day, merge Merge) (added bool, err error) {
	row := db.StageReadingParams{
		MonthNumber: int64(day.Date.Month()),
		SupplyPoint: day.SupplyPoint,
		DayNumber:   int64(day.Date),
		ImportID:    l.ImportID,
		Quality:     int64(day.Quality),
		Revision:    day.Revision,
		HalfHours:   encode(day.Values),
	}
	inserted, err := op.Q.StageReading(op, row)
	if err != nil {
		return false, fmt.Errorf("store a day's readings: %w", err)
	}
	if inserted == 1 {
		return true, nil
	}
	return false, restage(op, row, day.Values, merge)
}

// Merge adds a day's new values to those that its layer has stored, or refuses to.
type Merge func(stored *billing.DayReadings) error

func restage(op *usecase.Op, row db.StageReadingParams, values *billing.DayReadings, merge Merge) error {
	earlier, err := op.Q.StagedReading(op, db.StagedReadingParams{
		MonthNumber: row.MonthNumber,
		SupplyPoint: row.SupplyPoint,
		DayNumber:   row.DayNumber,
		ImportID:    row.ImportID,
		Quality:     row.Quality,
	})
	if err != nil {
		return fmt.Errorf("load the day's earlier readings: %w", err)
	}
	var stored billing.DayReadings
	if err := decode(earlier.HalfHours, &stored); err != nil {
		return err
	}
	switch {
	case outranks(earlier.Revision, row.Revision):
		fillGaps(&stored, values)
	case outranks(row.Revision, earlier.Revision):
		below := stored
		stored = *values
		fillGaps(&stored, &below)
	default:
		if err := merge(&stored); err != nil {
			return err
		}
	}
	row.Revision = max(row.Revision, earlier.Revision)
	row.HalfHours = encode(&stored)
	if err := op.Q.RestageReading(op, db.RestageReadingParams(row)); err != nil {
		return fmt.Errorf("store the day's merged readings: %w", err)
	}
	return nil
}
