package metering

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// Layer is one import's readings. They count only once that import is committed.
type Layer struct{ ImportID int64 }

// Stage stores a day. If the layer has that day already, merge is given the
// stored values to add the new ones to.
//
//access:step
func (l Layer) Stage(
	op *usecase.Op,
	supplyPoint string,
	d billing.Date,
	quality Quality,
	values *billing.DayReadings,
	merge Merge,
) (added bool, err error) {
	row := db.StageReadingParams{
		MonthNumber: int64(d.Month()),
		SupplyPoint: supplyPoint,
		DayNumber:   int64(d),
		ImportID:    l.ImportID,
		Quality:     int64(quality),
		HalfHours:   encode(values),
	}
	inserted, err := op.Q.StageReading(op, row)
	if err != nil {
		return false, fmt.Errorf("store a day's readings: %w", err)
	}
	if inserted == 1 {
		return true, nil
	}
	return false, restage(op, row, merge)
}

// Merge adds a day's new values to those that its layer has stored, or refuses to.
type Merge func(stored *billing.DayReadings) error

func restage(op *usecase.Op, row db.StageReadingParams, merge Merge) error {
	packed, err := op.Q.StagedReading(op, db.StagedReadingParams{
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
	if err := decode(packed, &stored); err != nil {
		return err
	}
	if err := merge(&stored); err != nil {
		return err
	}
	row.HalfHours = encode(&stored)
	if err := op.Q.RestageReading(op, db.RestageReadingParams(row)); err != nil {
		return fmt.Errorf("store the day's merged readings: %w", err)
	}
	return nil
}
