package pdf

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Invoice adds a bill as a 適格請求書, with what is left to pay of it today.
func (f *File) Invoice(doc *invoicing.Document) {
	f.head(invoiceTitle(doc), "請求番号 "+doc.Number+"　発行日 "+display.Date(doc.IssuedOn).JA, doc.Heading)
	f.banner(invoicing.Title(doc.Bill).JA+"（税込）", display.Yen(doc.Total).JA)
	f.toPay(doc)
	f.particulars(doc)
	f.lines(doc)
	for _, remark := range doc.Remarks() {
		f.paragraph(9, remark.JA)
	}
	if !doc.Cancelled {
		f.returns(doc)
		f.finish()
		return
	}
	// The invoice that was issued stays as it was, and a page of its own takes it back.
	if len(doc.Returns) > 0 {
		f.head("適格返還請求書", "請求番号 "+doc.Number+"　発行日 "+display.Date(doc.VoidedOn).JA, doc.Heading)
		f.returns(doc)
	}
	f.finish()
}

func invoiceTitle(doc *invoicing.Document) string {
	title := "電気料金請求書"
	switch {
	case doc.Total < 0 && doc.Priced.Taxable() < 0:
		title = "適格返還請求書"
	case doc.Replaced != nil && doc.VoidedOn.IsZero():
		title += "（訂正）"
	}
	if !doc.VoidedOn.IsZero() {
		title += "（取消済み）"
	}
	return title
}

// toPay goes from the total to what will be taken or must be sent, and says how and when.
func (f *File) toPay(doc *invoicing.Document) {
	items := invoicing.Reckoning(doc.Bill)
	if over := doc.Position.Yen() - doc.Outstanding; over > 0 {
		items = append(items, invoicing.Item{Label: lang.Same("依頼済みの口座振替との差"), Yen: over})
	}
	for _, item := range items {
		f.row(9.5, item.Label.JA, "", display.SignedYen(item.Yen).JA)
	}
	if len(items) > 0 {
		f.banner("お支払いいただく額", display.Yen(doc.Position.Yen()).JA)
	}
	for _, sentence := range doc.Position.Sentences() {
		f.paragraph(9.5, sentence.JA)
	}
	f.y += 6
}

func (f *File) particulars(doc *invoicing.Document) {
	b := &doc.Priced
	f.fact("支払期日", display.Dues(doc.DueDates()).JA)
	if old := doc.Replaced; old != nil {
		f.fact("訂正前の請求", fmt.Sprintf("%s（%s発行、%s）", old.Number, display.Date(old.IssuedOn).JA, display.Yen(old.Total).JA))
	}
	f.fact("ご使用場所", doc.Heading.Site)
	f.fact("供給地点特定番号", display.SupplyPoint(doc.Heading.SupplyPoint).JA)
	if doc.Kind == invoicing.KindMonthly {
		f.fact("ご使用期間", display.Span(b.Supply).JA+"（"+display.Days(b.Supply.Days()).JA+"）")
		f.fact("ご契約", display.Segment(doc.Catalog, b.LastSegment()).JA)
		f.fact("ご使用量", display.KWh(b.KWh).JA)
	}
	f.y += 8
}

func (f *File) lines(doc *invoicing.Document) {
	b := &doc.Priced
	f.rule(1)
	for i, line := range b.Lines {
		if heading := display.SegmentHeading(doc.Catalog, b, i); !heading.IsZero() {
			f.row(9, "■ "+heading.JA, "", "")
		}
		name := display.LineTitle(line).JA
		if line.Kind.Untaxed() {
			name += "（消費税の対象外）"
		}
		f.row(9.5, name, lang.List(display.LineWorking(line), lang.Same(line.Note), daysCounted(line)).JA, display.LineAmount(line).JA)
	}
	f.y += 4
	f.room(100) // the tax stays with its total
	f.row(12, "合計", "", display.Yen(b.Total).JA)
	f.taxRows(b)
}

func daysCounted(line billing.Line) lang.Text {
	if line.Days.IsZero() {
		return lang.Text{}
	}
	return display.Span(line.Days)
}

// returns gives what a 適格返還請求書 must: the day, the original transaction and its date, the amount and its tax.
func (f *File) returns(doc *invoicing.Document) {
	for _, back := range doc.Returns {
		f.room(170)
		f.y += 10
		f.paragraph(11, "適格返還請求書の記載事項")
		f.rule(1)
		f.fact("返還する日", display.Date(back.On).JA)
		f.fact("もとの取引", back.What.JA)
		f.fact("もとの請求番号", back.Number)
		days := display.Span(back.Days)
		if back.Days.Days() == 1 {
			days = display.Date(back.Days.From)
		}
		f.fact("もとの取引の年月日", days.JA)
		f.row(9.5, fmt.Sprintf("返還する額（%d%%対象、税込）", doc.Priced.TaxPercent), "", display.Yen(back.Yen).JA)
		f.row(9.5, fmt.Sprintf("うち消費税（%d%%）", doc.Priced.TaxPercent), "", display.Yen(back.Tax).JA)
	}
	if len(doc.Returns) > 0 && !doc.Cancelled {
		f.paragraph(8, "返還する額は、この書面の合計に反映してあります。合計で記帳されるときは、重ねて差し引かないでください。")
	}
}
