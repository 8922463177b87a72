package customer

import (
	"fmt"
	"io"

	"mypage/billing"
	"mypage/internal/format/table"
	"mypage/internal/supply/contracts"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// exportFormat is also the file's extension.
type exportFormat string

const (
	asCSV         exportFormat = "csv"
	asWorkbook    exportFormat = "xlsx"
	asGreenButton exportFormat = "xml"
)

const allSites int64 = 0

type exportForm struct {
	Site       int64            `form:"site" validate:"required"`
	From       billing.Date     `form:"from" validate:"required"`
	To         billing.Date     `form:"to" validate:"required"`
	Resolution usage.Resolution `form:"resolution" validate:"required"`
	Format     exportFormat     `form:"format" validate:"required"`
}

func (in *exportForm) fields(own []*contracts.Contract) []*form.Field {
	sites := []form.Option[int64]{form.Is(allSites, lang.T("すべて"))}
	for _, contract := range own {
		sites = append(sites, form.Is(contract.ID, lang.Same(contract.Label())))
	}
	return []*form.Field{
		form.One(&in.Site, lang.T("ご使用場所"), sites...).When(len(own) > 1),
		form.Date(&in.From, lang.T("開始日")),
		form.Date(&in.To, lang.T("download|終了日")),
		form.One(&in.Resolution, lang.T("1行の単位"),
			form.Is(usage.HalfHourly, lang.T("30分")),
			form.Is(usage.Daily, lang.T("日")),
			form.Is(usage.Monthly, lang.T("月"))),
		form.One(&in.Format, lang.T("形式"),
			form.Is(asCSV, lang.T("CSV（Excelで開けます）")),
			form.Is(asWorkbook, lang.T("Excel（.xlsx）")),
			form.Is(asGreenButton, lang.T("Green Button（XML）"))),
	}
}

func (in *exportForm) export(own []*contracts.Contract) usage.Export {
	export := usage.Export{Span: billing.Span{From: in.From, To: in.To}, Resolution: in.Resolution}
	for _, contract := range own {
		if in.Site == allSites || in.Site == contract.ID {
			export.Contracts = append(export.Contracts, contract)
		}
	}
	return export
}

func exportUsage(c *page.Context) error {
	own, err := contracts.OfAccount(c.Op, c.Customer.ID)
	if err != nil {
		return err
	}
	yearAgo := c.Op.Today.Month() - 12
	in := exportForm{
		Site:       page.Number(c.Query("site")),
		From:       yearAgo.First(),
		To:         c.Op.Today,
		Resolution: usage.HalfHourly,
		Format:     asCSV,
	}
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("使用量のダウンロード"),
			Answers: &in,
			Fields:  in.fields(own),
			Check:   func() error { return in.export(own).Check() },
		},
		Back:   ui.To("~/usage", lang.T("使用量")),
		Button: lang.T("ダウンロード"),
		Do:     func() (form.Done, error) { return form.Done{}, sendExport(c, in.export(own), in.Format) },
	}.Run(c)
}

func sendExport(c *page.Context, export usage.Export, format exportFormat) error {
	const (
		atomType     = "application/atom+xml"
		workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	)
	name := fmt.Sprintf("usage-%s-%s.%s", export.Span.From, export.Span.To, format)
	rows := func(write func(...table.Cell) error) error { return export.Write(c.Op, write) }
	switch format {
	case asGreenButton:
		return c.Download(name, atomType, func(w io.Writer) error { return export.WriteGreenButton(c.Op, w) })
	case asWorkbook:
		return c.Download(name, workbookType, func(w io.Writer) error { return table.WriteWorkbook(w, rows) })
	default:
		return c.Download(name, page.CSV, func(w io.Writer) error {
			csv := table.NewWriter(w, table.ForExcel)
			if err := rows(csv.Write); err != nil {
				return err
			}
			return csv.Flush()
		})
	}
}
