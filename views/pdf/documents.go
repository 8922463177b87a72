package pdf

import (
	"fmt"
	"strings"

	"github.com/signintech/gopdf"

	"mypage/billing"
	"mypage/internal/db"
	"mypage/internal/invoicing"
	"mypage/internal/lang"
	"mypage/internal/payments"
	"mypage/internal/say"
	"mypage/internal/settings"
)

// head starts a document with who it is to and from. The recipient sits where an envelope's window does.
func (f *File) head(title, dated string, h invoicing.Heading) {
	f.newPage()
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

// Invoice adds a bill as a 適格請求書. The remarks say how it is paid, or what replaced it.
func (f *File) Invoice(inv *invoicing.Invoice, remarks ...string) {
	b, title := &inv.Priced, "電気料金請求書"
	if !inv.VoidedOn.IsZero() {
		title += "（取消済み）"
	}
	f.head(title, "請求番号 "+inv.Number+"　発行日 "+say.Date(inv.IssuedOn).JA, inv.Heading)
	f.banner(invoicing.Title(inv.Bill).JA+"（税込）", say.Yen(b.Total).JA)
	f.fact("支払期日", say.Date(inv.DueOn).JA)
	f.fact("ご使用場所", inv.Heading.Site)
	f.fact("供給地点特定番号", say.SupplyPoint(inv.Heading.SupplyPoint).JA)
	if inv.Kind == invoicing.KindMonthly {
		f.fact("ご使用期間", say.Span(b.Supply).JA+"（"+say.Days(b.Supply.Days()).JA+"）")
		f.fact("ご契約", say.Segment(inv.Catalog, b.LastSegment()).JA)
		f.fact("ご使用量", say.KWh(b.KWh).JA)
	}
	f.y += 8
	f.rule(1)
	for i, line := range b.Lines {
		if heading := say.SegmentHeading(inv.Catalog, b, i); !heading.IsZero() {
			f.row(9, "■ "+heading.JA, "", "")
		}
		name := say.LineTitle(line).JA
		if line.Kind.Untaxed() {
			name += "（消費税の対象外）"
		}
		f.row(9.5, name, lang.List(say.LineWorking(line), lang.Same(line.Note), daysCounted(line)).JA, say.LineAmount(line).JA)
	}
	f.y += 4
	f.row(12, "合計", "", say.Yen(b.Total).JA)
	f.taxRows(b)
	for _, remark := range inv.Remarks() {
		f.paragraph(9, remark.JA)
	}
	for _, remark := range remarks {
		f.paragraph(9, remark)
	}
	f.finish()
}

func daysCounted(line billing.Line) lang.Text {
	if line.Days.IsZero() {
		return lang.Text{}
	}
	return say.Span(line.Days)
}

func (f *File) taxRows(b *billing.Bill) {
	f.row(9.5, fmt.Sprintf("%d%%対象（税込）", b.TaxPercent), "", say.Yen(b.Taxable()).JA)
	f.row(9.5, fmt.Sprintf("うち消費税（%d%%）", b.TaxPercent), "", say.Yen(b.Tax).JA)
	if b.UntaxedExtras != 0 {
		f.row(9.5, "消費税の対象外", "", say.Yen(b.UntaxedExtras).JA)
	}
	f.y += 6
}

// Receipt adds a receipt for what has been paid on a bill.
func (f *File) Receipt(inv *invoicing.Invoice, paid []db.BillPaymentsRow, today billing.Date) {
	var total int64
	for _, p := range paid {
		total += p.Amount
	}
	f.head("領収書", "請求番号 "+inv.Number+"　発行日 "+say.Date(today).JA, inv.Heading)
	f.banner("領収額", say.Yen(total).JA)
	f.paragraph(10, invoicing.Title(inv.Bill).JA+"（"+say.Yen(inv.Total).JA+"）について、次のとおり領収しました。")
	f.fact("ご使用場所", inv.Heading.Site)
	f.y += 8
	f.rule(1)
	for _, p := range paid {
		f.row(9.5, say.Date(p.PaidOn).JA+"　"+payments.MethodName(p.Method).JA, "", say.Yen(p.Amount).JA)
	}
	if total == inv.Total {
		f.taxRows(&inv.Priced)
	} else {
		f.paragraph(9, "ご請求額の一部の領収です。消費税額は、請求書をご覧ください。")
	}
	f.finish()
}

// Slip adds a slip for paying a bill by bank transfer.
func (f *File) Slip(inv *invoicing.Invoice, to settings.Bank) {
	f.head("払込票", "請求番号 "+inv.Number, inv.Heading)
	f.banner("お振込み額", say.Yen(inv.Outstanding).JA)
	f.fact("内容", invoicing.Title(inv.Bill).JA)
	f.fact("支払期日", say.Date(inv.DueOn).JA)
	if to.BankCode == "" {
		f.fact("お振込み先", "当社までお問い合わせください。")
	} else {
		f.fact("お振込み先", fmt.Sprintf("%s（%s）　%s（%s）", to.BankName, to.BankCode, to.BranchName, to.BranchCode))
		f.fact("口座", say.AccountType(to.AccountType).JA+" "+to.AccountNumber)
		f.fact("口座名義", to.ConsignorName)
	}
	f.y += 12
	f.banner("振込依頼人名の先頭に入れる番号", strings.ReplaceAll(inv.Number, "-", ""))
	f.paragraph(9.5, "この番号で、どのご請求へのお支払いかを確認します。お名前の前に、必ずご入力ください。")
	f.finish()
}
