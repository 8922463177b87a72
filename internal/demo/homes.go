package demo

import (
	"fmt"
	"io"

	"mypage/billing"
)

var familyNames = [...][2]string{{"見本", "ミホン"}, {"架空", "カクウ"}, {"試作", "シサク"}, {"例示", "レイジ"}, {"模擬", "モギ"}}

// HomesFile is a contracts file of so many homes, which start with a month and pay by debit.
func HomesFile(homes int, first billing.Month) []byte {
	file := []byte("customer_number,name,kana,email,address,supply_point,plan,size,start_on,payment,bank_code,branch_code,account_type,account_number,account_holder\n")
	for n := range homes {
		name, plan := familyNames[n%len(familyNames)], []string{"lv-standard-b,30", "lv-web,40", "lv-flat,30", "lv-time3,10"}[n%4]
		file = fmt.Appendf(file, "H%07[1]d,%[2]s %[1]d郎,%[3]s,h%[1]d@example.com,札幌市中央区架空町%[1]d,%[4]s,%[5]s,%[6]s,debit,9999,001,1,%07[1]d,%[3]s\n", n, name[0], name[1], SupplyPoint(n), plan, first.First())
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
