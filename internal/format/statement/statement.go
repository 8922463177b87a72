// Package statement reads money that has arrived from a table: our own columns, or a bank's as it is downloaded.
package statement

import (
	"strconv"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/text/jptext"
	"mypage/lang"
)

// Entry is a row of money in.
type Entry struct {
	PaidOn billing.Date
	Amount int64
	// Payer is a column of names alone. Description is a bank's, in which the name stands among other words.
	Reference, CustomerNumber, Payer, Description string
	// ID is the number that its source knows it by. Mark is anything else that tells it from a like row: the balance.
	ID, Mark string
	// Reversed makes it the word that a payment was taken back.
	Reversed bool
}

// A row is recognised in a later file by paid_on, amount, reference, customer_number and payer, or by id. So a heading
// that is added to those must not be one that a file could already have beside them.
var columns = []table.Column{
	table.Required("paid_on", "date", "入金日", "取引日", "日付", "年月日", "お取引日", "取引年月日", "入金年月日", "取扱日付", "勘定日"),
	table.Optional("amount", "金額", "入金額",
		"入金金額", "預かり金額", "お預かり金額", "お預り金額", "お預入れ", "お預入れ額", "預入金額", "受入金額", "入金", "deposit",
		"入出金額", "入出金金額", "取引金額", "入出金").In(table.Yen),
	table.Optional("withdrawal",
		"出金額", "出金金額", "支払い金額", "支払金額", "お支払金額", "お支払い金額", "お引出し", "お引出し額", "引出金額", "払出金額", "出金"),
	table.Optional("direction", "入払区分", "入出金区分"),
	table.Optional("reference", "bill", "請求番号", "摘要"),
	table.Optional("customer_number", "お客さま番号", "お客様番号", "顧客番号"),
	table.Optional("payer", "振込人", "振込依頼人", "依頼人名"),
	table.Optional("description",
		"摘要内容", "お取り扱い内容", "お取引内容", "取引内容", "入出金先内容", "入出金内容", "振込依頼人名", "振込人名", "内容", "詳細2"),
	table.Optional("詳細1"),
	table.Optional("id", "照会番号", "取引番号"),
	table.Optional("入出金明細ID", "明細ID"),
	table.Optional("balance", "残高", "差引残高", "現在(貸付)高", "現在高", "取引後残高"),
	table.Optional("reversed", "取消", "取消区分"),
}

// Read calls each with every sound row of money in, and counts the withdrawals.
func Read(source table.Source, each func(Entry, *table.Row) error) (withdrawals int, err error) {
	var directions directions
	var withoutAmount []int
	schema := table.Schema{Columns: columns, Accept: directions.accept}
	err = schema.Read(source, func(row *table.Row) error {
		entry := readEntry(row)
		entry.Amount = directions.signedAmount(row)
		switch {
		case !row.OK():
		case entry.Amount == 0:
			withoutAmount = append(withoutAmount, row.Line())
		case entry.Amount < 0:
			withdrawals++
		default:
			return each(entry, row)
		}
		return nil
	})
	if len(withoutAmount) > 0 && source.Remark != nil {
		source.Remark(lang.F("入金も出金もない%d行は、読み飛ばしました（最初は%d行目）。", len(withoutAmount), withoutAmount[0]))
	}
	return withdrawals, err
}

func readEntry(row *table.Row) Entry {
	entry := Entry{
		PaidOn:         row.Date("paid_on"),
		Reference:      row.Words("reference", 200),
		CustomerNumber: row.Words("customer_number", 40),
		Payer:          row.Words("payer", 200),
		Description:    jptext.Clean(row.Words("詳細1", 200) + " " + row.Words("description", 200)),
		ID:             row.Words("id", 100),
		Mark:           jptext.Narrow(row.Words("入出金明細ID", 100)),
		Reversed:       row.Bool("reversed"),
	}
	if balance, ok := jptext.Int(row.Text("balance")); ok && entry.Mark == "" {
		entry.Mark = strconv.FormatInt(balance, 10)
	}
	return entry
}
