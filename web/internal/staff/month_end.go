package staff

import (
	"fmt"
	"io"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/format/table"
	"mypage/internal/operation/accounting"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

const monthEndPath = "/staff/money/month-end"

func monthEndLink(m billing.Month) ui.Link {
	return ui.To(fmt.Sprint(monthEndPath, "?month=", m), lang.T("月次レポート"))
}

func reportOf(c *page.Context, m billing.Month) (report accounting.MonthEnd, err error) {
	err = c.App.Snapshot(c.Op, c.Op.Actor, func(op *usecase.Op) (err error) {
		report, err = accounting.Report(op, m)
		return err
	})
	return report, err
}

func monthEnd(c *page.Context) error {
	m := monthOf(c)
	report, err := reportOf(c, m)
	if err != nil {
		return err
	}
	if c.Query("format") == "csv" {
		name := fmt.Sprint("month-end-", m)
		if !report.Closed {
			name += "-may-change"
		}
		return c.Download(name+".csv", page.CSV, func(w io.Writer) error { return report.WriteCSV(m, w, table.ForExcel) })
	}
	closable := !report.Closed && m < c.Op.Today.Month()
	return c.Show(ui.Page{
		Title: monthEndLink(m).Label,
		Lead:  lang.T("記帳した日で集計します。"),
		Back:  moneyLink,
		Tools: ui.Actions(
			ui.If(closable, ui.Button(fmt.Sprint(monthEndPath, "/close?month=", m), lang.T("この月を締める"))),
			ui.Secondary(fmt.Sprint(monthEndPath, "?format=csv&month=", m), lang.Same("CSV")),
			ui.Print()),
		Body: ui.Nodes{
			monthPager(monthEndPath, m, display.Month(m)),
			closing(report),
			agreement(report),
			ui.Grid(
				figuresCard(lang.T("残高の動き"), report.Movements),
				figuresCard(lang.T("month-end page|内訳"), report.Details)),
		},
	})
}

func closing(report accounting.MonthEnd) ui.Node {
	if report.Closed {
		return ui.Notice(ui.Info, ui.Untitled, ui.P(lang.T("この月は締めてあり、数字は変わりません。")))
	}
	return ui.Notice(ui.Warn, ui.Untitled, ui.P(accounting.MayChange))
}

func agreement(report accounting.MonthEnd) ui.Node {
	if report.Agrees {
		return ui.Notice(ui.Good, ui.Untitled, ui.P(lang.T("元帳と一致しています。")))
	}
	return ui.Notice(ui.Bad, ui.Untitled,
		ui.P(lang.T("元帳と一致しません。mypage check を実行してください。")))
}

func figuresCard(title lang.Text, rows []accounting.Row) ui.Node {
	table := ui.NewTable(title, ui.Col(lang.T("項目")), ui.Num(lang.T("金額")))
	for _, row := range rows {
		table.Add(row.Label, display.Yen(row.Yen))
	}
	return ui.Card(title, table)
}

func closeMonth(c *page.Context) error {
	m := monthOf(c)
	report, err := reportOf(c, m)
	if err != nil {
		return err
	}
	return form.Direct{
		Back: monthEndLink(m),
		Lead: lang.F("この月と、それより前の月をすべて締めます。元には戻せません。あとから届いた入金や請求は、%sに記帳します。",
			display.Date(m.Last()+1)),
		Step: form.Step{
			Title: lang.F("%sを締める", display.Month(m)),
			Intro: figuresCard(lang.T("残高の動き"), report.Movements),
		},
		Button: lang.T("締める"),
		Danger: true,
		Act: backTo(monthEndLink(m), func(op *usecase.Op) error {
			_, err := accounting.Close(op, m)
			return err
		}),
	}.Run(c)
}
