package shared

import (
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/decisions"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

var halfNames = map[decisions.Half]form.Option[decisions.Half]{
	decisions.Both: {
		Value: decisions.Both,
		Label: lang.T("両方とも取り下げる"),
		Note:  lang.T("いまの場所のご契約が続き、引越し先では電気をお届けしません。"),
	},
	decisions.NewAddress: {
		Value: decisions.NewAddress,
		Label: lang.T("引越し先のお申込みだけ取り下げる"),
		Note:  lang.T("いまの場所のご契約は、予定どおり終了します。"),
	},
	decisions.OldAddress: {
		Value: decisions.OldAddress,
		Label: lang.T("いまの場所の終了だけ取り下げる"),
		Note:  lang.T("いまの場所のご契約が続き、郵便の送り先も変わりません。引越し先のお手続きは、そのままです。"),
	},
}

// Withdraw takes the request back. Of a move it asks which half, and it shows first whatever would lapse with it.
func (p Request) Withdraw(c *page.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	halves, err := decisions.Halves(c.Op, r)
	if err != nil {
		return err
	}
	costs, err := costsOfWithdrawing(c.Op, r)
	if err != nil {
		return err
	}
	var half decisions.Half
	var options []form.Option[decisions.Half]
	for _, h := range halves {
		half, options = halves[0], append(options, halfNames[h])
	}
	var lapsing []lang.Text
	return form.Direct{
		Step: form.Step{
			Title:  lang.T("お手続きの取り下げ"),
			Intro:  costs,
			Fields: []*form.Field{form.One("half", lang.T("取り下げるもの"), &half, options...).OrOmitted().When(len(halves) > 0)},
		},
		Lead:   lang.T("取り下げると、このお手続きは行われません。"),
		Back:   ui.To(p.At(c), lang.List(r.Label(), lang.Same(r.Reference))),
		Button: lang.T("取り下げる"),
		Danger: true,
		Review: func() ui.Node {
			return ui.Card(lang.T("あわせて失効するお手続き"), ui.Bullets(lapsing...))
		},
		Act: func(op *usecase.Op) (form.Done, error) {
			r, err := p.Load(c, op)
			if err != nil {
				return form.Done{}, err
			}
			lapsing, err = decisions.WithdrawWith(op, r, half)
			return form.Done{To: p.At(c), Flash: lang.T("取り下げました。"), Outcome: lang.List(lapsing...).JA}, err
		},
	}.Run(c)
}

func costsOfWithdrawing(op *usecase.Op, r *requests.Request) (ui.Node, error) {
	if requests.Kind(r.Kind) != requests.Application {
		return nil, nil
	}
	asked, op, err := applications.FormOf(op, r)
	if err != nil {
		return nil, err
	}
	return ui.If(asked.BearsCosts(op, op.Today), ui.Notice(ui.Info, lang.T("お申込みを取り下げるときの費用"), ui.P(changes.SpentCosts))), nil
}
