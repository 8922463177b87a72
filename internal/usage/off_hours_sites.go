package usage

import (
	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
)

// OffHoursSite is a contract that has used power in the hours when it may not.
type OffHoursSite struct {
	Contract *contracts.Contract
	// Hours are those that are forbidden today.
	Hours billing.Hours
	OffHours
}

// OffHoursSites lists every contract that has done so in the last OffHoursDays.
func OffHoursSites(op *usecase.Op) ([]OffHoursSite, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	var sites []OffHoursSite
	err := contracts.Each(op, func(c *contracts.Contract) error {
		off, err := OffHoursOf(op, c)
		if err != nil {
			return err
		}
		if off.Used > 0 {
			sites = append(sites, OffHoursSite{Contract: c, Hours: c.ForbiddenHours(op.Today), OffHours: off})
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return sites, nil
}
