package staff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/pdf"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

func monthOf(c *page.Context) billing.Month { return c.QueryMonth("month", c.Op.Today.Month()-1) }

func monthPager(path string, m billing.Month, title lang.Text) ui.Node {
	return ui.Pager(fmt.Sprint(path, "?month=", m-1), title, fmt.Sprint(path, "?month=", m+1))
}

func billingLink(m billing.Month) ui.Link {
	return ui.To("/staff/billing?month="+m.String(), lang.T("請求処理"))
}

func searchLink(text string, label lang.Text) ui.Node {
	return ui.A("/staff/customers?q="+url.QueryEscape(text), label)
}

func heldTable() *ui.Table {
	return ui.NewTable(lang.T("保留中の請求"), ui.Col(lang.T("お客さま")), ui.Col(lang.T("原因"))).OrElse(lang.T("保留はありません。"))
}

func billingHome(c *page.Context) error {
	m := monthOf(c)
	totals, totalsErr := c.Op.Q.MonthTotals(c.Op, m)
	holds, holdsErr := c.Op.Q.Holds(c.Op, m)
	counts, countsErr := c.Op.Q.HoldCounts(c.Op)
	units, err := c.Op.Q.MonthPrices(c.Op, m)
	if err := errors.Join(totalsErr, holdsErr, countsErr, err); err != nil {
		return err
	}
	held, query := heldTable(), "?month="+m.String()
	for _, h := range holds {
		held.Add(ui.Nodes{searchLink(h.Number, lang.Same(h.Name)), ui.Note(display.SupplyPoint(h.SupplyPoint))}, h.DetailText)
	}
	var heldNow int64
	var elsewhere ui.Nodes
	for _, count := range counts {
		if count.Month == m {
			heldNow = count.Held
		} else {
			elsewhere = append(elsewhere, ui.Secondary(billingLink(count.Month).Href, lang.F("%sに保留%d件", display.BillMonth(count.Month), count.Held)))
		}
	}
	return c.Show(ui.Page{Title: billingLink(m).Label, Body: ui.Nodes{
		ui.Card(ui.Untitled, monthPager("/staff/billing", m, display.BillMonth(m)),
			ui.Stats(ui.Stat{Label: lang.T("発行済み"), Value: lang.Same(display.Int(totals.Bills))}, ui.Stat{Label: lang.T("請求額"), Value: display.Yen(totals.Total)},
				ui.Stat{Label: lang.T("billing page|使用量"), Value: display.KWh(totals.Kwh)}, ui.Stat{Label: lang.T("保留"), Value: lang.Same(display.Int(heldNow))}),
			ui.If(len(units) == 0, ui.Notice(ui.Warn, ui.Untitled, ui.P(lang.T("この月の単価が、まだ登録されていません。")))),
			ui.Actions(ui.Post("/staff/billing/runs"+query, lang.T("請求をプレビューする")), elsewhere)),
		ui.Menu(ui.To("/staff/billing/prices"+query, lang.T("単価を計算する")).With(lang.T("3つの燃料価格から")),
			ui.To("/staff/billing/gaps"+query, lang.T("検針値を点検する")).With(lang.T("欠測と、ありえない値")),
			unbilledLink.With(lang.T("請求も保留もしていない月")),
			ui.To("/staff/billing/print.pdf"+query, lang.T("郵送分を印刷する（PDF）")).With(lang.T("紙の請求書と払込票")).When(totals.Bills > 0),
			ui.To("/staff/billing/bills.csv"+query, lang.T("請求の一覧（CSV）")).When(totals.Bills > 0)),
		ui.Card(held.Caption, held)}})
}

const billRunJob = "bill run"

type runAsked struct {
	Month billing.Month `json:"month"`
	Issue bool          `json:"issue"`
}

type runResult struct {
	invoicing.Totals
	Holds   []invoicing.Outcome `json:"holds"`
	Largest []invoicing.Outcome `json:"largest"`
}

func (r *runResult) note(outcomes []invoicing.Outcome) {
	for _, o := range outcomes {
		if o.Held.IsZero() {
			r.Largest = append(r.Largest, o)
		} else if len(r.Holds) < 200 {
			r.Holds = append(r.Holds, o)
		}
	}
	slices.SortFunc(r.Largest, func(a, b invoicing.Outcome) int { return cmp.Compare(b.Total, a.Total) })
	r.Largest = r.Largest[:min(len(r.Largest), 10)]
}

