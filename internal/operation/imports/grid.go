package imports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/gridxml"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/prices"
	"mypage/lang"
)

// applyGridFacts stores the power factors and next reading dates that came with the readings.
func (s *stager) applyGridFacts(op *usecase.Op) error {
	unused := pointSet{}
	for _, info := range s.monthly {
		if err := storeGridPowerFactor(op, info); err != nil {
			return err
		}
		if err := storeNextReading(op, info, unused); err != nil {
			return err
		}
	}
	if len(unused) > 0 {
		s.report.addNote(lang.F(
			"次回検針日が契約の検針日から離れすぎているか請求済みのため、使わなかった供給地点が%d件あります：%s",
			len(unused), unused.some()))
	}
	return nil
}

func storeGridPowerFactor(op *usecase.Op, info gridxml.Monthly) error {
	if info.PowerFactor <= 0 {
		return nil
	}
	// A message is labelled with the month of its reading; a bill, with that of its last day.
	month := cmp.Or(info.LastDay, info.Month.First()).Month()
	_, err := prices.SetPowerFactor(op, info.SupplyPoint, month, info.PowerFactor)
	return err
}

// storeNextReading adds the supply point to unused if one of its contracts cannot take the day.
func storeNextReading(op *usecase.Op, info gridxml.Monthly, unused pointSet) error {
	if info.NextReading.IsZero() {
		return nil
	}
	held, err := op.Q.SupplyPointContracts(op, info.SupplyPoint)
	if err != nil {
		return fmt.Errorf("look up supply point %s: %w", info.SupplyPoint, err)
	}
	for _, row := range held {
		taken, err := moveReading(op, &contracts.Contract{Contract: row}, info.NextReading)
		if err != nil {
			return err
		}
		if !taken {
			unused.add(info.SupplyPoint)
		}
	}
	return nil
}

// moveReading makes a day the contract's reading day for its month, unless a bill already rests on the old one.
func moveReading(op *usecase.Op, c *contracts.Contract, on billing.Date) (taken bool, err error) {
	cycle := c.Cycle()
	if c.Ended(on) || cycle.NextReadingDay(on-1) == on {
		return true, nil
	}
	month, nearby := cycle.Moves(on)
	if !nearby {
		return false, nil
	}
	newestFirst, err := invoicing.Monthly(op, c)
	if err != nil {
		return false, err
	}
	billed := len(newestFirst) > 0 && newestFirst[0].Month >= month
	if billed {
		return false, nil
	}

	days := []string{on.String()}
	for _, earlier := range cycle.Moved {
		itsMonth, _ := cycle.Moves(earlier)
		if itsMonth != month {
			days = append(days, earlier.String())
		}
	}
	slices.Sort(days)
	c.MovedReadings = strings.Join(days, " ")
	if err := c.Save(op); err != nil {
		return false, err
	}
	return true, nil
}
