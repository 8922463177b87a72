package documents

import (
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// MandateForm is the form that a customer signs and posts to authorise direct debit. ゆうちょ has one of its own.
// They write the account number in by hand.
func MandateForm(account contracts.BankAccount, mandateNumber, reference string) Write {
	return func(a About) (Document, error) {
		s := &a.op.App.Settings
		title := lang.T("預金口座振替依頼書")
		sections := bankSections(s.Retailer.Name, account)
		if account.Bank == contracts.PostBank {
			title = lang.T("自動払込利用申込書")
			sections = postBankSections(s.Retailer.Name, account)
		}
		sections = append(sections,
			a.particulars(Is("受付番号", reference), Is("委託者コード", s.Bank.ConsignorCode), Is("顧客番号", mandateNumber)),
			words("送り先", s.Retailer.Address+" "+s.Retailer.Name),
		)
		return Document{Title: title, Sections: sections}, nil
	}
}

func bankSections(retailer string, account contracts.BankAccount) []Section {
	pledge := "私は、" + retailer +
		"から請求される電気料金などを、次の口座からの振替で支払います。請求があったときは、私への連絡や払戻しの手続きなしに、請求額を引き落としてください。"
	rows := []Row{
		Is("金融機関コード", account.Bank),
		Is("支店コード", account.Branch),
		Is("預金種目", display.AccountType(account.Type).JA),
		Is("口座番号（ご記入ください）", "＿＿＿＿"+account.Number[4:]),
	}
	return []Section{words("金融機関 御中", pledge), {Heading: "振替口座", Rows: append(rows, signatureRows(account)...)}}
}

func postBankSections(retailer string, account contracts.BankAccount) []Section {
	pledge := "私は、" + retailer +
		"から請求される電気料金などを、次の通常貯金からの自動払込みで支払います。払込日には、請求額を払い出して、同社の口座に払い込んでください。"
	rows := []Row{
		Is("通帳の記号", contracts.PassbookSymbol(account.Branch)),
		Is("通帳の番号（ご記入ください）", "＿＿＿＿"+account.Number[4:]+"1"),
		Is("払込先の加入者名", retailer),
		Is("払込日", "請求のつど、事前にお知らせする日"),
	}
	return []Section{words("ゆうちょ銀行 御中", pledge), {Heading: "払込口座", Rows: append(rows, signatureRows(account)...)}}
}

func signatureRows(account contracts.BankAccount) []Row {
	const blank = "＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿＿"
	return []Row{
		Is("口座名義（カナ）", account.Holder),
		Is("ご記入日", blank),
		Is("ご署名", blank),
		Is("お届け印", "㊞"),
	}
}
