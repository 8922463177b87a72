package imports

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/prices"
	"mypage/lang"
	"mypage/store/db"
)

// applyGridFacts stores the power factors and next reading dates that came with the readings.
func (s *stager) applyGridFacts(op *usecase.Op) error {
	unplaced := map[string]bool{}
	for _, info := range s.monthly {
		// A message is labelled with the month of its reading; a bill, with that of its last day.
		month := cmp.Or(info.LastDay, info.Month.First()).Month()
		if info.PowerFactor > 0 {
			if _, err := prices.SetPowerFactor(op, info.SupplyPoint, month, info.PowerFactor); err != nil {
				return err
			}
		}
		if info.NextReading.IsZero() {
			continue
		}
		held, err := op.Q.SupplyPointContracts(op, info.SupplyPoint)
		for _, row := range held {
			moved, moveErr := moveReading(op, row, info.NextReading)
			if err = errors.Join(err, moveErr); !moved {
				unplaced[info.SupplyPoint] = true
			}
		}
		if err != nil {
			return err
		}
	}
	if len(unplaced) > 0 {
		s.report.Notes = append(s.report.Notes, lang.F("次回検針日が契約の検針日から離れすぎているか請求済みのため、使わなかった供給地点が%d件あります：%s", len(unplaced), someOf(unplaced)))
	}
	return nil
}

// moveReading makes a day the contract's reading day for its month, unless a bill already rests on the old one.
func moveReading(op *usecase.Op, row db.Contract, on billing.Date) (bool, error) {
	c := &contracts.Contract{Contract: row}
	cycle := c.Cycle()
	if c.Ended(on) || cycle.NextReadingDay(on-1) == on {
		return true, nil
	}
	month, ok := cycle.Moves(on)
	bills, err := invoicing.Monthly(op, c)
	if err != nil || !ok || len(bills) > 0 && bills[0].Month >= month {
		return false, err
	}
	days := []string{on.String()}
	for _, earlier := range cycle.Moved {
		if m, _ := cycle.Moves(earlier); m != month {
			days = append(days, earlier.String())
		}
	}
	slices.Sort(days)
	c.MovedReadings = strings.Join(days, " ")
	return true, c.Save(op)
}
