package documents

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// MandateForm is the form that a customer signs and posts to authorise direct debit.
// They write the account number in by hand.
func MandateForm(account contracts.BankAccount, reference string) Write {
	return func(a About) (Document, error) {
		s := &a.op.App.Settings
		pledge := "私は、" + s.Retailer.Name +
			"から請求される電気料金などを、次の口座からの振替で支払います。請求があったときは、私への連絡や払戻しの手続きなしに、請求額を引き落としてください。"
		sections := []Section{
			words("金融機関 御中", pledge),
			{Heading: "振替口座", Rows: accountRows(account)},
			a.particulars(Is("受付番号", reference), Is("委託者コード", s.Bank.ConsignorCode)),
			words("送り先", s.Retailer.Address+" "+s.Retailer.Name),
		}
		return Document{Title: lang.T("預金口座振替依頼書"), Sections: sections}, nil
	}
}

func accountRows(account contracts.BankAccount) []Row {
	const blank = "＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿"
	return []Row{
		Is("金融機関コード", account.Bank),
		Is("支店コード", account.Branch),
		Is("預金種目", display.AccountType(account.Type).JA),
		Is("口座番号（ご記入ください）", "＿＿＿＿"+account.Number[4:]),
		Is("口座名義（カナ）", account.Holder),
		Is("ご記入日", blank),
		Is("ご署名", blank),
		Is("お届け印", "㊞"),
	}
}
