package application

import (
	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/planview"
	"mypage/web/internal/fields"
	"mypage/web/internal/form"
)

type sizeForm struct {
	fields.SizeForm
	MainContractID int64 `form:"main" validate:"required"`
	OtherVoltage   bool  `form:"other_voltage"`
}

func (a *Application) sizeStep() (*form.Step, error) {
	plan := a.plan()
	in := sizeForm{SizeForm: fields.SizeForm{Size: a.Service.Size, Measured: a.Service.Measured}}
	asked := append(in.Fields(plan), in.MeasuredField(plan))
	asked[0].OptionalIf(plan.Measurable)
	if plan.Kind == billing.KindReserve {
		reserve, err := a.reserveFields(&in)
		if err != nil {
			return nil, err
		}
		asked = append(asked, reserve...)
	}
	return &form.Step{
		Name:    "size",
		Title:   display.Plan(plan),
		Intro:   planview.SizeIntro(plan),
		Answers: &in,
		Fields:  asked,
		Check: func() error {
			a.Service.Size = in.Size
			a.Service.Measured = in.Measured && plan.Measurable
			a.Basis = in.Asked().Basis
			a.MainContractID = in.MainContractID
			a.OtherVoltage = in.OtherVoltage
			return a.CheckPlan(a.c.Op)
		},
	}, nil
}

// reserveFields asks which contract a reserve stands behind, and whether it comes at another voltage.
func (a *Application) reserveFields(in *sizeForm) ([]*form.Field, error) {
	mains, err := a.mainContracts()
	if err != nil {
		return nil, err
	}
	return []*form.Field{
		form.One(&in.MainContractID, lang.T("常時供給のご契約"), mains...).When(len(mains) > 0),
		form.Tick(&in.OtherVoltage, lang.T("常時供給と異なる電圧で受ける")).
			Hint(lang.F("契約電力と使用量に%d%%を加えて計算します。", billing.OtherVoltagePercent)),
	}, nil
}

func (a *Application) mainContracts() (options []form.Option[int64], err error) {
	if !a.forCustomer() {
		return nil, nil
	}
	own, err := contracts.OfAccount(a.c.Op, a.c.Op.Actor.CustomerID)
	if err != nil {
		return nil, err
	}
	for _, contract := range own {
		if !contract.Ended(a.c.Op.Today) {
			options = append(options, form.Is(contract.ID, lang.Same(contract.Label())))
		}
	}
	return options, nil
}
