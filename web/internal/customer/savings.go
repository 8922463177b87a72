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
	"mypage/web/internal/form"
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
		figures = ui.Card(lang.F("%s（%s）", "%s (%s)", display.BillMonth(f.Month), display.Span(f.Supply)), ui.Stats(
			ui.Stat{Label: lang.T("ここまでの料金", "Cost so far"), Value: display.Yen(f.SoFar), Note: lang.F("%sまで、%s", "To %s, %s", display.Day(f.Through), display.Energy(f.Used))},
			ui.Stat{Label: lang.T("ご請求の見込み", "Likely total"), Value: display.Yen(roughly(f.Likely)), Note: lang.F("%s〜%s", "%s to %s", display.Yen(roughly(f.Low)), display.Yen(roughly(f.High)))}),
			ui.Small(lang.F("残りの日は、直近2週間の平日・休日の平均どおりに使うとして計算しています。幅は、その±%d%%です。単価は%sのものです。",
				"We assume that the days left are like the working days and days off of the last two weeks; the range is %d%% either side of that. Unit prices are those of %s.", usage.RangePercent, display.BillMonth(f.PricesOf))))
	}
	words := lang.T("予算を決めておくと、見込みがそれを超えたときに、月に1回お知らせします。", "Set a budget, and we will tell you once in a period if the forecast passes it.")
	if budget > 0 {
		words = lang.F("予算は%sです。", "Your budget is %s.", display.Yen(budget))
	}
	return usagePage(c, contract, "/usage/forecast", figures, ui.Card(lang.T("予算", "Budget"), ui.P(words, ui.If(budget > 0 && f.Likely > budget, lang.Same(" "), ui.Badge(ui.Warn, lang.T("超える見込み", "Likely to be passed")))),
		ui.If(!c.Op.Actor.ReadOnly && !contract.Ended(c.Op.Today), ui.Actions(ui.Secondary(at(contract, "/usage/budget"), lang.T("予算を設定する", "Set the budget"))))))
}

func setBudget(c *page.Context, contract *contracts.Contract) error {
	yen, err := c.Op.Q.Budget(c.Op, contract.ID)
	if err != nil {
		return err
	}
	back := ui.To(at(contract, "/usage/forecast"), lang.T("今月の予測", "Forecast"))
	return form.Direct{Back: back, Button: lang.T("設定する", "Save"),
		Step: form.Step{Title: lang.T("予算の設定", "Set a budget"), Fields: []*form.Field{form.Yen("budget", lang.T("1か月の予算", "Budget for a period"), &yen).Optional().Hint("空欄にすると、お知らせを止めます。", "Leave it blank to stop the alerts.")}},
		Act: func(op *usecase.Op) (form.Done, error) {
			return form.To(back.Href, "予算を設定しました。", "Your budget is saved."), usage.SetBudget(op, contract.ID, yen)
		}}.Run(c)
}

func bestPlan(c *page.Context, contract *contracts.Contract) error {
	r, err := usage.ComparePlans(c.Op, contract)
	if err != nil {
		return err
	} else if len(r.Bills) == 0 {
		return usagePage(c, contract, "/usage/plans", ui.Empty(lang.T("プランの比較は、実際のご請求をもとに計算します。最初のご請求のあとにご覧ください。", "Plans are compared on your real bills. Come back after the first.")))
	}
	table := ui.NewTable(lang.F("直近%dか月を、ほかのプランで計算すると", "Your last %d periods on other plans", len(r.Bills)), ui.Col("プラン", "Plan"), ui.Num("合計", "Total"), ui.Num("差額", "Difference"), ui.Col("変更できる日", "Possible from"))
	table.Add(ui.Strong(display.Plan(contract.PlanOn(c.Op.Today))), display.Yen(r.Current), nil, ui.Badge(ui.Info, lang.T("いまのプラン", "Your plan")))
	for _, p := range r.Plans {
		table.Add(ui.A(at(contract, "/plan?plan="+url.QueryEscape(p.Plan.ID)), display.Plan(p.Plan)), display.Yen(p.Yen), display.SignedYen(p.Yen-r.Current), display.Date(p.Earliest))
	}
	verdict := ui.Notice(ui.Good, lang.T("いまのプランが、いちばん安くなっています", "You are on your cheapest plan"))
	if len(r.Plans) > 0 && r.Plans[0].Yen < r.Current {
		best := r.Plans[0]
		verdict = ui.Notice(ui.Good, lang.F("%sなら、%s安くなっていました", "%s would have saved you %s", display.Plan(best.Plan), display.Yen(r.Current-best.Yen)), ui.P(best.Words()),
			ui.Actions(ui.Button(at(contract, "/plan?plan="+url.QueryEscape(best.Plan.ID)), lang.T("このプランに変更する", "Change to this plan"))))
	}
	var tips []ui.Link
	if size := r.Smaller.Service.Size; size > 0 {
		tips = append(tips, ui.To(at(contract, "/size"), lang.F("%sに下げると、年に%s安くなります", "Going down to %s would save %s a year", display.Size(size, r.Smaller.Plan.Unit), display.Yen(r.Current-r.Smaller.Yen))).
			With(lang.F("この1年でいちばん多い30分は%sでした。一度に多くの機器を使うと、上限を超えることがあります。", "Your busiest half hour this year was %s. Many appliances at once could still pass the limit.", display.Energy(r.Peak))))
	}
	if r.Fees > 0 {
		tips = append(tips, ui.To(at(contract, "/payment"), lang.F("紙の請求書や払込票をやめると、年に%s安くなります", "Dropping paper and slips would save %s a year", display.Yen(r.Fees))))
	}
	return usagePage(c, contract, "/usage/plans", verdict,
		ui.If(len(r.Bills) < usage.YearOfBills, ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.F("ご請求がまだ%dか月分のため、季節による違いは十分に反映されていません。", "With only %d period(s) billed, this does not yet reflect every season.", len(r.Bills))))),
		ui.Card(table.Caption, table, ui.Small(lang.T("お客さまの30分値と、その月の単価で計算しています。", "Worked out from your own half hours, at each month's prices."))),
		ui.If(len(tips) > 0, ui.Card(lang.T("ほかにできること", "Other savings"), ui.Menu(tips...))))
}
