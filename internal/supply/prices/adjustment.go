package prices

import (
	"encoding/json"
	"errors"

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
	spot := make(billing.SpotPrices, len(rows))
	for _, row := range rows {
		price, blank := decimal.NewFromString(row.Price)
		spot[billing.HalfHour{Day: billing.Date(row.DayNumber), Slot: int(row.Slot)}] = decimal.NullDecimal{Decimal: price, Valid: blank == nil}
	}
	return spot, err
}

// Entry is what staff enter for a month. Subsidies are by class.
type Entry struct {
	Month     billing.Month
	Fuel      billing.FuelPrices
	Surcharge decimal.Decimal
	Subsidy   map[billing.Class]*decimal.Decimal
}

// Approve works out a month's unit prices from fuel prices and the stored JEPX prices, and stores them with the working.
func Approve(op *usecase.Op, e Entry) (*billing.Adjustment, error) {
	spot, err := Spot(op, billing.AdjustmentWindow(e.Month))
	if err := errors.Join(op.Actor.Require(access.Billing), err); err != nil {
		return nil, err
	}
	a, err := op.Catalog.Adjust(e.Month, e.Fuel, spot)
	if gap, ok := errors.AsType[*billing.MarketGapError](err); ok {
		return nil, fault.Invalid("month", lang.F("%sのJEPX価格がそろっていません（なし %dコマ、空欄 %dコマ）。JEPXのファイルか、公表された単価を取り込んでください。", display.Span(gap.Window), gap.Absent.Count, gap.Blank.Count))
	} else if err != nil {
		return nil, fault.Invalid("", lang.F("計算できません（%s）。", err.Error()))
	}
	for _, class := range a.Classes {
		p := db.MonthlyPrice{Month: e.Month, Class: class.Formula.Class, AdjustmentPrice: class.UnitPrice, SubsidyPrice: *e.Subsidy[class.Formula.Class], SurchargePrice: e.Surcharge, Working: db.JSON(a)}
		if bad, ok := errors.AsType[*billing.PriceError](Of(p).Validate()); ok {
			return nil, fault.Invalid(bad.Field, lang.T("単価は100円以内、小数2桁までです。入力した値を確かめてください。"))
		}
		if _, _, err := Set(op, p); err != nil {
			return nil, err
		}
	}
	return a, op.Audit("prices.approve", 0, lang.F("%sの単価を承認", display.BillMonth(e.Month)))
}

// Working returns how a month's adjustment came about, or nil for one that was imported as a figure.
func Working(p db.MonthlyPrice) (a *billing.Adjustment) {
	if json.Unmarshal([]byte(p.Working), &a) != nil {
		return nil
	}
	return a
}
