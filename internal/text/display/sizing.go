package display

import (
	"github.com/shopspring/decimal"

	"mypage/billing"
	"mypage/lang"
)

// Wiring names a low-voltage supply's phases and wires.
func Wiring(w billing.Wiring) lang.Text {
	switch w {
	case billing.SinglePhase100:
		return lang.T("単相2線式 100 V")
	case billing.ThreePhase200:
		return lang.T("三相3線式 200 V")
	default:
		return lang.T("単相3線式 100/200 V、または単相200 V")
	}
}

// BreakerWorking shows how a main breaker gives a size.
func BreakerWorking(b billing.Breaker, unit billing.Unit) lang.Text {
	phases := ""
	if b.Wiring == billing.ThreePhase200 {
		phases = " × " + Number(b.Wiring.Factor())
	}
	return lang.F("主開閉器 %d A × %d V%s ÷ 1,000 ＝ %s。四捨五入して%s。",
		b.Amperes, b.Wiring.Volts(), phases, Number(b.Exact()), Size(b.Size(), unit))
}

// Figures lists numbers.
func Figures(figures []decimal.Decimal) lang.Text {
	var words []lang.Text
	for _, figure := range figures {
		words = append(words, lang.Same(Number(figure)))
	}
	return lang.Join(lang.T("、"), words...)
}

// EquipmentWorking shows how load and receiving equipment give a size.
func EquipmentWorking(e billing.Equipment) lang.Text {
	w := e.Working()
	load := lang.F("負荷設備：電熱 %s kW。", Number(e.Heating))
	if len(e.Others) > 0 {
		load = lang.F("負荷設備：電熱 %s ＋ その他 %s（%s kWを、台数で%s、容量で%[2]sに圧縮）＝ %[5]s kW。",
			Number(e.Heating), Number(w.OthersCounted), Figures(e.Others), Number(w.OthersByRank), Number(w.Load))
	}
	receiving := lang.F("受電設備：電熱用 %s kVA。", Number(w.ReceivingHeating))
	if w.ReceivingOthers.IsPositive() {
		receiving = lang.F("受電設備：電熱用 %s ＋ その他用 %s（%s kVAを圧縮）＝ %s kW。",
			Number(w.ReceivingHeating), Number(w.ReceivingCounted), Number(w.ReceivingOthers), Number(w.Receiving))
	}
	return lang.Sentences(load, receiving, lang.F("小さいほうを四捨五入して%s。", Size(w.Size, billing.KW)))
}

// GeneratorsWorking shows the figure that a standby size is agreed from.
func GeneratorsWorking(g billing.Generators) lang.Text {
	return lang.F(
		"発電設備 %s kW（%s）− 予備の発電設備 %s − 瞬時にしゃ断する負荷 %s ＝ 基準の値 %s。最大の1台は%s。",
		Number(g.Total()),
		Figures(g.Units),
		Number(g.Spare),
		Number(g.Shed),
		Size(g.Size(), billing.KW),
		Size(g.Largest(), billing.KW),
	)
}

// SizeLabel names the contract size in this unit.
func SizeLabel(u billing.Unit) lang.Text {
	switch u {
	case billing.Amperes:
		return lang.T("契約電流")
	case billing.KVA:
		return lang.T("契約容量")
	default:
		return lang.T("契約電力")
	}
}

// ServiceSize writes a contract's size, agreed or measured.
func ServiceSize(s billing.Service, unit billing.Unit) lang.Text {
	switch {
	case s.Measured && s.Size == 0:
		return lang.T("実量制")
	case s.Measured:
		return lang.F("%s（実量制）", Size(s.Size, unit))
	}
	return Size(s.Size, unit)
}

// Sizes writes the sizes at which a plan is sold.
func Sizes(p *billing.Plan) lang.Text {
	if len(p.Sizes) > 0 {
		steps := make([]lang.Text, len(p.Sizes))
		for i, size := range p.Sizes {
			steps[i] = lang.Same(Int(size))
		}
		return lang.F("%s %s", lang.Join(lang.T("・"), steps...), p.Unit)
	}
	smallest := max(1, p.MinSize)
	if p.MaxSize == 0 {
		return lang.F("%s以上", Size(smallest, p.Unit))
	}
	return lang.F("%s〜%s", Int(smallest), Size(p.MaxSize, p.Unit))
}
