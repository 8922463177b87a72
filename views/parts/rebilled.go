package parts

import (
	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
)

// Rebilled shows what another first or last day does to each occupant's bills.
func Rebilled(all []invoicing.Rebilled, holder func(*contracts.Contract) string) ui.Node {
	var cards ui.Nodes
	for _, done := range all {
		c := done.Contract
		table := ui.NewTable(lang.F("%s 様の請求", holder(c)),
			ui.Col(lang.T("請求")), ui.Num(lang.T("変更前")), ui.Num(lang.T("変更後"))).
			OrElse(lang.T("発行済みの請求は、変わりません。"))
		row := func(bill db.Bill, what lang.Text, before, after lang.Text) {
			days := ui.If(bill.Kind == invoicing.KindMonthly, ui.Note(display.Span(billing.Span{From: bill.FromOn, To: bill.ToOn})))
			table.Add(ui.Nodes{lang.F("%s（%s）", invoicing.Title(bill), what), days}, before, after)
		}
		none := lang.Same("—")
		for _, made := range done.Corrected {
			row(made.New, lang.T("訂正"), display.Yen(made.Old.Total), display.Yen(made.New.Total))
		}
		for _, bill := range done.Voided {
			row(bill, lang.T("corrected bills|取消"), display.Yen(bill.Total), none)
		}
		for _, bill := range done.Issued {
			row(bill, lang.F("発行、支払期日 %s", display.Date(bill.DueOn)), none, display.Yen(bill.Total))
		}
		cards = append(cards, ui.Card(table.Caption,
			ui.Facts(
				ui.Is(lang.T("ご使用場所"), lang.Same(c.Label())),
				ui.Is(lang.T("corrected bills|供給開始日"), display.Date(c.StartOn)),
				ui.Is(lang.T("終了日"), display.Date(c.EndOn)).When(!c.EndOn.IsZero())),
			table,
			ui.If(len(done.Held) > 0, ui.P(lang.T("次の月は、計算できるまで保留します。")), ui.Bullets(done.Held...))))
	}
	return cards
}