func (w work) startBillRun(c *page.Context) error {
	asked, app, actor := runAsked{monthOf(c), c.Posted("issue") != ""}, c.App, c.Op.Actor
	total, err := c.Op.Q.CountContracts(c.Op)
	if err != nil {
		return err
	}
	id, err := consolejobs.Start(w.runner, c.Op, billRunJob, display.BillMonth(asked.Month), asked, func(ctx context.Context, progress func(int64)) (result runResult, err error) {
		var seen int64
		totals, err := invoicing.Run{Month: asked.Month, On: app.Today(), DryRun: !asked.Issue, Report: func(n int, outcomes []invoicing.Outcome) {
			seen += int64(n)
			result.note(outcomes)
			progress(100 * seen / max(1, total))
		}}.Do(ctx, app, actor)
		result.Totals = totals
		return result, err
	})
	if err != nil {
		return err
	}
	return c.Redirect(fmt.Sprint("/staff/billing/runs/", id))
}

// unfinished draws a job that is still running or has failed, and nothing for one that is done.
func unfinished(c *page.Context, job db.Job, refusal lang.Text) ui.Node {
	switch job.State {
	case consolejobs.Running:
		return ui.Card(lang.F("処理中です（%d%%）", job.Percent), ui.Progress(job.TitleText, job.Percent, 100),
			ui.Small(lang.T("この画面を閉じても、処理は続きます。")), ui.Actions(ui.Refresh(c.Frame.Here)))
	case consolejobs.Failed:
		return ui.Notice(ui.Bad, lang.T("完了しませんでした"), ui.P(refusal))
	}
	return nil
}

func billRun(c *page.Context) error {
	job, err := consolejobs.Load[runAsked, runResult](c.Op, billRunJob, c.ID("id"))
	if err != nil {
		return err
	}
	r := job.Outcome.Result
	page, count := ui.Page{Title: lang.F("%sのプレビュー", job.TitleText), Back: billingLink(job.Asked.Month), Lead: lang.T("まだ何も発行していません。")}, lang.T("発行する件数")
	if job.Asked.Issue {
		page.Title, page.Lead, count = lang.F("%sの発行", job.TitleText), lang.Text{}, lang.T("発行した件数")
	}
	if waiting := unfinished(c, job.Job, job.Refusal); waiting != nil {
		page.Body = ui.Nodes{waiting}
		return c.Show(page)
	}
	held, largest := heldTable(), ui.NewTable(lang.T("金額の大きい請求"), ui.Col(lang.T("供給地点")), ui.Num(lang.T("使用量")), ui.Num(lang.T("金額")))
	for _, o := range r.Holds {
		held.Add(ui.A(customerPath(o.CustomerID), display.SupplyPoint(o.SupplyPoint)), o.Held)
	}
	for _, o := range r.Largest {
		largest.Add(ui.A(customerPath(o.CustomerID), display.SupplyPoint(o.SupplyPoint)), display.KWh(o.KWh), display.Yen(o.Total))
	}
	page.Body = ui.Nodes{ui.Card(ui.Untitled, ui.Stats(ui.Stat{Label: count, Value: lang.Same(display.Int(r.Issued))}, ui.Stat{Label: lang.T("合計"), Value: display.Yen(r.Yen)},
		ui.Stat{Label: lang.T("保留"), Value: lang.Same(display.Int(r.Held))}, ui.Stat{Label: lang.T("billing page|発行済み"), Value: lang.Same(display.Int(r.AlreadyBilled))}),
		ui.If(!job.Asked.Issue && r.Issued+r.Held > 0, ui.Form{Action: "/staff/billing/runs?month=" + job.Asked.Month.String(), Hidden: []ui.Param{{Name: "issue", Value: "yes"}}, Loose: true, Button: lang.T("今日の日付で発行する")})),
		ui.Card(held.Caption, held), ui.Card(largest.Caption, largest)}
	return c.Show(page)
}

func exportBills(c *page.Context) error {
	return c.Download(fmt.Sprint("bills-", monthOf(c), ".csv"), page.CSV, func(w io.Writer) error { return invoicing.Export(c.Op, monthOf(c), w, table.ForExcel) })
}

func printBatch(c *page.Context) error {
	file, pages := pdf.New("郵送分 "+monthOf(c).String()), 0
	c.AllowSlowTransfer()
	if err := payments.EachToPost(c.Op, monthOf(c), func(letter payments.Letter) {
		pages++
		if letter.WithInvoice {
			file.Invoice(letter.Document)
		}
		if letter.WithSlip {
			file.Slip(letter.Document, c.App.Settings.Bank)
		}
	}); err != nil || pages == 0 {
		return cmp.Or(err, fault.Conflict(lang.T("この月に郵送するものは、ありません。")))
	}
	return c.Download(fmt.Sprint("post-", monthOf(c), ".pdf"), page.PDF, file.Write)
}
