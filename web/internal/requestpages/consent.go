package requestpages

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/lang"
	"mypage/views/requestview"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type consentForm struct {
	Accepted bool `form:"terms" validate:"required"`
}

// Consent shows an application's important matters as they now stand, to be accepted again.
func (p Pages) Consent(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	asked, asApplicant, err := applications.FormOf(c.Op, r)
	if err != nil {
		return err
	}
	matters, err := asked.Matters(asApplicant)
	if err != nil {
		return err
	}
	var in consentForm
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("新しい重要事項"),
			Intro:   requestview.Document(matters),
			Shown:   matters.Hash(),
			Answers: &in,
			Fields:  []*form.Field{fields.Terms(&in.Accepted)},
		},
		Button: lang.T("同意する"),
	}
	if c.Op.Actor.Kind == access.Staff {
		d.Lead = lang.T("この書面を申込者に渡し、同意を得てから記録してください。")
	}
	return p.Act(c, d, lang.T("同意を記録しました。"), func(op *usecase.Op, r *requests.Request) error {
		return applications.Consent(op, r, matters.Hash())
	})
}
