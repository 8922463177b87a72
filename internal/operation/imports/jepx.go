package imports

import (
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/jepx"
	"mypage/internal/supply/prices"
)

func importJEPX(op *usecase.Op, j *job) error {
	given := billing.SpotPrices{}
	if err := jepx.ReadInto(given, j.source); err != nil {
		return err
	}
	stored, err := prices.Spot(op, billing.Span{To: billing.NewDate(billing.LastYear, 12, 31)})
	if err != nil {
		return err
	}
	for at, price := range given {
		before, existed := stored[at]
		same := existed && before.Valid == price.Valid && before.Decimal.Equal(price.Decimal)
		j.report.count(existed, same)
		if same {
			continue
		}
		if err := op.Q.SetSpotPrice(op, int64(at.Day), int64(at.Slot), spotPriceText(price)); err != nil {
			return fmt.Errorf("store a spot price of %s: %w", at.Day, err)
		}
	}
	return nil
}

// spotPriceText is empty for a half hour that is listed with no price.
func spotPriceText(price decimal.NullDecimal) string {
	if !price.Valid {
		return ""
	}
	return price.Decimal.String()
}
