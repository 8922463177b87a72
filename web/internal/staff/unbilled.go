package staff

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/money/invoicing"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

var unbilledLink = ui.To("/staff/billing/unbilled", lang.T("未請求の月"))

func unbilled(c *page.Context) error {
	counts := map[billing.Month]int{}
	// Those that a run has passed by come first, as the rest only wait for the next run.
	var skipped, waiting []invoicing.Coverage
	c.AllowSlowTransfer()
	err := invoicing.EachCoverage(c.Op, func(cover invoicing.Coverage) error {
		for _, m := range cover.Unbilled {
			counts[m]++
		}
		switch {
		case len(cover.Skipped) > 0 && len(skipped) < findingsShown:
			skipped = append(skipped, cover)
		case len(cover.Unbilled) > 0 && len(waiting) < findingsShown:
			waiting = append(waiting, cover)
		}
		return nil
	})
	if err != nil {
		return err
	}
	months := ui.NewTable(unbilledLink.Label, ui.Col(lang.T("prices page|料金月")), ui.Num(lang.T("契約数"))).
		OrElse(lang.T("終わった月は、すべて請求済みか保留中です。"))
	for _, m := range slices.Sorted(maps.Keys(counts)) {
		months.Add(ui.A(billingLink(m).Href, display.BillMonth(m)), lang.Same(display.Int(counts[m])))
	}
	listed := slices.Concat(skipped, waiting)
	sites := unbilledSites(listed[:min(len(listed), findingsShown)])
	return c.Show(ui.Page{
		Title: unbilledLink.Label,
		Back:  billingLink(c.Op.Today.Month() - 1),
		Lead:  lang.T("電気をお届けしたのに、請求も保留もしていない月です。ほかのシステムで請求済みなら、契約の設定で初回料金月を入れてください。"),
		Body:  ui.Nodes{ui.Card(ui.Untitled, months), ui.If(len(listed) > 0, ui.Card(sites.Caption, sites))},
	})
}

func unbilledSites(listed []invoicing.Coverage) *ui.Table {
	table := ui.NewTable(lang.F("契約ごと（%d件まで）", findingsShown), ui.Col(lang.T("ご使用場所")), ui.Col(lang.T("unbilled page|料金月")))
	for _, cover := range listed {
		c := cover.Contract
		var months ui.Nodes
		for _, m := range cover.Unbilled {
			months = append(months, ui.If(len(months) > 0, lang.T("unbilled page|、")), ui.A(billingLink(m).Href, display.BillMonth(m)))
		}
		table.Add(ui.Nodes{ui.A(customerPath(c.CustomerID), lang.Same(c.Label())), ui.Note(display.SupplyPoint(c.SupplyPoint))}, months)
	}
	return table
}
