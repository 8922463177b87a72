package public

import (
	"net/url"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/supply/documents"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/parts"
	"mypage/views/ui"
	"mypage/web/internal/page"
	"mypage/web/internal/shared"
)

var plansLink = ui.To("/plans", lang.T("料金プラン"))

func plans(c *page.Context) error {
	class := billing.Class(c.Query("class"))
	if !slices.Contains(billing.Classes(), class) {
		class = billing.Low
	}
	var links []ui.Link
	for _, p := range c.Op.Catalog.Plans() {
		note := lang.Sentences(display.Kind(p.Kind), display.Sizes(p))
		if p.Closed {
			note = display.Barrier(billing.BarrierClosed)
		}
		if p.Class == class {
			links = append(links, ui.To("/plans/"+url.PathEscape(p.ID), display.Plan(p)).With(note))
		}
	}
	return c.Show(ui.Page{Title: plansLink.Label, Lead: lang.T("ご家庭とお店は低圧、ビルや工場は高圧・特別高圧です。"),
		Tools: ui.Actions(ui.Button("/apply", lang.T("申し込む"))), Body: ui.Nodes{classTabs(plansLink.Href, class), ui.Menu(links...)}})
}

func plan(c *page.Context) error {
	p := c.Op.Catalog.Plan(c.Param("id"))
	if p == nil {
		return fault.NotFound()
	}
	fees := c.Op.Catalog.FeesOn(p.Class, c.Op.Today)
	body := ui.Nodes{ui.If(p.Closed, ui.Notice(ui.Warn, ui.Untitled, ui.P(display.Barrier(billing.BarrierClosed))))}
	for i := range p.Versions {
		if v := &p.Versions[i]; v.From > c.Op.Today || v == p.VersionOn(c.Op.Today) {
			body = append(body, parts.PlanPrices(p, v))
		}
	}
	return c.Show(ui.Page{Title: display.Plan(p), Lead: display.Kind(p.Kind), Back: plansLink, Narrow: true, Body: append(body,
		ui.Card(lang.T("条件"), ui.Facts(ui.Is(display.SizeLabel(p.Unit), display.Sizes(p)),
			ui.Is(lang.T("毎月加わるもの"), ui.A("/prices", lang.T("燃料費等調整と再エネ賦課金"))),
			ui.Is(lang.T("plans page|支払期日"), display.DueRule(p.Terms)), ui.Is(lang.T("plans page|お支払い方法"), display.Barrier(billing.BarrierPayment)).When(p.Fallback != ""),
			ui.Is(lang.T("使えない時間"), lang.Same(p.OffHours.String())).When(!p.OffHours.IsZero()),
			ui.Is(lang.T("紙の請求書"), shared.FeeNote(fees.PaperStatement)), ui.Is(display.Payment(billing.Slip), shared.FeeNote(fees.Slip)),
			ui.Is(lang.T("プランの変更"), documents.Lock(p)),
			ui.Is(lang.T("解約"), documents.Cancelling(p)),
			ui.Is(lang.T("約款"), ui.A(documents.TermsOf(p.Terms).Path(), documents.TermsOf(p.Terms).Label())))),
		ui.If(!p.Closed, ui.Actions(ui.Button("/apply?plan="+url.QueryEscape(p.ID), lang.T("このプランで申し込む")))))})
}

func classTabs(path string, current billing.Class) ui.Node {
	var tabs []ui.Link
	for _, class := range billing.Classes() {
		tabs = append(tabs, ui.Link{Href: path + "?class=" + string(class), Label: display.Class(class), Current: class == current})
	}
	return ui.Tabs(lang.T("電圧区分"), tabs...)
}
