package customer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

var billsLink = ui.To("~/bills", lang.T("bill page|ご請求"))

func moneyTabs(current string) ui.Node {
	return ui.Tabs(lang.T("ご請求とお支払い"), ui.Link{Href: "~/bills", Label: billsLink.Label, Current: current == "bills"},
		ui.Link{Href: "~/payments", Label: lang.T("お支払い・残高"), Current: current == "payments"})
}

func billsOfYear(c *page.Context, year int) ([]db.Bill, error) {
	return c.Op.Q.CustomerBillsBetween(c.Op, c.Customer.ID, billing.NewMonth(year, time.January), billing.NewMonth(year, time.December))
}

func bills(c *page.Context) error {
	own, ownErr := contracts.OfCustomer(c.Op, c.Customer.ID)
	months, err := c.Op.Q.CustomerBillMonths(c.Op, c.Customer.ID)
	var years []ui.Link
	year := c.Op.Today.Month().Year()
	if len(months) > 0 {
		year = c.QueryMonth("in", months[0]).Year()
	}
	for i, m := range months {
		if i == 0 || months[i-1].Year() != m.Year() {
			years = append(years, ui.Link{Href: "~/bills?in=" + m.String(), Label: lang.F("%d年", m.Year()), Current: m.Year() == year})
		}
	}
	listed, listErr := billsOfYear(c, year)
	if err := errors.Join(ownErr, err, listErr); err != nil {
		return err
	}
	return c.Show(ui.Page{Title: billsLink.Label, Body: ui.Nodes{moneyTabs("bills"), ui.Card(ui.Untitled, ui.If(len(years) > 1, ui.Tabs(lang.T("年"), years...)), parts.Bills(listed, c.Op.Today, "~", siteOf(own)),
		ui.If(len(listed) > 0, ui.Actions(ui.Secondary(fmt.Sprint("~/bills/year/", year), lang.F("%d年の請求書をまとめて保存（ZIP）", year)))))}})
}

func bill(c *page.Context, inv *invoicing.Invoice) error {
	doc, err := invoicing.Present(c.Op, inv)
	if err != nil {
		return err
	}
	paid, err := c.Op.Q.BillPayments(c.Op, db.Ref(inv.ID))
	if err != nil {
		return err
	}
	links, err := corrections(c, doc)
	if err != nil {
		return err
	}
	here, remarks := "~/bills/"+inv.Number, inv.Remarks()
	return c.Show(ui.Page{Title: invoicing.Title(inv.Bill), Lead: lang.Same(inv.Heading.Site), Back: billsLink, Body: ui.Nodes{
		links,
		ui.Grid(billHero(doc), ui.Card(ui.Untitled, ui.Facts(billFacts(doc, paid, c.Op.Today)...))),
		ui.Actions(
			ui.If(doc.Position.Has(receivables.BySlip), ui.Button(here+"/slip.pdf", lang.T("払込票（PDF）"))),
			ui.Secondary(here+"/invoice.pdf", invoiceName(doc)),
			ui.If(len(paid) > 0, ui.Secondary(here+"/receipt.pdf", lang.T("領収書（PDF）")))),
		ui.Card(lang.T("内訳"),
			parts.BillLines(inv.Catalog, &inv.Priced),
			ui.If(len(remarks) > 0, ui.Bullets(remarks...)),
			ui.If(inv.Kind == invoicing.KindMonthly,
				ui.Small(ui.A("/prices/"+inv.Month.String(), lang.T("この月の単価の決まり方"))))),
	}})
}

func invoiceName(doc *invoicing.Document) lang.Text {
	if len(doc.Returns) > 0 {
		return lang.T("請求書・適格返還請求書（PDF）")
	}
	return lang.T("請求書（PDF）")
}

func billHero(doc *invoicing.Document) ui.Node {
	var reckoning ui.Nodes
	for _, item := range invoicing.Reckoning(doc.Bill) {
		reckoning = append(reckoning, ui.Small(lang.F("bill page|%s %s", item.Label, display.SignedYen(item.Yen))))
	}
	return ui.Hero(lang.T("ご請求額（税込）"),
		ui.Figure(display.Yen(doc.Total)),
		reckoning,
		ui.P(ui.Strong(doc.Position.Words())),
		ui.If(doc.Kind == invoicing.KindMonthly, ui.Actions(ui.Button("~/bills/"+doc.Number+"/why", lang.T("なぜ変わった？")))))
}

