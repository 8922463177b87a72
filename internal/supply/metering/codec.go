// Package metering stores and reads half-hourly readings. Each import is a layer:
// nothing is overwritten, so any bill can be priced again from what it saw.
package metering

import (
	"encoding/binary"
	"errors"

	"mypage/billing"
)

// encode writes each half hour as a varint of Wh + 1, so that Missing is 0.
func encode(day *billing.DayReadings) []byte {
	packed := make([]byte, 0, 2*billing.SlotsPerDay+16)
	for _, wh := range day {
		packed = binary.AppendUvarint(packed, uint64(wh+1))
	}
	return packed
}

var errDamaged = errors.New("a stored day of readings is damaged")

func decode(packed []byte, day *billing.DayReadings) error {
	for slot := range day {
		value, width := binary.Uvarint(packed)
		if width <= 0 {
			return errDamaged
		}
		day[slot] = billing.Wh(value) - 1
		packed = packed[width:]
	}
	return nil
}
