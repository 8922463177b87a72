package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/lang"
	"mypage/store/db"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type declareDisasterForm struct {
	Name       string       `form:"name" validate:"required,max=100"`
	Kind       string       `form:"kind" validate:"required"`
	OccurredOn billing.Date `form:"on" validate:"required"`
	Areas      disasterAreasForm
}

func declareDisaster(c *page.Context) error {
	in := declareDisasterForm{Kind: relief.ReliefAct}
	return form.Journey{
		Title:  lang.T("災害の登録"),
		Back:   view.DisastersLink,
		Steps:  []form.Builder{form.Fixed(form.Step{Answers: &in, Fields: in.fields()})},
		Button: lang.T("登録して、お客さまに知らせる"),
		Act:    in.declare,
	}.Run(c)
}

func (in *declareDisasterForm) fields() []*form.Field {
	kinds := form.Each([]string{relief.ReliefAct, relief.Severe}, relief.KindName)
	own := []*form.Field{
		form.Text(&in.Name, lang.T("名称")),
		form.One(&in.Kind, lang.T("区分"), kinds...),
		form.Date(&in.OccurredOn, lang.T("disaster page|発生日")),
	}
	return append(own, in.Areas.fields()...)
}

func (in *declareDisasterForm) declare(op *usecase.Op) (form.Done, error) {
	declared := db.Disaster{
		Name:       in.Name,
		Kind:       in.Kind,
		OccurredOn: in.OccurredOn,
		NoticeOn:   in.Areas.NoticeOn,
	}
	id, err := relief.Declare(op, declared, in.Areas.Municipalities)
	if err != nil {
		return form.Done{}, err
	}
	return form.To(view.DisasterPath(id), lang.T("災害を登録しました。")), nil
}
