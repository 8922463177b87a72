package fields

import (
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/web/internal/form"
)

// SizeForm is a contract's size, and whatever a plan's terms work that out from.
type SizeForm struct {
	Size     int64 `form:"size" validate:"required,min=1,max=1000000"`
	Measured bool  `form:"measured"`

	Amperes int64          `form:"breaker" validate:"omitempty,min=1,max=1000"`
	Wiring  billing.Wiring `form:"wiring"`

	Heating         decimal.Decimal   `form:"heating"`
	OtherLoads      []decimal.Decimal `form:"other_loads"`
	ForHeating      decimal.Decimal   `form:"for_heating"`
	ForOthers       decimal.Decimal   `form:"for_others"`
	Shared          decimal.Decimal   `form:"shared"`
	HeatingOnShared decimal.Decimal   `form:"heating_on_shared"`

	Generators []decimal.Decimal `form:"generators"`
	Spare      decimal.Decimal   `form:"spare"`
	Shed       decimal.Decimal   `form:"shed"`

	VoltageReason string `form:"voltage_reason" validate:"omitempty,max=300"`
}

// Asked returns the answers as the use cases take them.
func (in *SizeForm) Asked() contracts.SizeAsked {
	return contracts.SizeAsked{
		Size:     in.Size,
		Measured: in.Measured,
		Basis: contracts.SizeBasis{
			Breaker: billing.Breaker{Amperes: in.Amperes, Wiring: in.Wiring},
			Equipment: billing.Equipment{
				Heating:         in.Heating,
				Others:          in.OtherLoads,
				ForHeating:      in.ForHeating,
				ForOthers:       in.ForOthers,
				Shared:          in.Shared,
				HeatingOnShared: in.HeatingOnShared,
			},
			Generators:    billing.Generators{Units: in.Generators, Spare: in.Spare, Shed: in.Shed},
			VoltageReason: in.VoltageReason,
		},
	}
}

// Fields asks for a plan's size, and for its workings. The size itself comes first.
func (in *SizeForm) Fields(plan *billing.Plan) []*form.Field {
	var workings []*form.Field
	switch plan.SizeMethod() {
	case billing.SizeByBreaker:
		workings = in.breakerFields(plan)
	case billing.SizeByEquipment:
		workings = in.equipmentFields()
	case billing.SizeByGenerators:
		workings = in.generatorFields()
	default:
	}
	canBeWorkedOut := len(workings) > 0 || plan.SizeMethod() == billing.SizeAsMain
	size := in.sizeField(plan).OptionalIf(canBeWorkedOut)
	voltage := form.Text(&in.VoltageReason, lang.T("原則と異なる電圧を希望する事情")).
		Hint(lang.T("契約電力が、このプランの範囲にないときだけ。")).
		When(plan.Class == billing.ExtraHigh)
	return slices.Concat([]*form.Field{size}, workings, []*form.Field{voltage})
}

// MeasuredField offers a measured size, on a plan that has one.
func (in *SizeForm) MeasuredField(plan *billing.Plan) *form.Field {
	return form.Tick(&in.Measured, lang.T("実量制にする（最大需要電力で決める）")).When(plan.Measurable)
}

func (in *SizeForm) sizeField(plan *billing.Plan) *form.Field {
	label := display.SizeLabel(plan.Unit)
	if len(plan.Sizes) == 0 {
		return form.Int(&in.Size, label).In(lang.Same(string(plan.Unit))).Hint(display.Sizes(plan))
	}
	name := func(size int64) lang.Text { return display.Size(size, plan.Unit) }
	return form.One(&in.Size, label, form.Each(plan.Sizes, name)...)
}

var (
	kW  = lang.Same("kW")
	kVA = lang.Same("kVA")
)

func (in *SizeForm) breakerFields(plan *billing.Plan) []*form.Field {
	wirings := []billing.Wiring{billing.SinglePhase200, billing.SinglePhase100}
	if plan.Unit == billing.KW {
		wirings = []billing.Wiring{billing.ThreePhase200, billing.SinglePhase200}
	}
	return []*form.Field{
		form.Int(&in.Amperes, lang.T("主開閉器の定格電流")).In(lang.Same("A")),
		form.One(&in.Wiring, lang.T("主開閉器の配線方式"), form.Each(wirings, display.Wiring)...),
	}
}

func (in *SizeForm) equipmentFields() []*form.Field {
	return []*form.Field{
		form.Decimal(&in.Heating, lang.T("電熱の負荷設備の入力（合計）")).In(kW),
		form.Figures(&in.OtherLoads, lang.T("電熱以外の負荷設備の入力")).In(kW),
		form.Decimal(&in.ForHeating, lang.T("電熱専用の受電設備")).In(kVA),
		form.Decimal(&in.ForOthers, lang.T("電熱以外に専用の受電設備")).In(kVA),
		form.Decimal(&in.Shared, lang.T("両方に共用の受電設備")).In(kVA),
		form.Decimal(&in.HeatingOnShared, lang.T("共用の受電設備につながる電熱")).In(kW),
	}
}

func (in *SizeForm) generatorFields() []*form.Field {
	return []*form.Field{
		form.Figures(&in.Generators, lang.T("発電設備の定格出力")).In(kW),
		form.Decimal(&in.Spare, lang.T("そのうち予備の発電設備")).In(kW),
		form.Decimal(&in.Shed, lang.T("停止時に瞬時にしゃ断する負荷")).In(kW),
	}
}
