package staff

import (
	"mypage/internal/format/table"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/operation/imports"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type importForm struct {
	File  form.Upload `form:"file" validate:"required"`
	Again bool        `form:"again"`
}

// anyFileType lets the browser offer every file, as the readers go by what is in it.
const anyFileType = ""

func sourceOf(file form.Upload) table.Source {
	return table.Source{Name: file.Name, Data: file.File, Size: file.Size}
}

// uploadImport takes a file, and goes on to its preview.
func (w work) uploadImport(c *page.Context) error {
	kind, err := imports.KindNamed(c.Param("kind"))
	if err != nil {
		return err
	}
	history, err := imports.History(c.Op, kind.Name)
	if err != nil {
		return err
	}
	var in importForm
	return form.Direct{
		Step: form.Step{
			Title:   view.ImportTitle(kind),
			Intro:   view.StarterFileOffer(kind),
			Outro:   view.ImportHistory(history),
			Answers: &in,
			Fields: []*form.Field{
				form.File(&in.File, lang.T("ファイル"), anyFileType).Hint(kind.Takes()),
				form.Tick(&in.Again, lang.T("同じファイルを取り込み済みでも、適用し直す")),
			},
		},
		Back:   view.ImportsLink,
		Button: lang.T("プレビューする"),
		Do: func() (form.Done, error) {
			asked := consolejobs.ImportRequest{Kind: kind, File: sourceOf(in.File), Again: in.Again}
			jobID, err := w.runner.PreviewImport(c.Op, asked)
			if err != nil {
				return form.Done{}, err
			}
			return form.Done{To: view.ImportJobPath(jobID)}, nil
		},
	}.Run(c)
}

func importTemplate(c *page.Context) error {
	kind, err := imports.KindNamed(c.Param("kind"))
	if err != nil {
		return err
	}
	file, err := kind.StarterFile(c.Op.Catalog)
	if err != nil {
		return err
	}
	return c.DownloadBytes(file.Name, file.ContentType, file.Content)
}
