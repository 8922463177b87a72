package shared

import (
	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/views/ui"
	form "mypage/web/internal/oldform"
)

// SizeFields asks for a plan's size, and for whatever its terms work that out from. The size itself comes first.
func SizeFields(plan *billing.Plan, asked *contracts.SizeAsked) []*form.Field {
	size, basis := sizeField(plan, &asked.Size), &asked.Basis
	var workings []*form.Field
	switch plan.SizeMethod() {
	case billing.SizeByBreaker:
		workings = breakerFields(plan, &basis.Breaker)
	case billing.SizeByEquipment:
		workings = equipmentFields(&basis.Equipment)
	case billing.SizeByGenerators:
		workings = generatorFields(&basis.Generators)
	case billing.SizeAsMain:
		size.Optional()
	default:
	}
	if len(workings) > 0 {
		size.Optional()
	}
	voltage := form.Text("voltage_reason", lang.T("原則と異なる電圧を希望する事情"), &basis.VoltageReason, 300).Optional().
		Hint(lang.T("契約電力が、このプランの範囲にないときだけ。")).When(plan.Class == billing.ExtraHigh)
	return append(append([]*form.Field{size}, workings...), voltage)
}

// SizeIntro says how SizeFields are filled in, where there is more than one way.
func SizeIntro(plan *billing.Plan) ui.Node {
	switch plan.SizeMethod() {
	case billing.SizeByBreaker:
		return ui.P(lang.T("大きさか、主開閉器（分電盤のいちばん大きいブレーカー）のどちらかを入力してください。主開閉器からは、当社が計算します。"))
	case billing.SizeByEquipment:
		return ui.P(lang.F("%d kW未満は、設備から計算します。大きさは空欄でかまいません。", billing.EquipmentLimit))
	case billing.SizeByGenerators:
		return ui.P(lang.T("発電設備をもとに、協議で決めます。大きさが空欄なら、発電設備から計算します。"))
	case billing.SizeAsMain:
		return ui.P(lang.T("新しくお申込みのときは、空欄なら常時供給と同じ契約電力です。"))
	default:
		return nil
	}
}

func sizeField(plan *billing.Plan, size *int64) *form.Field {
	if len(plan.Sizes) > 0 {
		return form.One("size", display.SizeLabel(plan.Unit), size, form.Each(plan.Sizes, func(n int64) lang.Text { return display.Size(n, plan.Unit) })...)
	}
	return form.Int("size", display.SizeLabel(plan.Unit), size, 1, 1_000_000).In(lang.Same(string(plan.Unit))).Hint(display.Sizes(plan))
}

// MeasuredField offers a measured size, on a plan that has one.
func MeasuredField(plan *billing.Plan, asked *contracts.SizeAsked) *form.Field {
	return form.Tick("measured", lang.T("実量制にする（最大需要電力で決める）"), &asked.Measured).Optional().When(plan.Measurable)
}

// OtherVoltageField says that a reserve comes at another voltage than its main contract.
func OtherVoltageField(to *bool) *form.Field {
	return form.Tick("other_voltage", lang.T("常時供給と異なる電圧で受ける"), to).Optional().
		Hint(lang.F("契約電力と使用量に%d%%を加えて計算します。", billing.OtherVoltagePercent))
}

func breakerFields(plan *billing.Plan, b *billing.Breaker) []*form.Field {
	wirings := []billing.Wiring{billing.SinglePhase200, billing.SinglePhase100}
	if plan.Unit == billing.KW {
		wirings = []billing.Wiring{billing.ThreePhase200, billing.SinglePhase200}
	}
	return []*form.Field{
		form.Int("breaker", lang.T("主開閉器の定格電流"), &b.Amperes, 1, 1000).In(lang.Same("A")).Optional(),
		form.One("wiring", lang.T("主開閉器の配線方式"), &b.Wiring, form.Each(wirings, display.Wiring)...).Optional(),
	}
}

func equipmentFields(e *billing.Equipment) []*form.Field {
	kW, kVA := lang.Same("kW"), lang.Same("kVA")
	return []*form.Field{
		form.Decimal("heating", lang.T("電熱の負荷設備の入力（合計）"), &e.Heating).In(kW).Optional(),
		form.Figures("other_loads", lang.T("電熱以外の負荷設備の入力"), &e.Others).In(kW).Optional(),
		form.Decimal("for_heating", lang.T("電熱専用の受電設備"), &e.ForHeating).In(kVA).Optional(),
		form.Decimal("for_others", lang.T("電熱以外に専用の受電設備"), &e.ForOthers).In(kVA).Optional(),
		form.Decimal("shared", lang.T("両方に共用の受電設備"), &e.Shared).In(kVA).Optional(),
		form.Decimal("heating_on_shared", lang.T("共用の受電設備につながる電熱"), &e.HeatingOnShared).In(kW).Optional(),
	}
}

func generatorFields(g *billing.Generators) []*form.Field {
	kW := lang.Same("kW")
	return []*form.Field{
		form.Figures("generators", lang.T("発電設備の定格出力"), &g.Units).In(kW).Optional(),
		form.Decimal("spare", lang.T("そのうち予備の発電設備"), &g.Spare).In(kW).Optional(),
		form.Decimal("shed", lang.T("停止時に瞬時にしゃ断する負荷"), &g.Shed).In(kW).Optional(),
	}
}
