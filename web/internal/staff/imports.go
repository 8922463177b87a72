package staff

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/format/table"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/operation/imports"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var importsLink = ui.To("/staff/imports", lang.T("取り込み"))

func importHistory(c *page.Context, kind string) (ui.Node, error) {
	done, err := c.Op.Q.RecentImports(c.Op, kind)
	history := ui.NewTable(lang.T("履歴"), ui.Col(lang.T("ファイル")), ui.Col(lang.T("結果")), ui.Col(lang.T("imports page|日時")))
	for _, row := range done {
		var report imports.Report
		kind, unknown := imports.KindNamed(row.Kind)
		if unknown != nil {
			kind = imports.AgreedKind
		}
		err = errors.Join(err, json.Unmarshal([]byte(row.Report), &report))
		history.Add(ui.Nodes{lang.Same(row.FileName), ui.Note(kind.Label)}, report.Summary(kind), ui.Nodes{display.Moment(row.TouchedAt.Time()), ui.Note(lang.Same(row.ActorName))})
	}
	return ui.Card(history.Caption, history), err
}

func importList(c *page.Context) error {
	history, err := importHistory(c, "")
	if err != nil {
		return err
	}
	var links []ui.Link
	for _, kind := range imports.Kinds() {
		links = append(links, ui.To(importsLink.Href+"/"+kind.Name, kind.Label))
	}
	return c.Show(ui.Page{Title: importsLink.Label, Lead: lang.T("ファイルは、全部入るか、何も入らないかのどちらかです。先に必ずプレビューします。"), Body: ui.Nodes{ui.Menu(links...), history}})
}

func importTemplate(c *page.Context) error {
	kind, err := imports.KindNamed(c.Param("kind"))
	switch {
	case kind.Name == "plans":
		return c.DownloadBytes("plans.toml", "text/plain; charset=utf-8", []byte(c.Op.Catalog.Source()))
	case kind.Template() == "":
		return cmp.Or(err, fault.NotFound())
	}
	return c.DownloadBytes(kind.Name+".csv", page.CSV, []byte("\uFEFF"+kind.Template()))
}

const importJobKind = "import"

type importAsked struct {
	Kind    string             `json:"kind"`
	File    consolejobs.Upload `json:"file"`
	Options imports.Options    `json:"options"`
}

type importResult struct {
	Report imports.Report `json:"report"`
	Faults *table.Faults  `json:"faults,omitempty"`
}

func (w work) upload(c *page.Context) error {
	kind, kindErr := imports.KindNamed(c.Param("kind"))
	history, err := importHistory(c, kind.Name)
	if err := errors.Join(kindErr, err); err != nil {
		return err
	}
	var file form.Upload
	asked := importAsked{Kind: kind.Name, Options: imports.Options{DryRun: true}}
	return form.Direct{Back: importsLink, Button: lang.T("プレビューする"), Step: form.Step{Title: lang.F("%sの取り込み", kind.Label), Outro: history,
		Intro: ui.If(kind.Template() != "" || kind.Name == "plans", ui.P(ui.A(importsLink.Href+"/"+kind.Name+"/template.csv", lang.T("ひな形をダウンロード")))),
		Fields: []*form.Field{form.File(lang.T("ファイル"), &file, "").Hint(kind.Takes()),
			form.Tick("again", lang.T("同じファイルを取り込み済みでも、適用し直す"), &asked.Options.Again).Optional()}},
		Do: func() (done form.Done, err error) {
			if asked.File, err = consolejobs.Keep(c.Op, file.Name, file.File, file.Size); err == nil {
				done.To, err = w.startImport(c, kind, asked)
			}
			return done, err
		}}.Run(c)
}

func (w work) startImport(c *page.Context, kind imports.Kind, asked importAsked) (string, error) {
	app, actor := c.App, c.Op.Actor
	id, err := consolejobs.Start(w.runner, c.Op, importJobKind, kind.Label, asked, func(ctx context.Context, progress func(int64)) (result importResult, err error) {
		source := asked.File.Source(ctx, app)
		source.Progress = func(done int64) { progress(100 * done / max(1, source.Size)) }
		if result.Report, err = kind.Run(ctx, app, actor, source, asked.Options); errors.As(err, &result.Faults) {
			return result, nil
		}
		return result, err
	})
	return fmt.Sprint(importsLink.Href, "/jobs/", id), err
}

func loadImport(c *page.Context) (consolejobs.Job[importAsked, importResult], imports.Kind, error) {
	job, err := consolejobs.Load[importAsked, importResult](c.Op, importJobKind, c.ID("id"))
	kind, kindErr := imports.KindNamed(job.Asked.Kind)
	return job, kind, cmp.Or(err, kindErr)
}

func (w work) commitImport(c *page.Context) error {
	job, kind, err := loadImport(c)
	if err != nil {
		return err
	}
	job.Asked.Options.DryRun = false
	to, err := w.startImport(c, kind, job.Asked)
	if err != nil {
		return err
	}
	return c.Redirect(to)
}

func placeOf(f table.Fault) lang.Text {
	if f.Line == 0 {
		return lang.Same(f.Column)
	}
	return lang.List(lang.F("%d行目", f.Line), lang.Same(f.Column))
}

func importJob(c *page.Context) error {
	job, kind, err := loadImport(c)
	if err != nil {
		return err
	}
	body, result := unfinished(c, job.Job, job.Refusal), job.Outcome.Result
	report := ui.Nodes{ui.P(result.Report.Summary(kind)), ui.If(len(result.Report.Notes) > 0, ui.Bullets(result.Report.Notes...))}
	switch {
	case body != nil:
	case result.Faults != nil:
		faults := ui.NewTable(lang.T("直すところ"), ui.Col(lang.T("場所")), ui.Col(lang.T("原因と直し方")))
		for _, f := range result.Faults.List {
			faults.Add(placeOf(f).Or(lang.T("ファイル全体")), f.Cause)
		}
		body = ui.Nodes{ui.Notice(ui.Bad, lang.T("このファイルは取り込めません"), ui.P(lang.F("%s からは、何も保存していません。", result.Faults.File))),
			ui.Card(faults.Caption, faults, ui.If(result.Faults.More, ui.Small(lang.T("この先にも、誤りがあるかもしれません。"))))}
	case job.Asked.Options.DryRun:
		body = ui.Card(lang.T("プレビュー（まだ保存していません）"), report, ui.If(result.Report.RepeatOf == 0, ui.Form{Action: c.Frame.Here, Loose: true, Button: lang.T("取り込む")}))
	default:
		body = ui.Notice(ui.Good, lang.T("取り込みました"), report)
	}
	return c.Show(ui.Page{Title: lang.F("%sの取り込み", kind.Label), Lead: lang.Same(job.Asked.File.Name), Back: ui.To(importsLink.Href+"/"+kind.Name, kind.Label), Body: ui.Nodes{body}})
}
