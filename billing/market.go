package billing

import (
	"fmt"

	"github.com/shopspring/decimal"
)

// HalfHour names one half hour.
type HalfHour struct {
	Day  Date
	Slot int
}

// SpotPrices are JEPX area prices in yen per kWh. A value that is not Valid was published blank.
type SpotPrices map[HalfHour]decimal.NullDecimal

// MarketMeans are a window's mean spot prices, rounded to 0.01 yen.
type MarketMeans struct {
	Window Span            `json:"window"`
	AllDay decimal.Decimal `json:"all_day"`
	// Daytime is the mean over 08:00–16:00.
	Daytime decimal.Decimal `json:"daytime"`
}

// MarketGapError says that a window has half hours with no price.
type MarketGapError struct {
	Window Span
	// Absent half hours are in no file; Blank ones are there without a price.
	Absent, Blank Gap
}

func (e *MarketGapError) Error() string {
	if e.Blank.Count > 0 {
		return fmt.Sprintf("the area price is blank for %d half hour(s) of the window %s, the first on %s at %s",
			e.Blank.Count, e.Window, e.Blank.Day, SlotTime(e.Blank.Slot))
	}
	return fmt.Sprintf("the spot prices do not cover the window %s: %d half hour(s) are missing, the first on %s at %s",
		e.Window, e.Absent.Count, e.Absent.Day, SlotTime(e.Absent.Slot))
}

func (g *Gap) note(d Date, slot int) {
	if g.Count == 0 {
		g.Day = d
		g.Slot = slot
	}
	g.Count++
}

// Means averages the window, which must have a price for every half hour.
func (s SpotPrices) Means(window Span) (MarketMeans, error) {
	daytime := Hours{Start: slot0800, Slots: 16}
	gaps := &MarketGapError{Window: window}
	var allSum, daytimeSum decimal.Decimal
	for d := window.From; d <= window.To; d++ {
		for slot := range SlotsPerDay {
			price, ok := s[HalfHour{Day: d, Slot: slot}]
			switch {
			case !ok:
				gaps.Absent.note(d, slot)
			case !price.Valid:
				gaps.Blank.note(d, slot)
			case daytime.Contains(slot):
				daytimeSum = daytimeSum.Add(price.Decimal)
				allSum = allSum.Add(price.Decimal)
			default:
				allSum = allSum.Add(price.Decimal)
			}
		}
	}
	if gaps.Absent.Count+gaps.Blank.Count > 0 || window.Days() == 0 {
		return MarketMeans{}, gaps
	}
	return MarketMeans{
		Window:  window,
		AllDay:  allSum.DivRound(num(window.Days()*SlotsPerDay), 2),
		Daytime: daytimeSum.DivRound(num(window.Days()*daytime.Slots), 2),
	}, nil
}
