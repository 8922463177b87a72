package imports

import (
	"mypage/internal/text/display"
	"mypage/lang"
)

const examplePoint = "0100000000000000000001"

// Template returns a small file of this kind to start from. It is empty for files that others publish.
func (k Kind) Template() string {
	switch k.Name {
	case "contracts":
		return "customer_number,name,kana,email,postal_code,address,supply_point,plan,size,start_on,reading_day,payment,paper_statement," +
			"bank_code,branch_code,account_type,account_number,account_holder\n" +
			"C0001,見本 太郎,ミホン タロウ,taro@example.com,060-0001,札幌市中央区架空町1-1," + display.SupplyPoint(examplePoint).JA + ",lv-standard-b,30,2026-04-01,1,debit,no,0116,001,1,1234567,ミホン タロウ\n"
	case "readings":
		return "supply_point,start,kwh\n" + display.SupplyPoint(examplePoint).JA + ",2026-04-01 00:00,0.25\n"
	case "power-factors":
		return "supply_point,month,power_factor\n" + display.SupplyPoint(examplePoint).JA + ",2026-04,98\n"
	case "prices":
		return "month,class,adjustment,subsidy,surcharge\n2026-04,low,-2.73,0,3.98\n"
	case "payments":
		return "paid_on,amount,reference,customer_number,payer,id,reversed\n2026-05-20,8348,202604-0000001,,ミホン タロウ,T0001,no\n"
	}
	return ""
}

// Takes says which files a kind reads.
func (k Kind) Takes() lang.Text {
	tables := lang.T("CSV（UTF-8、Shift_JIS、UTF-16）か、Excel（.xlsx）。")
	switch k.Name {
	case "readings":
		return lang.Sentences(tables, lang.T("送配電事業者のZIP・XMLも、そのまま使えます。"))
	case "jepx":
		return lang.T("JEPXのスポット市場の年度別CSV（spot_summary）。")
	case "holidays":
		return lang.T("内閣府の「国民の祝日」CSV（syukujitsu.csv）。")
	case "postal":
		return lang.T("日本郵便の郵便番号データ（北海道か全国）。")
	case "banks":
		return lang.T("zengin-code の banks.json か、branches_0116.json のような支店のファイル。")
	case "plans":
		return lang.T("料金表（TOML）。")
	}
	return tables
}
