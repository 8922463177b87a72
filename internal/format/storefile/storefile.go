// Package storefile reads what convenience stores and post offices have taken, in 電算システム's CSV.
package storefile

import (
	"strings"

	"mypage/billing"
	"mypage/internal/format/slipcode"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Kind is what a row says of a payment. The values are stored.
type Kind string

// The kinds.
const (
	// First is a store's first report, which is later Confirmed or Cancelled.
	First     Kind = "first"
	Confirmed Kind = "confirmed"
	Cancelled Kind = "cancelled"
	// PostOffice is a payment that is reported once, and Corrected one whose amount is not the slip's.
	PostOffice Kind = "post_office"
	Corrected  Kind = "corrected"
)

var kinds = map[string]Kind{
	"01": First,
	"81": First,
	"02": Confirmed,
	"03": Cancelled,
	"12": PostOffice,
	"22": Corrected,
}

// Report is one row.
type Report struct {
	Kind   Kind
	Code   slipcode.Code
	PaidOn billing.Date
	Amount int64
	// Place is the time of day and the store's codes, which tell two payments of one slip apart.
	Place string
	// Store is the chain's name.
	Store string
	// MadeOn is the day that the row was written, if the file says.
	MadeOn billing.Date
}

var columns = []table.Column{
	table.Required("種別"),
	table.Required("収納日"),
	table.Required("バーコード情報", "バーコード"),
	table.Required("金額").In(table.Yen),
	table.Optional("収納時刻"),
	table.Optional("コンビニ本部コード"),
	table.Optional("コンビニ名"),
	table.Optional("コンビニ店舗コード"),
	table.Optional("データ作成日"),
}

// Is reports whether a table has the headings that only such a file has.
func Is(source table.Source) bool { return table.HasHeader(source, columns[1:3]) }

// Read calls each with every sound row.
func Read(source table.Source, each func(Report, *table.Row) error) error {
	return table.Read(source, columns, func(row *table.Row) error {
		report := readRow(row)
		if !row.OK() {
			return nil
		}
		return each(report, row)
	})
}

func readRow(row *table.Row) Report {
	report := Report{
		Kind:   readKind(row),
		PaidOn: row.Date("収納日"),
		Amount: row.Int("金額"),
		Place:  number(row, "収納時刻") + " " + number(row, "コンビニ本部コード") + " " + number(row, "コンビニ店舗コード"),
		Store:  table.Excerpt(jptext.Clean(row.Text("コンビニ名"))),
	}
	if number(row, "データ作成日") != "" {
		report.MadeOn = row.Date("データ作成日")
	}
	var isCode bool
	report.Code, isCode = slipcode.Parse(jptext.Narrow(row.Text("バーコード情報")))
	if !isCode {
		row.Fail("バーコード情報", lang.F(
			"「%s」は、91で始まる44桁のバーコードではないか、検査数字が合いません。届いたファイルを、編集せずに使ってください。",
			table.Excerpt(row.Text("バーコード情報"))))
	}
	const largest = 9_999_999_999
	if report.Amount < 1 || report.Amount > largest {
		row.Fail("金額", lang.T("1円以上にしてください。"))
	}
	return report
}

func readKind(row *table.Row) Kind {
	code, _ := jptext.Padded(row.Text("種別"), 2) // anything else is in no list
	if kinds[code] == "" {
		row.Fail("種別", lang.F("種別「%s」は読めません。01、81、02、03、12、22のどれかです。", table.Excerpt(row.Text("種別"))))
	}
	return kinds[code]
}

// number drops leading zeros, as a spreadsheet may have, so that a row reads the same either way.
func number(row *table.Row, column string) string {
	bare := strings.ReplaceAll(jptext.Narrow(row.Text(column)), ":", "")
	return table.Excerpt(strings.TrimLeft(bare, "0"))
}
