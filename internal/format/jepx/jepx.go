// Package jepx reads the Hokkaido area price from the Japan Electric Power Exchange's spot summaries.
package jepx

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/lang"
)

var schema = table.Schema{
	Columns: []table.Column{
		table.Required("date", "受渡日", "年月日"),
		table.Required("slot", "時刻コード"),
		table.Optional("price", "エリアプライス北海道").In(table.YenPerKWh),
	},
	Accept: needPriceColumn,
}

// maxPrice is in yen per kWh.
var maxPrice = decimal.NewFromInt(10_000)

// needPriceColumn stands in for Required, as a price is blank while the market is suspended.
func needPriceColumn(h *table.Header) (problem lang.Text) {
	if !h.Has("price") {
		return lang.T("見出しの行に、エリアプライス北海道の列がありません。")
	}
	h.Need(h.Index("price"))
	return lang.Text{}
}

// ReadInto adds a file's prices to those read so far. Files that disagree are refused.
func ReadInto(prices billing.SpotPrices, source table.Source) error {
	return schema.Read(source, func(row *table.Row) error {
		at, price := readRow(row)
		if !row.OK() {
			return nil
		}
		before := prices[at]
		switch {
		case !before.Valid:
			prices[at] = price
		case price.Valid && !price.Decimal.Equal(before.Decimal):
			row.Fail("price", lang.F("同じコマに別の価格（%s）があります。", before.Decimal))
		}
		return nil
	})
}

func readRow(row *table.Row) (billing.HalfHour, decimal.NullDecimal) {
	day := row.Date("date")
	slot := row.Int("slot")
	price := decimal.NullDecimal{Decimal: row.Decimal("price"), Valid: !row.Blank("price")}
	if slot < 1 || slot > billing.SlotsPerDay {
		row.Fail("slot", lang.T("時刻コードは1から48です。"))
	}
	if price.Decimal.Abs().GreaterThan(maxPrice) {
		row.Fail("price", lang.T("1 kWhの価格として大きすぎます。"))
	}
	return billing.HalfHour{Day: day, Slot: int(slot) - 1}, price
}
