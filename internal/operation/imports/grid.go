package imports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/gridxml"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/supply/prices"
	"mypage/internal/text/display"
	"mypage/lang"
)

// applyGridFacts stores the power factors and next reading dates that came with the readings, and reports
// what the messages lack.
func (s *stager) applyGridFacts(op *usecase.Op) error {
	unused, unequal := pointSet{}, pointSet{}
	slices.SortStableFunc(s.monthly, func(a, b gridxml.Monthly) int { return cmp.Compare(a.Revision, b.Revision) })
	for _, info := range s.monthly {
		if err := applyMonthly(op, info, unused, unequal); err != nil {
			return err
		}
	}
	if len(unused) > 0 {
		s.report.addNote(lang.F(
			"次回検針日が契約の検針日から離れすぎているか請求済みのため、使わなかった供給地点が%d件あります：%s",
			len(unused), unused.some()))
	}
	if len(unequal) > 0 {
		s.report.addNote(lang.F(
			"月間の合計（JP06426、JP06427）が30分値の和と合わない供給地点が%d件あります。請求の前に、送配電事業者に確かめてください：%s",
			len(unequal), unequal.some()))
	}
	if len(s.noData) > 0 {
		s.report.addNote(
			lang.F("電文に値のない（収集できなかった）供給地点が%d件あります：%s", len(s.noData), s.noData.some()))
	}
	return nil
}

func applyMonthly(op *usecase.Op, info gridxml.Monthly, unused, unequal pointSet) error {
	saysMore := info.PowerFactor > 0 || !info.NextReading.IsZero() || info.Mismatch != gridxml.Mismatch{}
	if !saysMore {
		return nil
	}
	outranked, err := metering.Outranked(op, info.SupplyPoint, info.LastDay, info.Revision)
	if err != nil || outranked {
		return err
	}
	if info.Mismatch != (gridxml.Mismatch{}) {
		unequal.add(info.SupplyPoint)
		if err := askAboutTotal(op, info); err != nil {
			return err
		}
	}
	if err := storeGridPowerFactor(op, info); err != nil {
		return err
	}
	return storeNextReading(op, info, unused)
}

// askAboutTotal gives staff a task, as a script that imports may never show its report.
func askAboutTotal(op *usecase.Op, info gridxml.Monthly) error {
	held, err := op.Q.SupplyPointContracts(op, info.SupplyPoint)
	if err != nil {
		return fmt.Errorf("look up supply point %s: %w", info.SupplyPoint, err)
	}
	if len(held) == 0 {
		return nil
	}
	latest := held[len(held)-1]
	return requests.AddTask(op, requests.New{
		CustomerID: latest.CustomerID,
		ContractID: latest.ID,
		Subject:    fmt.Sprint("grid total ", latest.ID, " ", info.Month),
		Next: lang.F("%sの電文の合計は%sですが、30分値の和は%sです。請求は30分値によります。送配電事業者に確かめてください。",
			display.Month(info.Month), display.Energy(info.Mismatch.Stated), display.Energy(info.Mismatch.Summed)),
	})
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
