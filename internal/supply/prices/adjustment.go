package prices

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Spot returns the stored JEPX prices of a span.
func Spot(op *usecase.Op, span billing.Span) (billing.SpotPrices, error) {
	rows, err := op.Q.SpotPrices(op, int64(span.From), int64(span.To))
	if err != nil {
		return nil, fmt.Errorf("load the JEPX prices: %w", err)
	}
	spot := make(billing.SpotPrices, len(rows))
	for _, row := range rows {
		halfHour := billing.HalfHour{Day: billing.Date(row.DayNumber), Slot: int(row.Slot)}
		spot[halfHour] = priceOrBlank(row.Price)
	}
	return spot, nil
}

// priceOrBlank reads a stored price. JEPX leaves some half hours blank.
func priceOrBlank(stored string) decimal.NullDecimal {
	price, err := decimal.NewFromString(stored)
	if err != nil {
		return decimal.NullDecimal{}
	}
	return decimal.NewNullDecimal(price)
}

// Entry is what staff enter for a month. Subsidies are by class.
type Entry struct {
	Month     billing.Month
	Fuel      billing.FuelPrices
	Surcharge decimal.Decimal
	Subsidy   map[billing.Class]*decimal.Decimal
}

// Approve works out a month's unit prices from fuel prices and the stored JEPX prices,
// and stores them with the working.
func Approve(op *usecase.Op, e Entry) (*billing.Adjustment, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return nil, err
	}
	adjustment, err := e.adjust(op)
	if err != nil {
		return nil, err
	}
	for _, class := range adjustment.Classes {
		p := db.MonthlyPrice{
			Month:           e.Month,
			Class:           class.Formula.Class,
			AdjustmentPrice: class.UnitPrice,
			SubsidyPrice:    *e.Subsidy[class.Formula.Class],
			SurchargePrice:  e.Surcharge,
			Working:         db.JSON(adjustment),
		}
		if err := checkPlausible(p); err != nil {
			return nil, err
		}
		if _, _, err := Set(op, p); err != nil {
			return nil, err
		}
	}
	if err := op.Audit("prices.approve", 0, lang.F("%sの単価を承認", display.BillMonth(e.Month))); err != nil {
		return nil, err
	}
	return adjustment, nil
}

func (e Entry) adjust(op *usecase.Op) (*billing.Adjustment, error) {
	spot, err := Spot(op, billing.AdjustmentWindow(e.Month))
	if err != nil {
		return nil, err
	}
	adjustment, err := op.Catalog.Adjust(e.Month, e.Fuel, spot)
	if err != nil {
		return nil, adjustmentRefusal(err)
	}
	return adjustment, nil
}

// adjustmentRefusal tells staff why the rules could not work an adjustment out.
func adjustmentRefusal(err error) error {
	gap, isGap := errors.AsType[*billing.MarketGapError](err)
	if !isGap {
		return fault.Invalid("", lang.F("計算できません（%s）。", err.Error()))
	}
	return fault.Invalid("month", lang.F(
		"%sのJEPX価格がそろっていません（なし %dコマ、空欄 %dコマ）。JEPXのファイルか、公表された単価を取り込んでください。",
		display.Span(gap.Window), gap.Absent.Count, gap.Blank.Count,
	))
}

func checkPlausible(p db.MonthlyPrice) error {
	bad, isBad := errors.AsType[*billing.PriceError](Of(p).Validate())
	if isBad {
		return fault.Invalid(bad.Field, lang.T("単価は100円以内、小数2桁までです。入力した値を確かめてください。"))
	}
	return nil
}

// Working returns how a month's adjustment came about, or nil for one that was imported as a figure.
func Working(p db.MonthlyPrice) *billing.Adjustment {
	var adjustment *billing.Adjustment
	if err := json.Unmarshal([]byte(p.Working), &adjustment); err != nil {
		return nil
	}
	return adjustment
}
