package shared

import (
	"mypage/internal/applications"
	"mypage/internal/changes"
	"mypage/internal/core"
	"mypage/internal/desk"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/kit"
)

var halfNames = map[desk.Half]form.Option[desk.Half]{
	desk.Both: {
		Value: desk.Both,
		Label: lang.T("両方とも取り下げる", "Withdraw both"),
		Note:  lang.T("いまの場所のご契約が続き、引越し先では電気をお届けしません。", "Your contract at the old address runs on, and we do not supply the new one."),
	},
	desk.NewAddress: {
		Value: desk.NewAddress,
		Label: lang.T("引越し先のお申込みだけ取り下げる", "Withdraw only the new address"),
		Note:  lang.T("いまの場所のご契約は、予定どおり終了します。", "Your contract at the old address still ends."),
	},
	desk.OldAddress: {
		Value: desk.OldAddress,
		Label: lang.T("いまの場所の終了だけ取り下げる", "Withdraw only the end at the old address"),
		Note:  lang.T("いまの場所のご契約が続き、郵便の送り先も変わりません。引越し先のお手続きは、そのままです。", "That contract runs on, and your post stays there. The new address is left as it is."),
	},
}

// Withdraw takes the request back. Of a move it asks which half, and it shows first whatever would lapse with it.
func (p Request) Withdraw(c *kit.Context) error {
	r, err := p.Load(c, c.Op)
	if err != nil {
		return err
	}
	halves, err := desk.Halves(c.Op, r)
	if err != nil {
		return err
	}
	costs, err := costsOfWithdrawing(c.Op, r)
	if err != nil {
		return err
	}
	var half desk.Half
	var options []form.Option[desk.Half]
	for _, h := range halves {
		half, options = halves[0], append(options, halfNames[h])
	}
	var lapsing []lang.Text
	return form.Direct{
		Step: form.Step{
			Title:  lang.T("お手続きの取り下げ", "Withdraw this request"),
			Intro:  costs,
			Fields: []*form.Field{form.One("half", lang.T("取り下げるもの", "What to withdraw"), &half, options...).OrOmitted().When(len(halves) > 0)},
		},
		Lead:   lang.T("取り下げると、このお手続きは行われません。", "Once withdrawn, it will not be carried out."),
		Back:   ui.To(p.At(c), lang.List(r.Label(), lang.Same(r.Reference))),
		Button: lang.T("取り下げる", "Withdraw it"),
		Danger: true,
		Review: func() ui.Node {
			return ui.Card(lang.T("あわせて失効するお手続き", "These lapse with it"), ui.Bullets(lapsing...))
		},
		Act: func(op *core.Op) (form.Done, error) {
			r, err := p.Load(c, op)
			if err != nil {
				return form.Done{}, err
			}
			lapsing, err = desk.WithdrawWith(op, r, half)
			return form.Done{To: p.At(c), Flash: lang.T("取り下げました。", "It is withdrawn."), Outcome: lang.List(lapsing...).JA}, err
		},
	}.Run(c)
}

func costsOfWithdrawing(op *core.Op, r *requests.Request) (ui.Node, error) {
	if requests.Kind(r.Kind) != requests.Application {
		return nil, nil
	}
	asked, op, err := applications.FormOf(op, r)
	if err != nil {
		return nil, err
	}
	return ui.If(asked.BearsCosts(op, op.Today), ui.Notice(ui.Info, lang.T("お申込みを取り下げるときの費用", "Costs of withdrawing an application"), ui.P(changes.SpentCosts))), nil
}
