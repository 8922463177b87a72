package requestpages

import (
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/decisions"
	"mypage/lang"
	"mypage/views/requestview"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type withdrawForm struct {
	Half decisions.Half `form:"half" validate:"required"`
}

// Withdraw takes the request back. Of a move it asks which half, and it shows first whatever would lapse with it.
func (p Pages) Withdraw(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	halves, err := decisions.Halves(c.Op, r)
	if err != nil {
		return err
	}
	costs, err := decisions.WithdrawingCosts(c.Op, r)
	if err != nil {
		return err
	}
	var in withdrawForm
	var lapsing []lang.Text
	return form.Direct{
		Step: form.Step{
			Title:   lang.T("お手続きの取り下げ"),
			Intro:   ui.If(costs, requestview.WithdrawalCosts()),
			Answers: &in,
			Fields:  []*form.Field{halfField(&in.Half, halves)},
		},
		Lead:   lang.T("取り下げると、このお手続きは行われません。"),
		Back:   p.backTo(c, r),
		Button: lang.T("取り下げる"),
		Danger: true,
		Review: func() (ui.Node, error) { return requestview.Lapsing(lapsing), nil },
		Act: func(op *usecase.Op) (form.Done, error) {
			r, err := p.Load(c, op)
			if err != nil {
				return form.Done{}, err
			}
			if lapsing, err = decisions.WithdrawWith(op, r, in.Half); err != nil {
				return form.Done{}, err
			}
			return form.Done{To: p.At(c), Flash: lang.T("取り下げました。"), Outcome: lang.List(lapsing...).JA}, nil
		},
	}.Run(c)
}

// halfField offers a move's halves, with the first one chosen. Any other request has none.
func halfField(to *decisions.Half, halves []decisions.Half) *form.Field {
	if len(halves) == 0 {
		return nil
	}
	*to = halves[0]
	var options []form.Option[decisions.Half]
	for _, half := range halves {
		option := halfWords[half]
		option.Value = half
		options = append(options, option)
	}
	return form.One(to, lang.T("取り下げるもの"), options...).OrOmitted()
}

var halfWords = map[decisions.Half]form.Option[decisions.Half]{
	decisions.Both: {
		Label: lang.T("両方とも取り下げる"),
		Note:  lang.T("いまの場所のご契約が続き、引越し先では電気をお届けしません。"),
	},
	decisions.NewAddress: {
		Label: lang.T("引越し先のお申込みだけ取り下げる"),
		Note:  lang.T("いまの場所のご契約は、予定どおり終了します。"),
	},
	decisions.OldAddress: {
		Label: lang.T("いまの場所の終了だけ取り下げる"),
		Note:  lang.T("いまの場所のご契約が続き、郵便の送り先も変わりません。引越し先のお手続きは、そのままです。"),
	},
}
