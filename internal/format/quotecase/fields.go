package quotecase

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/text/jptext"
)

// file is a case as it is written. A pointer tells a field that is left out from one that is 0.
type file struct {
	Plan            string          `json:"plan"`
	Size            *int64          `json:"size"`
	EarlierDemands  *[]int64        `json:"earlier_demands"`
	Period          billing.Span    `json:"period"`
	Supply          billing.Span    `json:"supply"`
	Readings        string          `json:"readings"`
	KWh             *json.Number    `json:"kwh"`
	Prices          *unitPrices     `json:"prices"`
	PowerFactor     *int64          `json:"power_factor"`
	IssuedOn        billing.Date    `json:"issued_on"`
	Payment         billing.Payment `json:"payment"`
	PaperStatement  bool            `json:"paper_statement"`
	Changes         []change        `json:"changes"`
	SurchargeRelief int64           `json:"surcharge_relief"`
	Snow            billing.Snow    `json:"snow"`
	Standby         billing.Standby `json:"standby"`
	Reserve         billing.Reserve `json:"reserve"`
	Disaster        *disaster       `json:"disaster"`
}

type unitPrices struct {
	Adjustment *decimal.Decimal `json:"adjustment"`
	Subsidy    decimal.Decimal  `json:"subsidy"`
	Surcharge  *decimal.Decimal `json:"surcharge"`
}

type change struct {
	On   billing.Date `json:"on"`
	Plan string       `json:"plan"`
	Size *int64       `json:"size"`
}

type disaster struct {
	On       billing.Date     `json:"on"`
	Unusable billing.Unusable `json:"unusable"`
}

// check refuses what the engine would take for something else, once a missing field has become 0.
func (f *file) check() error {
	switch {
	case (f.Size == nil) == (f.EarlierDemands == nil):
		return errors.New("give either size or earlier_demands")
	case (f.Readings == "") == (f.KWh == nil):
		return errors.New("give either readings or kwh")
	case f.Prices == nil || f.Prices.Adjustment == nil || f.Prices.Surcharge == nil:
		return errors.New("prices: adjustment and surcharge are both needed")
	case f.PowerFactor != nil && *f.PowerFactor == 0:
		return errors.New("power_factor: must be a percentage from 1 to 100")
	case slices.ContainsFunc(f.Changes, change.isUnusable):
		return errors.New("changes: each needs a plan, or a size above 0")
	}
	return nil
}

func (c change) isUnusable() bool {
	if c.Size == nil {
		return c.Plan == ""
	}
	return *c.Size < 1
}

// input returns the case for the engine, but for its readings file.
func (f *file) input() (billing.Input, error) {
	if err := f.check(); err != nil {
		return billing.Input{}, err
	}
	total, err := f.total()
	if err != nil {
		return billing.Input{}, err
	}
	in := billing.Input{
		Service:        billing.Service{Plan: f.Plan, Size: orZero(f.Size), Measured: f.EarlierDemands != nil},
		EarlierDemands: orZero(f.EarlierDemands),
		Period:         f.Period,
		Supply:         f.Supply,
		Total:          total,
		Prices: &billing.Prices{
			Adjustment: *f.Prices.Adjustment,
			Subsidy:    f.Prices.Subsidy,
			Surcharge:  *f.Prices.Surcharge,
		},
		PowerFactor:     orZero(f.PowerFactor),
		IssuedOn:        f.IssuedOn,
		Payment:         f.Payment,
		PaperStatement:  f.PaperStatement,
		SurchargeRelief: f.SurchargeRelief,
		Snow:            f.Snow,
		Standby:         f.Standby,
		Reserve:         f.Reserve,
	}
	for _, c := range f.Changes {
		in.Changes = append(in.Changes, billing.Change{On: c.On, Plan: c.Plan, Size: orZero(c.Size)})
	}
	if f.Disaster != nil {
		in.Reliefs = []billing.Relief{{On: f.Disaster.On, Defer: true, NoUse: true, Unusable: f.Disaster.Unusable}}
	}
	return in, nil
}

var maxKWh = decimal.New(1, 12)

// total returns the energy, rounded to a Wh, or nil for a case that has readings.
func (f *file) total() (*billing.Wh, error) {
	if f.KWh == nil {
		return nil, nil
	}
	kwh, ok := jptext.Decimal(f.KWh.String())
	if !ok || kwh.IsNegative() || kwh.GreaterThan(maxKWh) {
		return nil, fmt.Errorf("kwh: %s is not an amount of energy, 0 or more", *f.KWh)
	}
	return new(billing.Wh(kwh.Shift(3).Round(0).IntPart())), nil
}

func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}
