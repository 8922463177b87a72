package staff

import (
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

var publicationsLink = ui.To("/staff/more/publications", lang.T("約款などの公開", "Publish the terms and notices"))

func publications(c *page.Context) error {
	table := ui.NewTable(publicationsLink.Label, ui.Col("文書と実施中の版", "Text, and the version in force"), ui.Col("操作", "Action"))
	for _, kind := range documents.Kinds(c.Op.Catalog) {
		current, err := documents.InForce(c.Op, kind, c.Op.Today)
		if err != nil {
			return err
		}
		versions, err := documents.Versions(c.Op, kind)
		if err != nil {
			return err
		}
		state := ui.Nodes{ui.Note(current.Edition())}
		if current.IsSample() {
			state = ui.Nodes{lang.Same(" "), ui.Badge(ui.Warn, lang.T("見本のまま", "Still the sample"))}
		}
		if len(versions) > 0 && versions[0].EffectiveOn > c.Op.Today {
			state = append(state, ui.Note(lang.F("次の版：%s", "Next: %s", versions[0].Edition())))
		}
		table.Add(ui.Nodes{ui.A(kind.Path(), kind.Label()), state}, ui.A(publicationsLink.Href+"/"+string(kind), lang.T("新しい版を公開", "Publish a version")))
	}
	return c.Show(ui.Page{
		Title: publicationsLink.Label,
		Lead:  lang.T("公開するまでは、見本が表示されます。料金表は、プランのデータから作られます。", "A sample stands until you publish your own. A rate table is made from the plan file."),
		Back:  moreLink,
		Body:  ui.Nodes{ui.Card(ui.Untitled, table)},
	})
}

func publish(c *page.Context) error {
	r := changes.Revision{Edition: documents.Edition{Kind: documents.Kind(c.Param("kind"))}}
	if !slices.Contains(documents.Kinds(c.Op.Catalog), r.Kind) {
		return fault.NotFound()
	}
	announced, err := changes.MustAnnounce(c.Op, r.Kind)
	if err != nil {
		return err
	}
	var file form.Upload
	return form.Direct{
		Back:   publicationsLink,
		Lead:   lang.T("公開した版は、変更も削除もできません。誤りは、新しい版で直します。", "A published version cannot be changed or removed. Mend a mistake with a new one."),
		Button: lang.T("公開する", "Publish it"),
		Step: form.Step{Title: r.Kind.Label(), Fields: []*form.Field{
			form.Text("version", lang.T("版の名前", "Name of the version"), &r.Version, 40).Hint("例：第2版", "For example 第2版"),
			form.Date("on", lang.T("実施日", "In force from"), &r.EffectiveOn),
			form.File(lang.T("ファイル", "File"), &file, ".pdf,.txt,.md").Optional().Hint("PDF（20 MBまで）か、テキストファイル。", "A PDF of up to 20 MB, or a text file."),
			form.Prose("text", lang.T("本文", "Text"), &r.Text).Optional().
				Hint("ファイルの代わりか、PDFに添える説明。「#」で始まる行は見出し、「項目 | 内容」は表になります。", "In place of a file, or to go with a PDF. A line that starts with # is a heading, and “label | value” is a row."),
			form.Prose("summary", lang.T("変更の内容", "What changes"), &r.Summary).Hint("対象のご契約に、実施の前と後に告知します。", "Each contract under it is told, before the day and after.").When(announced),
			form.Tick("formal", lang.T("形式的な変更（概要を1回だけ知らせる）", "Merely formal: one summary is enough"), &r.Formal).Optional().When(announced),
		}},
		Act: backTo(publicationsLink, func(op *usecase.Op) (err error) {
			if file.File != nil {
				if r.File, err = file.Bytes(); err != nil {
					return err
				}
			}
			return changes.Publish(op, r)
		}),
	}.Run(c)
}
