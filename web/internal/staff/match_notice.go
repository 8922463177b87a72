package staff

import (
	"cmp"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/decisions"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type matchNoticeForm struct {
	Target decisions.NoticeTarget `form:"contract" validate:"required"`
}

func matchNotice(c *page.Context) error {
	notice, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	query := cmp.Or(c.Query("q"), notice.Name)
	candidates, err := decisions.CandidatesFor(c.Op, notice, query)
	if err != nil {
		return err
	}
	var in matchNoticeForm
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("契約の特定"),
			Intro:   view.MatchNotice(notice, query),
			Answers: &in,
			Fields: []*form.Field{
				form.One(&in.Target, lang.T("staff customer page|契約"), noticeOptions(candidates)...),
			},
		},
		Lead:   lang.T("期限内の通知なら、すぐに契約が解除されます。"),
		Button: lang.T("この契約への通知とする"),
		Danger: true,
	}
	return anyRequest.Act(c, d, lang.T("記録しました。"), func(op *usecase.Op, notice *requests.Request) error {
		return decisions.MatchNotice(op, notice, in.Target)
	})
}

func noticeOptions(candidates decisions.NoticeCandidates) (options []form.Option[decisions.NoticeTarget]) {
	for _, contract := range candidates.Contracts {
		options = append(options, form.Option[decisions.NoticeTarget]{
			Value: contract.Target,
			Label: lang.List(lang.Same(contract.Name), lang.Same(contract.Address)),
			Note:  lang.List(lang.Same(contract.CustomerNumber), display.Date(contract.StartOn)),
		})
	}
	for _, waiting := range candidates.Applications {
		options = append(options, form.Option[decisions.NoticeTarget]{
			Value: waiting.Target,
			Label: lang.F("%s、承諾前のお申込み", waiting.Name),
			Note:  lang.List(lang.Same(waiting.Target.Reference), lang.Same(waiting.Email)),
		})
	}
	return options
}
