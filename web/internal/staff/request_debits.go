package staff

import (
	"context"

	"mypage/billing"
	"mypage/internal/money/payments"
	"mypage/internal/text/display"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type requestDebitsForm struct {
	On billing.Date `form:"on" validate:"required"`
}

func requestDebits(c *page.Context) error {
	suggested, err := payments.SuggestBatch(c.Op)
	if err != nil {
		return err
	}
	in := requestDebitsForm{On: suggested.CollectOn}
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("口座振替の依頼"),
			Answers: &in,
			Fields:  []*form.Field{form.Date(&in.On, lang.T("振替日"))},
		},
		Lead:   requestDebitsLead(suggested),
		Back:   view.DebitsLink,
		Button: lang.T("debits page|依頼を作る"),
		Do:     func() (form.Done, error) { return makeDebitRequest(c, in.On) },
	}.Run(c)
}

func requestDebitsLead(suggested payments.BatchSuggestion) lang.Text {
	lead := lang.T(
		"口座振替の未払いのうち、どの依頼にも入っていないものをまとめ、お客さまに金額と振替日をお知らせします。",
	)
	if suggested.EarliestDue.IsZero() {
		return lead
	}
	return lang.Sentences(lead, lang.F("いちばん早い支払期日は、%sです。", display.Date(suggested.EarliestDue)))
}

// makeDebitRequest carries on if the browser leaves, so as not to leave half a request.
func makeDebitRequest(c *page.Context, on billing.Date) (form.Done, error) {
	c.AllowSlowTransfer()
	batch, err := payments.RequestDebits(context.WithoutCancel(c.Op), c.App, c.Op.Actor, on)
	if err != nil {
		return form.Done{}, err
	}
	warning, err := payments.PastDueWarning(c.Op, batch)
	if err != nil {
		return form.Done{}, err
	}
	made := lang.F("%s件、%sを依頼に入れました。", display.Int(batch.Bills), display.Yen(batch.Total))
	return form.To(view.DebitsLink.Href, lang.Sentences(made, warning)), nil
}
