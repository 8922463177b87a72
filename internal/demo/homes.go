package demo

import (
	"fmt"
	"io"

	"mypage/billing"
)

var familyNames = []struct{ kanji, kana string }{
	{kanji: "見本", kana: "ミホン"},
	{kanji: "架空", kana: "カクウ"},
	{kanji: "試作", kana: "シサク"},
	{kanji: "例示", kana: "レイジ"},
	{kanji: "模擬", kana: "モギ"},
}

var homeServices = []billing.Service{
	{Plan: "lv-standard-b", Size: 30},
	{Plan: "lv-web", Size: 40},
	{Plan: "lv-flat", Size: 30},
	{Plan: "lv-time3", Size: 10},
}

const homesHeader = "customer_number,name,kana,email,address,supply_point,plan,size,start_on," +
	"payment,bank_code,branch_code,account_type,account_number,account_holder\n"

// HomesFile is a contracts file of so many homes, which start with a month and pay by debit.
func HomesFile(homes int, first billing.Month) []byte {
	file := []byte(homesHeader)
	for n := range homes {
		name := familyNames[n%len(familyNames)]
		service := homeServices[n%len(homeServices)]
		file = fmt.Appendf(file, "H%07d,%s %d郎,%s,", n, name.kanji, n, name.kana)
		file = fmt.Appendf(file, "h%d@example.com,札幌市中央区架空町%d,", n, n)
		file = fmt.Appendf(file, "%s,%s,%d,%s,", SupplyPoint(n), service.Plan, service.Size, first.First())
		file = fmt.Appendf(file, "debit,9999,001,1,%07d,%s\n", n, name.kana)
	}
	return file
}

// WriteHomeReadings writes a month of readings for the homes of HomesFile, a row per day.
func WriteHomeReadings(to io.Writer, homes int, m billing.Month) error {
	rows := ReadingsHeader()
	for n := range homes {
		for d := m.First(); d <= m.Last(); d++ {
			rows = AppendDay(rows, SupplyPoint(n), d, "", HomeDay(n, d))
		}
		if _, err := to.Write(rows); err != nil {
			return err
		}
		rows = rows[:0]
	}
	return nil
}
