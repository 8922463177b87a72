package customer

import (
	"errors"
	"net/url"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func forecast(c *page.Context, contract *contracts.Contract) error {
	f, forecastErr := usage.ForecastOf(c.Op, contract)
	budget, err := c.Op.Q.Budget(c.Op, contract.ID)
	if err := errors.Join(forecastErr, err); err != nil {
		return err
	}
	figures := ui.Card(display.BillMonth(f.Month), ui.Empty(f.Withheld))
	if f.Withheld.IsZero() {
		figures = ui.Card(lang.F("%s（%s）", display.BillMonth(f.Month), display.Span(f.Supply)), ui.Stats(
			ui.Stat{Label: lang.T("ここまでの料金"), Value: display.Yen(f.SoFar), Note: lang.F("%sまで、%s", display.Day(f.Through), display.Energy(f.Used))},
			ui.Stat{Label: lang.T("ご請求の見込み"), Value: display.Yen(roughly(f.Likely)), Note: lang.F("%s〜%s", display.Yen(roughly(f.Low)), display.Yen(roughly(f.High)))}),
			ui.Small(lang.F("残りの日は、直近2週間の平日・休日の平均どおりに使うとして計算しています。幅は、その±%d%%です。単価は%sのものです。", usage.RangePercent, display.BillMonth(f.PricesOf))))
	}
	words := lang.T("予算を決めておくと、見込みがそれを超えたときに、月に1回お知らせします。")
	if budget > 0 {
		words = lang.F("予算は%sです。", display.Yen(budget))
	}
	return usagePage(c, contract, "/usage/forecast", figures, ui.Card(lang.T("予算"), ui.P(words, ui.If(budget > 0 && f.Likely > budget, lang.Same(" "), ui.Badge(ui.Warn, lang.T("超える見込み")))),
		ui.If(!c.Op.Actor.ReadOnly && !contract.Ended(c.Op.Today), ui.Actions(ui.Secondary(at(contract, "/usage/budget"), lang.T("予算を設定する"))))))
}

func setBudget(c *page.Context, contract *contracts.Contract) error {
	yen, err := c.Op.Q.Budget(c.Op, contract.ID)
	if err != nil {
		return err
	}
	back := ui.To(at(contract, "/usage/forecast"), lang.T("今月の予測"))
	return form.Direct{Back: back, Button: lang.T("設定する"),
		Step: form.Step{Title: lang.T("予算の設定"), Fields: []*form.Field{form.Yen("budget", lang.T("1か月の予算"), &yen).Optional().Hint(lang.T("空欄にすると、お知らせを止めます。"))}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(back.Href, lang.T("予算を設定しました。")), usage.SetBudget(op, contract.ID, yen)
		}}.Run(c)
}

func bestPlan(c *page.Context, contract *contracts.Contract) error {
	r, err := usage.ComparePlans(c.Op, contract)
	if err != nil {
		return err
	} else if len(r.Bills) == 0 {
		return usagePage(c, contract, "/usage/plans", ui.Empty(lang.T("プランの比較は、実際のご請求をもとに計算します。最初のご請求のあとにご覧ください。")))
	}
	table := ui.NewTable(lang.F("直近%dか月を、ほかのプランで計算すると", len(r.Bills)), ui.Col(lang.T("プラン")), ui.Num(lang.T("合計")), ui.Num(lang.T("差額")), ui.Col(lang.T("変更できる日")))
	table.Add(ui.Strong(display.Plan(contract.PlanOn(c.Op.Today))), display.Yen(r.Current), nil, ui.Badge(ui.Info, lang.T("savings page|いまのプラン")))
	for _, p := range r.Plans {
		table.Add(ui.A(at(contract, "/plan?plan="+url.QueryEscape(p.Plan.ID)), display.Plan(p.Plan)), display.Yen(p.Yen), display.SignedYen(p.Yen-r.Current), display.Date(p.Earliest))
	}
	verdict := ui.Notice(ui.Good, lang.T("いまのプランが、いちばん安くなっています"))
	if len(r.Plans) > 0 && r.Plans[0].Yen < r.Current {
		best := r.Plans[0]
		verdict = ui.Notice(ui.Good, lang.F("%sなら、%s安くなっていました", display.Plan(best.Plan), display.Yen(r.Current-best.Yen)), ui.P(best.Words()),
			ui.Actions(ui.Button(at(contract, "/plan?plan="+url.QueryEscape(best.Plan.ID)), lang.T("このプランに変更する"))))
	}
	var tips []ui.Link
	if size := r.Smaller.Service.Size; size > 0 {
		tips = append(tips, ui.To(at(contract, "/size"), lang.F("%sに下げると、年に%s安くなります", display.Size(size, r.Smaller.Plan.Unit), display.Yen(r.Current-r.Smaller.Yen))).
			With(lang.F("この1年でいちばん多い30分は%sでした。一度に多くの機器を使うと、上限を超えることがあります。", display.Energy(r.Peak))))
	}
	if r.Fees > 0 {
		tips = append(tips, ui.To(at(contract, "/payment"), lang.F("紙の請求書や払込票をやめると、年に%s安くなります", display.Yen(r.Fees))))
	}
	return usagePage(c, contract, "/usage/plans", verdict,
		ui.If(len(r.Bills) < usage.YearOfBills, ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.F("ご請求がまだ%dか月分のため、季節による違いは十分に反映されていません。", len(r.Bills))))),
		ui.Card(table.Caption, table, ui.Small(lang.T("お客さまの30分値と、その月の単価で計算しています。"))),
		ui.If(len(tips) > 0, ui.Card(lang.T("ほかにできること"), ui.Menu(tips...))))
}
