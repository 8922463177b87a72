package imports

import "mypage/internal/say"

const examplePoint = "0100000000000000000001"

// Template returns a small file of this kind to start from. It is empty for files that others publish.
func (k Kind) Template() string {
	switch k.Name {
	case "contracts":
		return "customer_number,name,kana,email,postal_code,address,supply_point,plan,size,start_on,reading_day,payment,paper_statement," +
			"bank_code,branch_code,account_type,account_number,account_holder\n" +
			"C0001,見本 太郎,ミホン タロウ,taro@example.com,060-0001,札幌市中央区架空町1-1," + say.SupplyPoint(examplePoint).JA + ",lv-standard-b,30,2026-04-01,1,debit,no,0116,001,1,1234567,ミホン タロウ\n"
	case "readings":
		return "supply_point,start,kwh\n" + say.SupplyPoint(examplePoint).JA + ",2026-04-01 00:00,0.25\n"
	case "power-factors":
		return "supply_point,month,power_factor\n" + say.SupplyPoint(examplePoint).JA + ",2026-04,98\n"
	case "prices":
		return "month,class,adjustment,subsidy,surcharge\n2026-04,low,-2.73,0,3.98\n"
	case "payments":
		return "paid_on,amount,reference,customer_number,payer,id,reversed\n2026-05-20,8348,202604-0000001,,ミホン タロウ,T0001,no\n"
	}
	return ""
}
