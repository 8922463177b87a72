package staff

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/relief"
	"mypage/lang"
	view "mypage/views/staff"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type bulkDecisionForm struct {
	Requests []requestAsRead    `form:"requests" validate:"required"`
	Decision decisions.Decision `form:"decision" validate:"required"`
	Words    string             `form:"words" validate:"omitempty,max=4000"`
}

// requestAsRead names the version that was read, so one decided meanwhile is no longer on offer.
type requestAsRead struct {
	reference string
	version   int64
}

// bulkDecision is one decision on several of a disaster's applications, with what it does to bills.
type bulkDecision struct {
	in          bulkDecisionForm
	corrections []invoicing.Correction
	debits      atBank
}

func decideInBulk(c *page.Context) error {
	entry, err := relief.RegisterEntryByID(c.Op, c.ID("id"))
	if err != nil {
		return err
	}
	awaiting, err := relief.AwaitingDecision(c.Op, entry.ID)
	if err != nil {
		return err
	}
	if len(awaiting) == 0 && !c.Posting() {
		return fault.Conflict(lang.T("決定を待っているお申込みは、ありません。"))
	}
	back := view.DisasterLink(entry)
	bulk := &bulkDecision{in: bulkDecisionForm{Decision: decisions.Approve}}
	return form.Journey{
		Title:  lang.T("まとめて決定"),
		Back:   back,
		Steps:  []form.Builder{form.Fixed(bulk.step(awaiting))},
		Review: func() (ui.Node, error) { return bulk.review(c.Op.Today) },
		Button: lang.T("確定する"),
		Act:    returningTo(back, bulk.decide),
	}.Run(c)
}

func (b *bulkDecision) step(awaiting []relief.Applicant) form.Step {
	var applicants []form.Option[requestAsRead]
	for _, applicant := range awaiting {
		applicants = append(applicants, applicantOption(applicant))
	}
	return form.Step{
		Answers: &b.in,
		Fields: []*form.Field{
			form.Many(&b.in.Requests, lang.T("お申込み"), applicants...),
			form.One(&b.in.Decision, lang.T("決定"),
				form.Is(decisions.Approve, lang.T("承認する")),
				form.Is(decisions.AskMore, lang.T("罹災証明書などを求める")),
				form.Is(decisions.Decline, lang.T("お断りする")),
			),
			form.Prose(&b.in.Words, lang.T("理由・お客さまへの文面")),
		},
	}
}

func applicantOption(applicant relief.Applicant) form.Option[requestAsRead] {
	note := lang.List(applicant.Measures...)
	if applicant.IsException {
		note = lang.List(lang.T("例外"), note)
	}
	return form.Option[requestAsRead]{
		Value: requestAsRead{reference: applicant.Reference, version: applicant.Version},
		Label: lang.List(lang.Same(applicant.Name), lang.Same(applicant.Reference)),
		Note:  note,
	}
}

func (b *bulkDecision) decide(op *usecase.Op) error {
	for _, read := range b.in.Requests {
		made, err := decisions.Decide(op, read.reference, read.version, b.in.Decision, b.in.Words)
		if err != nil {
			return err
		}
		b.corrections = append(b.corrections, made...)
	}
	return b.debits.lookAfter(op, b.corrections)
}

// review is drawn after a refusal too, with the corrections that were made before it.
func (b *bulkDecision) review(today billing.Date) (ui.Node, error) {
	preview := correctionsPreview{revisions: invoicing.Revisions(b.corrections, today), debits: b.debits}
	return preview.review()
}
