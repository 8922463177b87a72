package staff

import (
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var publicationsLink = ui.To("/staff/more/publications", lang.T("約款などの公開"))

func publications(c *page.Context) error {
	table := ui.NewTable(publicationsLink.Label, ui.Col(lang.T("文書と実施中の版")), ui.Col(lang.T("操作")))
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
			state = ui.Nodes{lang.Same(" "), ui.Badge(ui.Warn, lang.T("見本のまま"))}
		}
		if len(versions) > 0 && versions[0].EffectiveOn > c.Op.Today {
			state = append(state, ui.Note(lang.F("次の版：%s", versions[0].Edition())))
		}
		table.Add(ui.Nodes{ui.A(kind.Path(), kind.Label()), state}, ui.A(publicationsLink.Href+"/"+string(kind), lang.T("新しい版を公開")))
	}
	return c.Show(ui.Page{
		Title: publicationsLink.Label,
		Lead:  lang.T("公開するまでは、見本が表示されます。料金表は、プランのデータから作られます。"),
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
		Lead:   lang.T("公開した版は、変更も削除もできません。誤りは、新しい版で直します。"),
		Button: lang.T("公開する"),
		Step: form.Step{Title: r.Kind.Label(), Fields: []*form.Field{
			form.Text("version", lang.T("版の名前"), &r.Version, 40).Hint(lang.T("例：第2版")),
			form.Date("on", lang.T("実施日"), &r.EffectiveOn),
			form.File(lang.T("ファイル"), &file, ".pdf,.txt,.md").Optional().Hint(lang.T("PDF（20 MBまで）か、テキストファイル。")),
			form.Prose("text", lang.T("本文"), &r.Text).Optional().
				Hint(lang.T("ファイルの代わりか、PDFに添える説明。「#」で始まる行は見出し、「項目 | 内容」は表になります。")),
			form.Prose("summary", lang.T("変更の内容"), &r.Summary).Hint(lang.T("対象のご契約に、実施の前と後に告知します。")).When(announced),
			form.Tick("formal", lang.T("形式的な変更（概要を1回だけ知らせる）"), &r.Formal).Optional().When(announced),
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
