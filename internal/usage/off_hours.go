package usage

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
)

// OffHoursDays is how far back use outside contracted hours is looked for.
const OffHoursDays = 62

// OffHours is use outside a contract's hours.
type OffHours struct {
	Used billing.Wh
	Days []billing.Date
}

// OffHoursOf finds recent use in the hours when the contract allows none.
func OffHoursOf(op *usecase.Op, c *contracts.Contract) (OffHours, error) {
	if c.ForbiddenHours(op.Today).IsZero() {
		return OffHours{}, nil
	}
	recent := billing.Span{From: op.Today - OffHoursDays, To: op.Today}
	shown, err := metering.Shown(op, c.SupplyPoint, c.Within(recent))
	if err != nil {
		return OffHours{}, err
	}
	var off OffHours
	for _, d := range slices.Sorted(maps.Keys(shown.Readings)) {
		used := usedWithin(c.ForbiddenHours(d), shown.Readings[d])
		if used > 0 {
			off.Used += used
			off.Days = append(off.Days, d)
		}
	}
	return off, nil
}

func usedWithin(hours billing.Hours, day *billing.DayReadings) billing.Wh {
	var used billing.Wh
	for slot, wh := range day {
		if wh > 0 && hours.Contains(slot) {
			used += wh
		}
	}
	return used
}
