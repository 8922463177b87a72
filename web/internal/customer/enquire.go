package customer

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type enquiryForm struct {
	Topic string `form:"topic" validate:"required,max=100"`
	Words string `form:"words" validate:"required,max=4000"`
}

func enquire(c *page.Context) error {
	const mostEnquiries = 60
	var in enquiryForm
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("inbox|お問い合わせ"),
			Answers: &in,
			Fields:  []*form.Field{form.Text(&in.Topic, lang.T("件名")), form.Prose(&in.Words, lang.T("内容"))},
			Check:   func() error { return c.Throttle("enquiry", mostEnquiries) },
		},
		Lead:   lang.T("お返事は、マイページとメールでお届けします。"),
		Button: lang.T("送る"),
		Act: func(op *usecase.Op) (form.Done, error) {
			// A customer gives no name or address, as their account has both.
			return form.Received(requests.Enquire(op, "", "", in.Topic, in.Words))
		},
	}.Run(c)
}
