// Package parts draws the things that several pages show. It serves the mypage
// binary and is not an API for other programs.
package parts

import (
	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
)

// BillStatus is a bill's state as a badge.
func BillStatus(b db.Bill, today billing.Date) ui.Node {
	switch invoicing.StatusOf(b, today) {
	case invoicing.Void:
		return ui.Badge(ui.Plain, lang.T("取消済み"))
	case invoicing.NothingToPay:
		return ui.Badge(ui.Good, lang.T("お支払い不要"))
	case invoicing.Settled:
		return ui.Badge(ui.Good, lang.T("お支払い済み"))
	case invoicing.Overdue:
		return ui.Badge(ui.Bad, lang.T("期日超過"))
	case invoicing.WrittenOff:
		return ui.Badge(ui.Plain, lang.T("請求免除"))
	case invoicing.PartWrittenOff:
		return ui.Badge(ui.Warn, lang.T("一部免除"))
	case invoicing.PartPaid:
		return ui.Badge(ui.Warn, lang.T("一部お支払い済み"))
	default:
		return ui.Badge(ui.Info, lang.T("お支払い前"))
	}
}

// Bills lists bills, with links under a prefix. site may be nil.
func Bills(bills []db.Bill, today billing.Date, prefix string, site func(db.Bill) string) *ui.Table {
	table := ui.NewTable(lang.T("ご請求の一覧"), ui.Col(lang.T("ご請求")), ui.Num(lang.T("使用量")), ui.Num(lang.T("金額")), ui.Col(lang.T("支払期日")), ui.Col(lang.T("状態"))).
		OrElse(lang.T("ご請求はありません。ご契約中は、検針のたびにここに表示されます。"))
	for _, b := range bills {
		name := ui.Nodes{ui.A(prefix+"/bills/"+b.Number, invoicing.Title(b))}
		if site != nil {
			name = append(name, ui.Note(lang.Same(site(b))))
		}
		table.Add(name, ui.If(b.Kind == invoicing.KindMonthly, display.KWh(b.Kwh)), display.Yen(b.Total), ui.NoWrap(nextDue(b)), BillStatus(b, today))
	}
	return table
}

// nextDue returns the first due date that is still open, or else the last.
func nextDue(b db.Bill) lang.Text {
	if open := ledger.OpenDues(b); len(open) > 0 {
		return display.Date(open[0].On)
	}
	if all := ledger.Dues(b); len(all) > 0 {
		return display.Date(all[len(all)-1].On)
	}
	return lang.Same("—")
}

// Corrections previews what happens to bills.
func Corrections(made []invoicing.Correction) ui.Node {
	table := ui.NewTable(lang.T("訂正される請求"),
		ui.Col(lang.T("請求")), ui.Num(lang.T("訂正前")), ui.Num(lang.T("訂正後")), ui.Num(lang.T("差額")), ui.Col(lang.T("支払期日"))).
		OrElse(lang.T("発行済みの請求は変わりません。"))
	var difference int64
	for _, c := range made {
		difference += c.New.Total - c.Old.Total
		due := display.Dues(ledger.Dues(c.New))
		if was := display.Dues(ledger.Dues(c.Old)); !was.Equal(due) {
			due = lang.Join(lang.Same(" → "), was, due)
		}
		table.Add(ui.Nodes{invoicing.Title(c.Old), ui.Note(lang.Same(c.Old.Number))},
			display.Yen(c.Old.Total), display.Yen(c.New.Total), display.SignedYen(c.New.Total-c.Old.Total), due)
	}
	table.Total = ui.Nodes{lang.T("合計"), nil, nil, display.SignedYen(difference), nil}
	return ui.Card(table.Caption, table)
}

// Paragraphs sets each sentence on a line of its own.
func Paragraphs(sentences []lang.Text) (lines ui.Nodes) {
	for _, sentence := range sentences {
		lines = append(lines, ui.P(sentence))
	}
	return lines
}

// Adjustment shows a month's working for every class.
func Adjustment(a *billing.Adjustment) ui.Node {
	all := ui.Nodes{ui.P(display.AdjustmentBasis(a))}
	for _, class := range a.Classes {
		table := ui.NewTable(display.Class(class.Formula.Class), ui.Col(lang.T("adjustment working|項目")), ui.Num(lang.T("結果")))
		for _, step := range display.AdjustmentSteps(a, class) {
			table.Add(ui.Nodes{step.Name, ui.Note(lang.Same(step.Sum))}, lang.Same(step.Result))
		}
		all = append(all, ui.Subheading(lang.F("%s：%s/kWh", table.Caption, display.Price(class.UnitPrice))), table)
	}
	return all
}

// PlanPrices is a version's price table.
func PlanPrices(plan *billing.Plan, version *billing.Version) ui.Node {
	table := ui.NewTable(lang.F("%sからの単価（税込）", display.Date(version.From)), ui.Col(lang.T("項目")), ui.Col(lang.T("単位")), ui.Num(lang.T("単価")))
	for _, row := range display.Prices(plan, version) {
		table.Add(row.Item, row.Per, row.Price)
	}
	return ui.Card(table.Caption, table, ui.If(plan.Sample, ui.Small(lang.T("この単価は見本で、公表された料金表ではありません。"))))
}
