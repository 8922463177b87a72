package customer

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/relief"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	view "mypage/views/customer"
	"mypage/views/reliefview"
	"mypage/views/ui"
	"mypage/web/internal/form"
	"mypage/web/internal/page"
)

type measure string

const (
	deferMeasure    measure = "defer"
	noUseMeasure    measure = "no_use"
	unusableMeasure measure = "unusable"
	worksMeasure    measure = "works"
)

var measureOptions = []form.Option[measure]{
	{Value: deferMeasure, Label: relief.DeferName, Note: reliefview.DeferMeans},
	{Value: noUseMeasure, Label: relief.NoUseName, Note: reliefview.NoUseMeans},
	{Value: unusableMeasure, Label: relief.UnusableName, Note: reliefview.UnusableMeans},
	{Value: worksMeasure, Label: relief.WorksName, Note: reliefview.WorksMeans},
}

type measuresForm struct {
	Measures []measure `form:"measures" validate:"required"`
	Reason   string    `form:"reason" validate:"required,max=4000"`
}

func (in *measuresForm) has(m measure) bool { return slices.Contains(in.Measures, m) }

type unusableForm struct {
	Size  int64        `form:"unusable" validate:"required,min=1,max=1000000"`
	Until billing.Date `form:"until" validate:"required"`
}

// reliefJourney is the steps of applying for a disaster's measures.
type reliefJourney struct {
	c        *page.Context
	contract *contracts.Contract
	disaster *relief.Disaster

	measures measuresForm
	unusable unusableForm
	evidence evidenceForm
}

func applyForRelief(c *page.Context, contract *contracts.Contract) error {
	disaster, err := relief.ByID(c.Op, c.ID("disaster"))
	if err != nil {
		return err
	}
	j := &reliefJourney{
		c:        c,
		contract: contract,
		disaster: disaster,
		measures: measuresForm{Measures: []measure{deferMeasure, noUseMeasure}},
	}
	return form.Journey{
		Title:  lang.T("災害特別措置のお申込み"),
		Lead:   lang.List(lang.Same(disaster.Name), lang.Same(contract.Label())),
		Back:   view.ReliefLink,
		Steps:  []form.Builder{j.measuresStep, j.unusableStep},
		Review: j.review,
		Last:   j.evidence.step(reliefEvidence),
		Button: lang.T("特別措置を申し込む"),
		Act:    j.act,
	}.Run(c)
}

func (j *reliefJourney) measuresStep() (*form.Step, error) {
	deadline, refusal := j.disaster.Standing(j.contract, j.c.Op.Today)
	return &form.Step{
		Intro:   view.ReliefStanding(deadline, refusal),
		Answers: &j.measures,
		Fields: []*form.Field{
			form.Many(&j.measures.Measures, lang.T("受けたい措置"), measureOptions...),
			form.Prose(&j.measures.Reason, lang.T("例外を希望する事情")).When(!refusal.IsZero()),
		},
	}, nil
}

func (j *reliefJourney) unusableStep() (*form.Step, error) {
	if !j.measures.has(unusableMeasure) {
		return nil, nil
	}
	unit := j.contract.PlanOn(j.disaster.OccurredOn).Unit
	return &form.Step{
		Name:    "unusable",
		Answers: &j.unusable,
		Fields: []*form.Field{
			form.Int(&j.unusable.Size, lang.T("使えない設備の大きさ")).In(lang.Same(string(unit))),
			form.Date(&j.unusable.Until, lang.T("使えない最後の日（見込み）")),
		},
	}, nil
}

func (j *reliefJourney) asked() relief.Ask {
	return relief.Ask{
		ContractID: j.contract.ID,
		DisasterID: j.disaster.ID,
		Defer:      j.measures.has(deferMeasure),
		NoUse:      j.measures.has(noUseMeasure),
		Works:      j.measures.has(worksMeasure),
		Unusable:   billing.Unusable{Size: j.unusable.Size, Until: j.unusable.Until},
		Reason:     j.measures.Reason,
	}
}

// review is left out when the approval cannot be rehearsed, as that must not keep anyone from applying.
func (j *reliefJourney) review() (ui.Node, error) {
	revisions, err := relief.IfApproved(j.c.Op, j.asked())
	if err != nil && fault.As(err) == nil {
		j.c.LogFailure(err)
	}
	return ui.If(err == nil, view.ReliefPreview(revisions)), nil
}

func (j *reliefJourney) act(op *usecase.Op) (form.Done, error) {
	r, err := relief.Apply(op, j.asked())
	if err != nil {
		return form.Done{}, err
	}
	return form.Received(r, keepEvidence(op, r, j.evidence.File))
}
