package pdf

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
	"mypage/lang"
)

const returnInvoiceTitle = "適格返還請求書"

// Invoice adds a bill as a 適格請求書, with what is left to pay of it today.
func (f *File) Invoice(invoice invoicing.PrintedInvoice) {
	f.head(invoiceTitle(invoice), billReference(invoice.Number, invoice.IssuedOn), invoice.Heading)
	f.banner(invoice.Title.JA+"（税込）", display.Yen(invoice.Total).JA)
	f.toPay(invoice)
	f.particulars(invoice)
	f.lines(invoice)
	for _, remark := range invoice.Remarks {
		f.paragraph(9, remark.JA)
	}
	f.returns(invoice)
	f.finish()
}

func invoiceTitle(invoice invoicing.PrintedInvoice) string {
	void := !invoice.VoidedOn.IsZero()
	givesBack := invoice.Total < 0 && invoice.Priced.Taxable() < 0
	title := "電気料金請求書"
	switch {
	case givesBack:
		title = returnInvoiceTitle
	case invoice.Corrects != nil && !void:
		title += "（訂正）"
	}
	if void {
		title += "（取消済み）"
	}
	return title
}

// toPay goes from the total to what will be taken or must be sent, and says how and when.
func (f *File) toPay(invoice invoicing.PrintedInvoice) {
	for _, item := range invoice.Reckoning {
		f.row(tableRow{size: bodySize, label: item.Label.JA, amount: display.SignedYen(item.Yen).JA})
	}
	if len(invoice.Reckoning) > 0 {
		f.banner("お支払いいただく額", display.Yen(invoice.ToPay).JA)
	}
	for _, sentence := range invoice.HowToPay {
		f.paragraph(bodySize, sentence.JA)
	}
	f.y += 6
}

func (f *File) particulars(invoice invoicing.PrintedInvoice) {
	f.fact("支払期日", display.Dues(invoice.Dues).JA)
	if invoice.Corrects != nil {
		f.fact("訂正前の請求", describeCorrected(*invoice.Corrects))
	}
	f.fact("ご使用場所", invoice.Heading.Site)
	f.fact("供給地点特定番号", display.SupplyPoint(invoice.Heading.SupplyPoint).JA)
	if invoice.Monthly {
		bill := &invoice.Priced
		days := display.Days(bill.Supply.Days())
		f.fact("ご使用期間", display.Span(bill.Supply).JA+"（"+days.JA+"）")
		f.fact("ご契約", display.Segment(invoice.Catalog, bill.LastSegment()).JA)
		f.fact("ご使用量", display.KWh(bill.KWh).JA)
	}
	f.y += 8
}

func describeCorrected(old invoicing.CorrectedBill) string {
	return fmt.Sprintf("%s（%s発行、%s）", old.Number, display.Date(old.IssuedOn).JA, display.Yen(old.Total).JA)
}

func (f *File) lines(invoice invoicing.PrintedInvoice) {
	bill := &invoice.Priced
	f.rule(thickRule)
	for i, line := range bill.Lines {
		heading := display.SegmentHeading(invoice.Catalog, bill, i)
		if !heading.IsZero() {
			f.row(tableRow{size: 9, label: "■ " + heading.JA})
		}
		f.row(lineRow(line))
	}
	f.y += 4
	f.makeRoom(100) // the tax stays with its total
	f.row(tableRow{size: 12, label: "合計", amount: display.Yen(bill.Total).JA})
	f.taxRows(bill)
}

func lineRow(line billing.Line) tableRow {
	label := display.LineTitle(line).JA
	if line.Kind.Untaxed() {
		label += "（消費税の対象外）"
	}
	note := lang.List(display.LineWorking(line), lang.Same(line.Note), daysCounted(line))
	return tableRow{size: bodySize, label: label, note: note.JA, amount: display.LineAmount(line).JA}
}

func daysCounted(line billing.Line) lang.Text {
	if line.Days.IsZero() {
		return lang.Text{}
	}
	return display.Span(line.Days)
}

func (f *File) taxRows(bill *billing.Bill) {
	f.yenRow(fmt.Sprintf("%d%%対象（税込）", bill.TaxPercent), bill.Taxable())
	f.yenRow(fmt.Sprintf("うち消費税（%d%%）", bill.TaxPercent), bill.Tax)
	if bill.UntaxedExtras != 0 {
		f.yenRow("消費税の対象外", bill.UntaxedExtras)
	}
	f.y += 6
}

func (f *File) returns(invoice invoicing.PrintedInvoice) {
	if len(invoice.Returns) == 0 {
		return
	}
	if invoice.Cancelled {
		// The invoice that was issued stays as it was, and a page of its own takes it back.
		f.head(returnInvoiceTitle, billReference(invoice.Number, invoice.VoidedOn), invoice.Heading)
	}
	for _, returned := range invoice.Returns {
		f.returned(returned, invoice.Priced.TaxPercent)
	}
	if !invoice.Cancelled {
		f.paragraph(8, "返還する額は、この書面の合計に反映してあります。合計で記帳されるときは、重ねて差し引かないでください。")
	}
}

// returned gives what a 適格返還請求書 must: the day, the original transaction and its date, the amount and its tax.
func (f *File) returned(back invoicing.Return, taxPercent int64) {
	f.makeRoom(170)
	f.y += 10
	f.paragraph(11, "適格返還請求書の記載事項")
	f.rule(thickRule)
	f.fact("返還する日", display.Date(back.On).JA)
	f.fact("もとの取引", back.What.JA)
	f.fact("もとの請求番号", back.Number)
	f.fact("もとの取引の年月日", dayOrDays(back.Days).JA)
	f.yenRow(fmt.Sprintf("返還する額（%d%%対象、税込）", taxPercent), back.Yen)
	f.yenRow(fmt.Sprintf("うち消費税（%d%%）", taxPercent), back.Tax)
}

func dayOrDays(days billing.Span) lang.Text {
	if days.Days() == 1 {
		return display.Date(days.From)
	}
	return display.Span(days)
}
