package contracts

import (
	"slices"

	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/text/display"
	"mypage/lang"
)

// SizeAsked is a size as a customer gives it: a figure, what it follows from, or both.
type SizeAsked struct {
	Size     int64
	Measured bool
	Basis    SizeBasis
}

// SizeBasis is what a size follows from. Only the part for the plan's own method is read.
type SizeBasis struct {
	Breaker    billing.Breaker    `json:"breaker,omitzero"`
	Equipment  billing.Equipment  `json:"equipment,omitzero"`
	Generators billing.Generators `json:"generators,omitzero"`
	// VoltageReason asks for the plan at a size that is as a rule supplied at another voltage.
	VoltageReason string `json:"voltage_reason,omitempty"`
}

// Sized is a size that a plan can be had at.
type Sized struct {
	billing.Service
	// Working shows how the size was arrived at.
	Working lang.Text
	// Exception says how the size departs from the terms' rule, if it does. Staff must then give a reason to agree.
	Exception lang.Text
}

// IsBlank reports whether nothing is asked that the plan's size could be taken from.
func (a SizeAsked) IsBlank(plan *billing.Plan) bool {
	return a.Size == 0 && !a.Measured && !a.Basis.fits(plan)
}

func (b SizeBasis) fits(plan *billing.Plan) bool {
	switch plan.SizeMethod() {
	case billing.SizeByBreaker:
		return b.Breaker.Amperes > 0
	case billing.SizeByEquipment:
		e := b.Equipment
		return len(e.Others) > 0 || decimal.Sum(e.Heating, e.ForHeating, e.ForOthers, e.Shared, e.HeatingOnShared).IsPositive()
	case billing.SizeByGenerators:
		return len(b.Generators.Units) > 0
	default:
		return false
	}
}

// For works the size out for a plan, and refuses one that it is not sold at.
func (a SizeAsked) For(plan *billing.Plan) (sized Sized, err error) {
	sized.Service = billing.Service{Plan: plan.ID, Size: a.Size, Measured: a.Measured}
	if a.Measured {
		sized.Size = 0
		return sized, CheckSize(plan, sized.Service)
	}
	switch plan.SizeMethod() {
	case billing.SizeByBreaker:
		err = sized.followBreaker(a.Basis.Breaker, plan.Unit)
	case billing.SizeByEquipment:
		err = sized.followEquipment(a.Basis.Equipment, a.Basis.fits(plan))
	case billing.SizeByGenerators:
		err = sized.followGenerators(a.Basis.Generators)
	default:
	}
	if err != nil {
		return sized, err
	}
	if !plan.OffersAtAnotherVoltage(sized.Size) {
		return sized, CheckSize(plan, sized.Service)
	}
	if a.Basis.VoltageReason == "" {
		return sized, fault.Invalid("size", lang.Sentences(fault.As(CheckSize(plan, sized.Service)).Message,
			lang.T("この電圧での供給が必要なときは、その事情をお書きください。")))
	}
	sized.Exception = lang.F("%sは原則として%s Vですが、%s Vでの供給をご希望です（%s）。",
		display.Size(sized.Size, plan.Unit), display.Int(billing.StandardVolts(sized.Size)), display.Int(plan.SupplyVolts(sized.Size)), a.Basis.VoltageReason)
	return sized, nil
}

// fix takes the size that a working gives. A figure given with it must be the same.
func (s *Sized) fix(size int64, working lang.Text) error {
	if s.Size != 0 && s.Size != size {
		return fault.Invalid("size", lang.Sentences(working,
			lang.T("入力された大きさと違います。大きさを空欄にするか、この値にしてください。")))
	}
	s.Size, s.Working = size, working
	return nil
}

func (s *Sized) followBreaker(b billing.Breaker, unit billing.Unit) error {
	if b.Amperes == 0 {
		return nil
	}
	if !slices.Contains([]billing.Wiring{billing.SinglePhase100, billing.SinglePhase200, billing.ThreePhase200}, b.Wiring) {
		return fault.Invalid("wiring", lang.T("主開閉器の配線方式を選んでください。"))
	}
	return s.fix(b.Size(), display.BreakerWorking(b, unit))
}

func (s *Sized) followEquipment(e billing.Equipment, given bool) error {
	if !given {
		if s.Size < billing.EquipmentLimit {
			s.Exception = lang.T("500 kW未満の契約電力は負荷設備と受電設備から決めますが、その内容がありません。")
		}
		return nil
	}
	w := e.Working()
	switch {
	case !w.Load.IsPositive():
		return fault.Invalid("heating", lang.T("負荷設備の入力を入力してください。"))
	case !w.Receiving.IsPositive():
		return fault.Invalid("for_heating", lang.T("受電設備の容量を入力してください。"))
	case e.HeatingOnShared.GreaterThan(e.Heating), e.HeatingOnShared.IsPositive() && e.Shared.IsZero():
		return fault.Invalid("heating_on_shared", lang.T("共用の受電設備につながる電熱は、電熱の全体以下にし、その受電設備の容量も入力してください。"))
	case w.Size < billing.EquipmentLimit || s.Size == 0:
		return s.fix(w.Size, display.EquipmentWorking(e))
	case s.Size < billing.EquipmentLimit:
		return fault.Invalid("size", lang.Sentences(display.EquipmentWorking(e), lang.T("500 kW以上で協議します。")))
	}
	s.Working = lang.Sentences(display.EquipmentWorking(e), lang.T("500 kW以上のため、これをもとに協議で決めます。"))
	return nil
}

func (s *Sized) followGenerators(g billing.Generators) error {
	if len(g.Units) == 0 {
		s.Exception = lang.T("契約電力は発電設備の容量をもとに決めますが、その内容がありません。")
		return nil
	}
	if g.Size() == 0 {
		return fault.Invalid("generators", lang.T("予備の発電設備としゃ断する負荷の合計は、発電設備の合計より小さくしてください。"))
	}
	if s.Size == 0 {
		s.Size = g.Size()
	}
	s.Working = display.GeneratorsWorking(g)
	// With spares or shed load, the terms let the size go down to what is left.
	if s.Size < min(g.Largest(), g.Size()) {
		s.Exception = lang.T("契約電力が、最大の発電設備1台の出力を下回ります。")
	}
	return nil
}
