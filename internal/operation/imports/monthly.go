package imports

import (
	"errors"
	"strconv"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/supply/prices"
	"mypage/lang"
	"mypage/store/db"
)

var priceColumns = []table.Column{
	monthColumn,
	table.Required("class", "電圧区分", "区分", "電圧"),
	table.Required("adjustment", "燃料費等調整単価", "燃料費調整単価", "調整単価").In(table.TaxedYenPerKWh),
	table.Optional("subsidy", "支援単価", "補助単価", "値引き単価").In(table.TaxedYenPerKWh),
	table.Required("surcharge", "再エネ賦課金単価", "再エネ賦課金", "賦課金単価").In(table.TaxedYenPerKWh),
	table.Optional("sample", "架空"),
}

var classWords = words[billing.Class]{
	billing.Low:       {"低圧"},
	billing.High:      {"高圧"},
	billing.ExtraHigh: {"特別高圧", "特高"},
}

func importPrices(op *usecase.Op, j *job) error {
	inFile := seen{}
	return table.Read(j.source, priceColumns, func(row *table.Row) error {
		price := readPrice(row)
		if !row.OK() {
			return nil
		}
		key := price.Month.String() + string(price.Class)
		if !inFile.first(row, "month", key, db.JSON(prices.Of(price))) {
			return nil
		}
		existed, same, err := prices.Set(op, price)
		if err != nil {
			return err
		}
		j.report.count(existed, same)
		return nil
	})
}

func readPrice(row *table.Row) db.MonthlyPrice {
	// A subsidy may be blank, but a file without the column would take it away unnoticed.
	if !row.Has("subsidy") {
		row.Fail("subsidy", lang.T("この列がありません。支援のない月は0か空欄にして、列を加えてください。"))
	}
	price := db.MonthlyPrice{
		Month:           row.Month("month"),
		Class:           classWords.read(row, "class"),
		AdjustmentPrice: row.Decimal("adjustment"),
		SubsidyPrice:    row.Decimal("subsidy"),
		SurchargePrice:  row.Decimal("surcharge"),
		Sample:          row.Bool("sample"),
	}
	err := prices.Of(price).Validate()
	if bad, ok := errors.AsType[*billing.PriceError](err); ok {
		// The engine explains itself in English alone.
		why := lang.Given(
			"単価として使えません。100円以内、小数2桁までで書いてください。マイナスにできるのは調整単価だけです。",
			bad.Problem)
		row.Fail(bad.Field, lang.F("「%s」は%s", table.Excerpt(row.Text(bad.Field)), why))
	}
	return price
}

var powerFactorColumns = []table.Column{pointColumn, monthColumn, table.Required("power_factor", "力率")}

func importPowerFactors(op *usecase.Op, j *job) error {
	inFile := seen{}
	unknown := pointSet{}
	err := table.Read(j.source, powerFactorColumns, func(row *table.Row) error {
		point := row.SupplyPoint("supply_point")
		month := row.Month("month")
		percent := percentage(row, "power_factor", 1)
		if !row.OK() {
			return nil
		}
		if !inFile.first(row, "power_factor", point+month.String(), strconv.FormatInt(percent, 10)) {
			return nil
		}
		before, err := prices.SetPowerFactor(op, point, month, percent)
		if err != nil {
			return err
		}
		j.report.count(before != 0, before == percent)
		return unknown.addIfWithoutContract(op, point)
	})
	if err != nil {
		return err
	}
	j.report.notePointsWithoutContract(unknown)
	return nil
}
