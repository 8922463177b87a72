package usage

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// BilledPeriod sets a period's metered bands beside its bill's.
type BilledPeriod struct {
	Number string
	Total  int64
	Bands  []BilledBand
}

// BilledBand is a band's energy as it was metered, and as the bill rounded it.
type BilledBand struct {
	Band      billing.Rate
	Metered   billing.Wh
	BilledKWh int64
}

// BilledPeriodOf returns nil unless the report is of one billing period, which is over, metered and billed.
func BilledPeriodOf(op *usecase.Op, c *contracts.Contract, r *Report) (*BilledPeriod, error) {
	pastPeriod := r.View == Period && r.Span.To < op.Today
	if !pastPeriod || r.Sum.Present == 0 {
		return nil, nil
	}
	bills, err := invoicing.Monthly(op, c)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(bills, func(b db.Bill) bool { return b.Month == r.Month })
	if i < 0 {
		return nil, nil
	}
	inv, err := invoicing.Load(op, bills[i])
	if err != nil {
		return nil, err
	}
	period := &BilledPeriod{Number: inv.Number, Total: inv.Total}
	for _, band := range r.Bands {
		period.Bands = append(period.Bands, BilledBand{
			Band:      band,
			Metered:   r.Sum.ByBand[band],
			BilledKWh: billedIn(band, &inv.Priced),
		})
	}
	return period, nil
}

func billedIn(band billing.Rate, bill *billing.Bill) (kwh int64) {
	for _, segment := range bill.Segments {
		for _, use := range segment.Bands {
			if use.Band == band {
				kwh += use.KWh
			}
		}
	}
	return kwh
}
