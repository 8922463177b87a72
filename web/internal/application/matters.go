package application

import (
	"mypage/lang"
	"mypage/views/applicationview"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
)

type mattersForm struct {
	SawDisadvantages bool `form:"disadvantages" validate:"required"`
	AcceptedTerms    bool `form:"terms" validate:"required"`
	Electronic       bool `form:"electronic"`
}

func (a *Application) mattersStep() (*form.Step, error) {
	matters, err := a.Matters(a.c.Op)
	if err != nil {
		return nil, err
	}
	byPost := lang.T("同意がなければ、書面を郵送します。")
	if a.CoolingOff(a.c.Op).Applies() {
		byPost = lang.Sentences(byPost, lang.T("契約書面は、ここで同意されても紙でお届けします。"))
	}
	in := mattersForm{Electronic: a.Electronic}
	return &form.Step{
		Name:    "matters",
		Title:   lang.T("重要事項"),
		Intro:   applicationview.Matters(applicationview.MattersData{Matters: matters, Switching: a.Switching}),
		Shown:   matters.Hash(),
		Answers: &in,
		Fields: []*form.Field{
			form.Tick(&in.SawDisadvantages, lang.T("切り替えの不利益を確認しました")).When(a.Switching),
			fields.Terms(&in.AcceptedTerms),
			form.Tick(&in.Electronic, lang.T("書面をマイページで受け取ることに同意します")).Hint(byPost),
		},
		Check: func() error {
			a.MattersHash = matters.Hash()
			a.SawDisadvantages = in.SawDisadvantages
			a.AcceptedTerms = in.AcceptedTerms
			a.Electronic = in.Electronic
			return nil
		},
	}, nil
}
