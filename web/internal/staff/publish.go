package staff

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/documents"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type publishForm struct {
	Version     string       `form:"version" validate:"required,max=40"`
	EffectiveOn billing.Date `form:"on" validate:"required"`
	File        form.Upload  `form:"file"`
	Text        string       `form:"text" validate:"omitempty,max=4000"`
	// These two are asked only of a version that must be announced.
	Summary string `form:"summary" validate:"required,max=4000"`
	Formal  bool   `form:"formal"`
}

// publish takes a new version of a published text.
func publish(c *page.Context) error {
	kind, err := documents.PublishedKind(c.Op.Catalog, c.Param("kind"))
	if err != nil {
		return err
	}
	announced, err := changes.MustAnnounce(c.Op, kind)
	if err != nil {
		return err
	}
	var in publishForm
	fields := in.editionFields()
	if announced {
		fields = append(fields, in.announcementFields()...)
	}
	return form.Direct{
		Step:   form.Step{Title: kind.Label(), Answers: &in, Fields: fields},
		Lead:   lang.T("公開した版は、変更も削除もできません。誤りは、新しい版で直します。"),
		Back:   view.PublicationsLink,
		Button: lang.T("公開する"),
		Act: returningTo(view.PublicationsLink, func(op *usecase.Op) error {
			revision, err := in.revision(kind)
			if err != nil {
				return err
			}
			return changes.Publish(op, revision)
		}),
	}.Run(c)
}

func (in *publishForm) editionFields() []*form.Field {
	textHint := lang.T(
		"ファイルの代わりか、PDFに添える説明。「#」で始まる行は見出し、「項目 | 内容」は表になります。",
	)
	return []*form.Field{
		form.Text(&in.Version, lang.T("版の名前")).Hint(lang.T("例：第2版")),
		form.Date(&in.EffectiveOn, lang.T("実施日")),
		form.File(&in.File, lang.T("ファイル"), ".pdf,.txt,.md").Hint(lang.T("PDF（20 MBまで）か、テキストファイル。")),
		form.Prose(&in.Text, lang.T("本文")).Hint(textHint),
	}
}

func (in *publishForm) announcementFields() []*form.Field {
	return []*form.Field{
		form.Prose(&in.Summary, lang.T("変更の内容")).Hint(lang.T("対象のご契約に、実施の前と後に告知します。")),
		form.Tick(&in.Formal, lang.T("形式的な変更（概要を1回だけ知らせる）")),
	}
}

func (in *publishForm) revision(kind documents.Kind) (changes.Revision, error) {
	edition := documents.Edition{
		Kind:        kind,
		Version:     in.Version,
		EffectiveOn: in.EffectiveOn,
		Text:        in.Text,
	}
	if in.File.File != nil {
		content, err := in.File.Bytes()
		if err != nil {
			return changes.Revision{}, fmt.Errorf("read the uploaded file: %w", err)
		}
		edition.File = content
	}
	return changes.Revision{Edition: edition, Summary: in.Summary, Formal: in.Formal}, nil
}
