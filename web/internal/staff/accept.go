package staff

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/decisions"
	"mypage/internal/procedure/holders"
	"mypage/lang"
	"mypage/views/requestview"
	view "mypage/views/staff"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

// screeningForm is the check on anti-social forces, which every acceptance records.
type screeningForm struct {
	Record string `form:"screening" validate:"required,max=500"`
	Clear  bool   `form:"clear" validate:"required"`
}

func (in *screeningForm) fields() []*form.Field {
	return []*form.Field{
		form.Text(&in.Record, lang.T("反社チェックの方法と結果")),
		form.Tick(&in.Clear, lang.T("該当なしと確認しました")),
	}
}

// accept serves an application and a change of holder, between the same evidence and facts.
func accept(c *page.Context) error {
	r, err := anyRequest.Load(c, c.Op)
	if err != nil {
		return err
	}
	evidence, err := decisions.EvidenceOf(c.Op, r)
	if err != nil {
		return err
	}
	step := form.Step{Intro: view.Evidence(evidence), Outro: requestview.Facts(r)}
	if requests.Kind(r.Kind) == requests.Holder {
		return acceptHolder(c, r, step)
	}
	return acceptApplication(c, r, step)
}

// claimRequest loads the request again for an act, unless it has changed since the staff member read it.
func claimRequest(c *page.Context, op *usecase.Op) (*requests.Request, error) {
	r, err := anyRequest.Load(c, op)
	if err != nil {
		return nil, err
	}
	if err := r.Claim(op, versionRead(c)); err != nil {
		return nil, err
	}
	return r, nil
}

func acceptHolder(c *page.Context, r *requests.Request, step form.Step) error {
	var in screeningForm
	step.Title = lang.T("名義変更・承継の承諾")
	step.Answers = &in
	step.Fields = in.fields()
	return form.Direct{
		Step:   step,
		Lead:   lang.T("添付の書類を確かめ、新しい名義で反社チェックをしてください。"),
		Back:   requestLink(r),
		Button: lang.T("名義を変更する"),
		Act: func(op *usecase.Op) (form.Done, error) {
			claimed, err := claimRequest(c, op)
			if err != nil {
				return form.Done{}, err
			}
			if err := holders.Approve(op, claimed, holders.Screening{Record: in.Record, Clear: in.Clear}); err != nil {
				return form.Done{}, err
			}
			return form.To(anyRequest.At(c), lang.T("名義を変更しました。")), nil
		},
	}.Run(c)
}

type acceptanceForm struct {
	Screening    screeningForm
	SupplyPoint  string       `form:"supply_point" validate:"required,supply_point"`
	ReadingDay   int64        `form:"reading_day" validate:"required,min=1,max=31"`
	StartOn      billing.Date `form:"start" validate:"required"`
	EndsPrevious bool         `form:"neighbour"`
	Reason       string       `form:"reason" validate:"omitempty,max=500"`
	Salesperson  string       `form:"salesperson" validate:"required,max=60"`
}

func (in *acceptanceForm) fields(draft applications.AcceptanceDraft) []*form.Field {
	return append(in.Screening.fields(),
		form.SupplyPoint(&in.SupplyPoint),
		form.Int(&in.ReadingDay, lang.T("検針日")),
		form.Date(&in.StartOn, lang.T("供給開始日")),
		askEndsPrevious(&in.EndsPrevious).When(draft.CanEndPrevious),
		askReason(&in.Reason).Hint(lang.T("開始日を変えるときと、例外を認めるとき。お客さまに伝わります。")),
		form.Text(&in.Salesperson, lang.T("販売の担当者")).
			OrOmitted().
			Hint(lang.T("契約書面に載せます。")).
			When(draft.NamesSalesperson),
	)
}

func (in *acceptanceForm) acceptance() applications.Acceptance {
	return applications.Acceptance{
		SupplyPoint:  in.SupplyPoint,
		StartOn:      in.StartOn,
		ReadingDay:   in.ReadingDay,
		Reason:       in.Reason,
		Screening:    in.Screening.Record,
		Clear:        in.Screening.Clear,
		Salesperson:  in.Salesperson,
		EndsPrevious: in.EndsPrevious,
	}
}

// acceptApplication takes a second press of the button if a start in the past changes anyone's bills.
func acceptApplication(c *page.Context, r *requests.Request, step form.Step) error {
	draft, err := applications.DraftAcceptance(c.Op, r)
	if err != nil {
		return err
	}
	in := acceptanceForm{
		SupplyPoint: draft.SupplyPoint,
		ReadingDay:  draft.ReadingDay,
		StartOn:     draft.StartOn,
		Salesperson: draft.Salesperson,
	}
	step.Title = lang.T("お申込みの承諾")
	step.Answers = &in
	step.Fields = in.fields(draft)
	var preview rebillingPreview
	return form.Direct{
		Step:   step,
		Back:   requestLink(r),
		Button: lang.T("承諾して契約を成立させる"),
		Review: preview.review,
		Act: func(op *usecase.Op) (form.Done, error) {
			claimed, err := claimRequest(c, op)
			if err != nil {
				return form.Done{}, err
			}
			rebilled, err := applications.Accept(op, claimed, in.acceptance())
			if err != nil {
				return form.Done{}, err
			}
			if err := preview.look(op, rebilled); err != nil {
				return form.Done{}, err
			}
			return form.Done{
				To:      anyRequest.At(c),
				Flash:   lang.T("契約が成立しました。"),
				Outcome: preview.outcome(),
			}, nil
		},
	}.Run(c)
}
