package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type disasterAreasForm struct {
	NoticeOn       billing.Date `form:"notice" validate:"required"`
	Municipalities []string     `form:"areas" validate:"required"`
}

func addAreas(c *page.Context) error {
	entry, err := relief.RegisterEntryByID(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	back := view.DisasterLink(entry)
	in := disasterAreasForm{NoticeOn: c.Op.Today}
	return form.Journey{
		Title:  lang.T("地域の追加"),
		Back:   back,
		Steps:  []form.Builder{form.Fixed(form.Step{Answers: &in, Fields: in.fields()})},
		Button: lang.T("追加する"),
		Act: returningTo(back, func(op *usecase.Op) error {
			return relief.AddAreas(op, entry.ID, in.NoticeOn, in.Municipalities)
		}),
	}.Run(c)
}

func (in *disasterAreasForm) fields() []*form.Field {
	return []*form.Field{
		form.Date(&in.NoticeOn, lang.T("公示・指定の日")),
		form.Many(&in.Municipalities, lang.T("対象の市区町村"), municipalityOptions()...).
			Hint(lang.T("該当するお客さまに、お知らせが自動で届きます。")),
	}
}
