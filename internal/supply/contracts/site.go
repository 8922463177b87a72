package contracts

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/places"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Overlapping returns the other contracts at a supply point that share a day with this one, earliest first.
func Overlapping(op *usecase.Op, row db.Contract) ([]db.Contract, error) {
	others, err := op.Q.SupplyPointContracts(op, row.SupplyPoint)
	if err != nil {
		return nil, fmt.Errorf("load the supply point's contracts: %w", err)
	}
	always := billing.Span{To: billing.NewDate(billing.LastYear, 12, 31)}
	wanted := billing.Supplied(always, row.StartOn, row.EndOn)
	return slices.DeleteFunc(others, func(other db.Contract) bool {
		shared := billing.Supplied(wanted, other.StartOn, other.EndOn)
		return other.ID == row.ID || shared.Days() == 0
	}), nil
}

// CheckPointFree refuses a contract whose days overlap another's at the same supply point.
func CheckPointFree(op *usecase.Op, row db.Contract) error {
	others, err := Overlapping(op, row)
	if err != nil {
		return err
	}
	if len(others) == 0 {
		return nil
	}
	firstShared := max(row.StartOn, others[0].StartOn)
	return fault.Invalid("supply_point", lang.F(
		"この供給地点には、%sの時点で別の契約があります。先にその契約を終了するか、日付を見直してください。",
		display.Date(firstShared),
	))
}

// SameSite reports whether two contracts are for one place. A rebuilt site may have a new supply point,
// and a building's name may follow its address.
func (c *Contract) SameSite(other *Contract) bool {
	if c.SupplyPoint == other.SupplyPoint {
		return true
	}
	return places.SameAddress(c.Address, other.Address)
}

// Label is what the customer calls the site.
func (c *Contract) Label() string { return cmp.Or(c.SiteName, c.Address) }

// SiteFact names the contract among a request's facts.
func (c *Contract) SiteFact() requests.Fact {
	return requests.Is(lang.T("ご使用場所"), lang.Same(c.Label()))
}
