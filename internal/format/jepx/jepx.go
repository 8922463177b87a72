// Package jepx reads the Hokkaido area price from the Japan Electric Power Exchange's spot summaries.
package jepx

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/lang"
)

var columns = []table.Column{
	{Name: "date", Aliases: []string{"受渡日", "年月日"}, Required: true},
	{Name: "slot", Aliases: []string{"時刻コード"}, Required: true},
	{Name: "price", Aliases: []string{"エリアプライス北海道"}},
}

// ReadInto adds a file's prices to those read so far. Files that disagree are refused.
func ReadInto(prices billing.SpotPrices, source table.Source) error {
	schema := table.Schema{Columns: columns, Accept: func(h *table.Header) lang.Text {
		if h.Reach = max(h.Reach, h.Index("price")+1); h.Index("price") < 0 {
			return lang.T("見出しの行に、エリアプライス北海道の列がありません。")
		}
		return lang.Text{}
	}}
	return schema.Read(source, func(row *table.Row) error {
		day, slot := row.Date("date"), row.Int("slot")
		price := decimal.NullDecimal{Decimal: row.Decimal("price"), Valid: !row.Blank("price")}
		if slot < 1 || slot > billing.SlotsPerDay {
			row.Fail("slot", lang.T("時刻コードは1から48です。"))
		}
		if price.Decimal.Abs().GreaterThan(decimal.NewFromInt(10_000)) {
			row.Fail("price", lang.T("1 kWhの価格として大きすぎます。"))
		}
		at := billing.HalfHour{Day: day, Slot: int(slot) - 1}
		before := prices[at]
		if row.OK() && before.Valid && price.Valid && !before.Decimal.Equal(price.Decimal) {
			row.Fail("price", lang.F("同じコマに別の価格（%s）があります。", before.Decimal))
		}
		if row.OK() && !before.Valid {
			prices[at] = price
		}
		return nil
	})
}
