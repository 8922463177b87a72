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
		return describesEquipment(b.Equipment)
	case billing.SizeByGenerators:
		return len(b.Generators.Units) > 0
	default:
		return false
	}
}

func describesEquipment(e billing.Equipment) bool {
	figures := decimal.Sum(e.Heating, e.ForHeating, e.ForOthers, e.Shared, e.HeatingOnShared)
	return len(e.Others) > 0 || figures.IsPositive()
}

// For works the size out for a plan, and refuses one that it is not sold at.
func (a SizeAsked) For(plan *billing.Plan) (Sized, error) {
	sized := Sized{Service: billing.Service{Plan: plan.ID, Size: a.Size, Measured: a.Measured}}
	if a.Measured {
		sized.Size = 0
		return sized, CheckSize(plan, sized.Service)
	}
	if err := sized.follow(a.Basis, plan); err != nil {
		return sized, err
	}
	if !plan.OffersAtAnotherVoltage(sized.Size) {
		return sized, CheckSize(plan, sized.Service)
	}
	if err := sized.askOtherVoltage(plan, a.Basis.VoltageReason); err != nil {
		return sized, err
	}
	return sized, nil
}

// follow works the size out by the plan's own method, if it has one.
func (s *Sized) follow(basis SizeBasis, plan *billing.Plan) error {
	switch plan.SizeMethod() {
	case billing.SizeByBreaker:
		return s.followBreaker(basis.Breaker, plan.Unit)
	case billing.SizeByEquipment:
		return s.followEquipment(basis.Equipment)
	case billing.SizeByGenerators:
		return s.followGenerators(basis.Generators)
	default:
		return nil
	}
}

// askOtherVoltage takes a size that is as a rule supplied at another voltage as an exception, given a reason.
func (s *Sized) askOtherVoltage(plan *billing.Plan, reason string) error {
	if reason == "" {
		usualSizes := fault.As(CheckSize(plan, s.Service)).Message
		askWhy := lang.T("この電圧での供給が必要なときは、その事情をお書きください。")
		return fault.Invalid("size", lang.Sentences(usualSizes, askWhy))
	}
	s.Exception = lang.F(
		"%sは原則として%s Vですが、%s Vでの供給をご希望です（%s）。",
		display.Size(s.Size, plan.Unit),
		display.Int(billing.StandardVolts(s.Size)),
		display.Int(plan.SupplyVolts(s.Size)),
		reason,
	)
	return nil
}

// fix takes the size that a working gives. A figure given with it must be the same.
func (s *Sized) fix(size int64, working lang.Text) error {
	if s.Size != 0 && s.Size != size {
		return fault.Invalid("size", lang.Sentences(working,
			lang.T("入力された大きさと違います。大きさを空欄にするか、この値にしてください。")))
	}
	s.Size = size
	s.Working = working
	return nil
}

func (s *Sized) followBreaker(b billing.Breaker, unit billing.Unit) error {
	if b.Amperes == 0 {
		return nil
	}
	wirings := []billing.Wiring{billing.SinglePhase100, billing.SinglePhase200, billing.ThreePhase200}
	if !slices.Contains(wirings, b.Wiring) {
		return fault.Invalid("wiring", lang.T("主開閉器の配線方式を選んでください。"))
	}
	return s.fix(b.Size(), display.BreakerWorking(b, unit))
}

func (s *Sized) followEquipment(e billing.Equipment) error {
	if !describesEquipment(e) {
		if s.Size < billing.EquipmentLimit {
			s.Exception = lang.T("500 kW未満の契約電力は負荷設備と受電設備から決めますが、その内容がありません。")
		}
		return nil
	}
	w := e.Working()
	lacksSharedEquipment := e.HeatingOnShared.IsPositive() && e.Shared.IsZero()
	switch {
	case !w.Load.IsPositive():
		return fault.Invalid("heating", lang.T("負荷設備の入力を入力してください。"))
	case !w.Receiving.IsPositive():
		return fault.Invalid("for_heating", lang.T("受電設備の容量を入力してください。"))
	case e.HeatingOnShared.GreaterThan(e.Heating), lacksSharedEquipment:
		return fault.Invalid(
			"heating_on_shared",
			lang.T("共用の受電設備につながる電熱は、電熱の全体以下にし、その受電設備の容量も入力してください。"),
		)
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
		return fault.Invalid(
			"generators",
			lang.T("予備の発電設備としゃ断する負荷の合計は、発電設備の合計より小さくしてください。"),
		)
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

// CheckSize refuses a size that the plan is not sold at.
func CheckSize(plan *billing.Plan, s billing.Service) error {
	switch {
	case s.Measured && !plan.Measurable:
		return fault.Invalid("size", lang.F("%sでは、実量制を選べません。", display.Plan(plan)))
	case !s.Measured && !plan.Offers(s.Size):
		return fault.Invalid("size", lang.F("%sの%sは、%sからお選びください。",
			display.Plan(plan), display.SizeLabel(plan.Unit), display.Sizes(plan)))
	}
	return nil
}
