package staff

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
	"mypage/web/internal/page"
)

func warn(c *page.Context, contract *contracts.Contract) error {
	grounds, err := changes.Grounds(c.Op, contract)
	if err != nil {
		return err
	}
	grounds = slices.DeleteFunc(grounds, func(g billing.Ground) bool { return !g.NeedsWarning() })
	named := func(g billing.Ground) lang.Text { return display.Evasion(billing.Evasion(g)) }
	ground, words := billing.GroundMisuse, ""
	return onAccount(c, lang.T("使い方の警告"), lang.Same(contract.Label()),
		func(op *usecase.Op) error { return changes.Warn(op, contract.ID, ground, words) },
		form.One("ground", lang.T("事由"), &ground, form.Each(grounds, named)...).OrOmitted(),
		form.Prose("words", lang.T("お客さまへの文面"), &words),
	).Run(c)
}

// withRequest is a journey on the account that ends in one request, which it previews.
func withRequest(c *page.Context, title, lead lang.Text, act func(*usecase.Op) (*requests.Request, error), fields ...*form.Field) form.Journey {
	var made *requests.Request
	j := onAccount(c, title, lead, func(op *usecase.Op) (err error) {
		made, err = act(op)
		return err
	}, fields...)
	j.Act = withOutcome(j.Act, func() string { return form.OutcomeOf(made) })
	j.Review = func() ui.Node { return toldOf(made) }
	return j
}

func toldOf(r *requests.Request) ui.Node {
	if r == nil {
		return nil
	}
	var facts []ui.Fact
	for _, fact := range r.Facts {
		facts = append(facts, ui.Is(fact.Label, fact.Value))
	}
	return ui.Card(lang.T("お客さまに知らせる内容"), ui.Facts(facts...))
}

// withOutcome ties an act to its preview. outcome is asked only once the act has succeeded.
func withOutcome(act form.Act, outcome func() string) form.Act {
	return func(op *usecase.Op) (form.Done, error) {
		done, err := act(op)
		if err == nil {
			done.Outcome = outcome()
		}
		return done, err
	}
}

func giveNotice(c *page.Context, contract *contracts.Contract) error {
	lead := lang.F("%sの解約を予告します。解約できるのは、発送から%d日が過ぎたあとです。", contract.Label(), billing.TerminationNoticeDays)
	return withRequest(c, lang.T("解約の予告"), lead, func(op *usecase.Op) (*requests.Request, error) {
		return changes.GiveTerminationNotice(op, contract.ID)
	}).Run(c)
}

func terminate(c *page.Context, contract *contracts.Contract) error {
	grounds, err := changes.Grounds(c.Op, contract)
	if err != nil {
		return err
	}
	t := changes.Termination{On: c.Op.Today + 1}
	var imposed *requests.Request
	j := withRebilling(c, lang.T("termination page|当社からの解約"), lang.Same(contract.Label()),
		func(op *usecase.Op) ([]invoicing.Rebilled, error) {
			rebilled, err := changes.Terminate(op, contract.ID, t)
			if err != nil {
				return nil, err
			}
			imposed, err = requests.About(op, requests.Subject(requests.Imposed, contract.ID))
			return rebilled, err
		},
		form.One("ground", lang.T("事由"), &t.Ground, form.Each(grounds, display.Ground)...),
		form.Date("on", lang.T("application form|終了日"), &t.On).Hint(
			lang.T("供給しない最初の日です。更新しないときは、期間の満了で終わります。通知を郵送する方には、前日までに発送しないと失効します。")),
		form.Date("deadline", lang.T("送配電事業者が定めた期日"), &t.GridDeadline).Optional().Hint(lang.T("供給停止が事由のときだけ。")),
		reasonField(&t.Reason))
	bills := j.Review
	j.Review = func() ui.Node { return ui.Nodes{toldOf(imposed), bills()} }
	j.Danger = true
	return j.Run(c)
}
