package requestpages

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type replyForm struct {
	Words string `form:"words" validate:"required,max=4000"`
}

// Reply adds the maker's words to the thread.
func (p Pages) Reply(c *page.Context) error {
	const mostReplies = 60
	var in replyForm
	d := form.Direct{
		Step: form.Step{
			Title:   lang.T("メッセージを送る"),
			Answers: &in,
			Fields:  []*form.Field{form.Prose(&in.Words, lang.T("メッセージ"))},
			Check:   func() error { return c.Throttle("reply", mostReplies) },
		},
		Button: lang.T("送る"),
	}
	return p.Act(c, d, lang.T("メッセージを送りました。"), func(op *usecase.Op, r *requests.Request) error {
		return r.Reply(op, lang.Same(in.Words))
	})
}
