package prices

import (
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
)

// LatestSurcharge returns the renewable surcharge of the last month that has prices, or the zero value if none has.
// It changes once a year, so a new month's entry starts from it.
func LatestSurcharge(op *usecase.Op) (decimal.Decimal, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return decimal.Decimal{}, err
	}
	recent, err := op.Q.RecentPrices(op)
	if err != nil {
		return decimal.Decimal{}, fmt.Errorf("load the recent prices: %w", err)
	}
	if len(recent) == 0 {
		return decimal.Decimal{}, nil
	}
	return recent[0].SurchargePrice, nil
}