func billFacts(doc *invoicing.Document, paid []db.BillPaymentsRow, today billing.Date) []ui.Fact {
	facts := []ui.Fact{
		ui.Is(lang.T("状態"), parts.BillStatus(doc.Bill, today)),
		ui.Is(lang.T("bill page|請求番号"), lang.Same(doc.Number)),
		ui.Is(lang.T("発行日"), display.Date(doc.IssuedOn)),
		ui.Is(lang.T("bill page|支払期日"), display.Dues(doc.DueDates())).When(len(doc.DueDates()) > 0),
	}
	if priced := &doc.Priced; doc.Kind == invoicing.KindMonthly {
		usage := fmt.Sprint("~/contracts/", doc.ContractID, "/usage?view=period&on=", doc.ToOn)
		facts = append(facts,
			ui.Is(lang.T("ご使用期間"), lang.F("%s（%s）", display.Span(priced.Supply), display.Days(priced.Supply.Days()))),
			ui.Is(lang.T("ご使用量"), ui.A(usage, display.KWh(doc.Kwh))),
			ui.Is(lang.T("ご契約"), display.Segment(doc.Catalog, priced.LastSegment())),
			ui.Is(lang.T("最大需要電力"), display.Size(doc.Demand, billing.KW)).When(priced.Class != billing.Low))
	}
	for _, p := range paid {
		facts = append(facts, ui.Is(lang.T("お支払い"), lang.List(display.Date(p.PaidOn), payments.MethodName(p.Method), display.Yen(p.Amount))))
	}
	return facts
}

// corrections links a bill to the one that it replaces, and the one that replaces it.
func corrections(c *page.Context, inv *invoicing.Document) (notes ui.Nodes, err error) {
	if old := inv.Replaced; old != nil {
		notes = append(notes, ui.Notice(ui.Info, lang.T("訂正後の請求です"), ui.P(lang.Sentences(inv.Inputs.Reason(), lang.F("差額は%sです。", display.SignedYen(inv.Total-old.Total)))),
			ui.P(ui.A("~/bills/"+old.Number, lang.T("訂正前の請求を見る")))))
	}
	if inv.VoidedOn.IsZero() {
		return notes, nil
	}
	next, replaced, err := db.Optional(c.Op.Q.Replacement(c.Op, db.Ref(inv.ID)))
	return append(notes, ui.Notice(ui.Warn, lang.F("この請求は、%sに取り消しました", display.Date(inv.VoidedOn)),
		ui.If(replaced, ui.P(ui.A("~/bills/"+next.Number, lang.T("訂正後の請求を見る")))))), err
}

func why(c *page.Context, inv *invoicing.Invoice) error {
	all, err := c.Op.Q.OwnContractBills(c.Op, inv.ContractID, inv.CustomerID)
	if err != nil || inv.Kind != invoicing.KindMonthly {
		return cmp.Or(err, fault.NotFound())
	}
	var cards []ui.Node
	for _, against := range []struct {
		title lang.Text
		month billing.Month
	}{{lang.T("先月とくらべて"), inv.Month - 1}, {lang.T("前年の同じ月とくらべて"), inv.Month - 12}} {
		body := ui.Empty(lang.F("%sのご請求がないため、くらべられません。", display.BillMonth(against.month)))
		if i := slices.IndexFunc(all, func(b db.Bill) bool { return invoicing.InForce(b) && b.Month == against.month }); i >= 0 {
			w, err := usage.CompareBills(c.Op, all[i], inv.Bill)
			if err != nil {
				return err
			}
			body = parts.Waterfall(w, all[i], inv.Bill)
		}
		cards = append(cards, ui.Card(against.title, body))
	}
	return c.Show(ui.Page{Title: lang.T("なぜ金額が変わったか"), Back: ui.To("~/bills/"+inv.Number, invoicing.Title(inv.Bill)),
		Lead: lang.T("お客さまの30分値を、条件を1つずつ変えて計算し直した結果です。合計は、差額と1円まで一致します。"),
		Body: ui.Nodes{ui.Grid(cards...)}})
}
