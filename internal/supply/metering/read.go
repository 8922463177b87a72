package metering

import (
	"fmt"
	"math"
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
const Latest = int64(math.MaxInt64)

// Billable returns the confirmed and agreed readings, as they stood after the import with this sequence.
//
//access:step
func Billable(op *usecase.Op, supplyPoint string, span billing.Span, asOf int64) (Usage, error) {
	return load(op, supplyPoint, span, func(l db.ReadingLayersRow) bool {
		return isCommitted(l) && l.Sequence <= asOf && Quality(l.Quality) != Provisional
	})
}

// Shown returns the latest readings, provisional ones included.
func Shown(op *usecase.Op, supplyPoint string, span billing.Span) (Usage, error) {
	return load(op, supplyPoint, span, isCommitted)
}

func layers(op *usecase.Op, supplyPoint string, span billing.Span) ([]db.ReadingLayersRow, error) {
	if span.Days() <= 0 {
		return nil, nil
	}
	var all []db.ReadingLayersRow
	for m := span.From.Month(); m <= span.To.Month(); m++ {
		rows, err := op.Q.ReadingLayers(op, db.ReadingLayersParams{
			MonthNumber: int64(m),
			SupplyPoint: supplyPoint,
			FirstDay:    int64(span.From),
			LastDay:     int64(span.To),
		})
		if err != nil {
			return nil, fmt.Errorf("load the readings: %w", err)
		}
		all = append(all, rows...)
	}
	return all, nil
}

// isCommitted reports whether a day's import has gone through. Only then does it have a sequence.
func isCommitted(row db.ReadingLayersRow) bool { return row.Sequence > 0 }

func load(op *usecase.Op, supplyPoint string, span billing.Span, keep func(db.ReadingLayersRow) bool) (Usage, error) {
	all, err := layers(op, supplyPoint, span)
	if err != nil {
		return Usage{}, err
	}
	return flatten(slices.DeleteFunc(all, func(l db.ReadingLayersRow) bool { return !keep(l) }))
}

// NextPoint returns the month's next supply point with any readings, or "" after the last.
func NextPoint(op *usecase.Op, m billing.Month, after string) (string, error) {
	point, _, err := db.Optional(op.Q.NextReadPoint(op, int64(m), after))
	if err != nil {
		return "", fmt.Errorf("find the next supply point with readings: %w", err)
	}
	return point, nil
}
