package pdf

import (
	"fmt"
	"strings"

	"github.com/signintech/gopdf"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
)

// head starts a document with who it is to and from. The recipient sits where an envelope's window does.
func (f *File) head(title, dated string, h invoicing.Heading) {
	f.newPage()
	f.continued = title + "（続き）　" + dated
	f.text(left, f.y, 300, 18, title, gopdf.Left)
	f.text(right-240, f.y+6, 240, 9, dated, gopdf.Right)
	f.y += 28
	f.rule(1)
	to, from, honorific := f.y+10, f.y+10, " 様"
	if h.Company {
		honorific = " 御中"
	}
	if h.PostalCode != "" {
		to = f.text(left, to, 250, 10, "〒"+h.PostalCode, gopdf.Left)
	}
	to = f.text(left, f.text(left, to, 250, 10, h.Address, gopdf.Left)+4, 250, 13, h.Name+honorific, gopdf.Left)
	to = f.text(left, to, 250, 9, "お客さま番号 "+h.CustomerNumber, gopdf.Left)
	issuer := []string{h.Issuer.Name, "登録番号 " + h.Issuer.InvoiceNumber, "小売電気事業者登録番号 " + h.Issuer.Registration, h.Issuer.Address, h.Issuer.Phone + "（" + h.Issuer.Hours + "）"}
	if h.Intermediary.Name != "" {
		issuer = append(issuer, "取次業者 "+h.Intermediary.Name)
	}
	for _, line := range issuer {
		from = f.text(right-225, from, 225, 9, line, gopdf.Left)
	}
	f.y = max(to, from) + 14
}

func (f *File) taxRows(b *billing.Bill) {
	f.row(9.5, fmt.Sprintf("%d%%対象（税込）", b.TaxPercent), "", display.Yen(b.Taxable()).JA)
	f.row(9.5, fmt.Sprintf("うち消費税（%d%%）", b.TaxPercent), "", display.Yen(b.Tax).JA)
	if b.UntaxedExtras != 0 {
		f.row(9.5, "消費税の対象外", "", display.Yen(b.UntaxedExtras).JA)
	}
	f.y += 6
}

// Receipt adds a receipt for what has been paid on a bill.
func (f *File) Receipt(inv *invoicing.Invoice, paid []invoicing.Paid, today billing.Date) {
	var total int64
	for _, p := range paid {
		total += p.Yen
	}
	f.head("領収書", "請求番号 "+inv.Number+"　発行日 "+display.Date(today).JA, inv.Heading)
	f.banner("領収額", display.Yen(total).JA)
	f.paragraph(10, invoicing.Title(inv.Bill).JA+"（"+display.Yen(inv.Total).JA+"）について、次のとおり領収しました。")
	f.fact("ご使用場所", inv.Heading.Site)
	f.y += 8
	f.rule(1)
	for _, p := range paid {
		f.row(9.5, display.Date(p.On).JA+"　"+payments.MethodName(p.Method).JA, "", display.Yen(p.Yen).JA)
	}
	if total < ledger.Owed(inv.Bill) {
		f.paragraph(9, "ご請求額の一部の領収です。消費税額は、請求書をご覧ください。")
		f.finish()
		return
	}
	f.taxRows(&inv.Priced)
	if inv.Carried > 0 {
		f.row(9.5, "前回までの不足額（消費税の対象外）", "", display.Yen(inv.Carried).JA)
	}
	f.finish()
}

// Slip adds a slip for paying a bill by bank transfer.
func (f *File) Slip(inv *invoicing.Document, to settings.Bank) {
	f.head("払込票", "請求番号 "+inv.Number, inv.Heading)
	f.banner("お振込み額", display.Yen(inv.Outstanding).JA)
	f.fact("内容", invoicing.Title(inv.Bill).JA)
	f.fact("支払期日", display.Dues(ledger.OpenDues(inv.Bill)).JA)
	if to.BankCode == "" {
		f.fact("お振込み先", "当社までお問い合わせください。")
	} else {
		f.fact("お振込み先", fmt.Sprintf("%s（%s）　%s（%s）", to.BankName, to.BankCode, to.BranchName, to.BranchCode))
		f.fact("口座", display.AccountType(to.AccountType).JA+" "+to.AccountNumber)
		f.fact("口座名義", to.ConsignorName)
	}
	f.y += 12
	f.banner("振込依頼人名の先頭に入れる番号", strings.ReplaceAll(inv.Number, "-", ""))
	f.paragraph(9.5, "この番号で、どのご請求へのお支払いかを確認します。お名前の前に、必ずご入力ください。")
	f.finish()
}
