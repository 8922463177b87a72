package documents

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/text/display"
)

func supplyFacts(s Supply) Section {
	section := words("供給の内容", sizeRule(s))
	section.Rows = []Row{
		Is("料金プラン", s.Plan.Name),
		Is(display.SizeLabel(s.Plan.Unit).JA, display.ServiceSize(s.Service, s.Plan.Unit).JA),
		Is("その算定", s.Working.JA),
		Is("適用の開始日", display.Date(s.StartOn).JA),
		Is("電圧・周波数", voltage(s)+"、50 Hz"),
	}
	if s.Plan.Class == billing.ExtraHigh || s.Plan.OffersAtAnotherVoltage(s.Service.Size) {
		section.add(
			"電圧は、原則として契約電力で決まります。お客さまに特別の事情があるときや、供給設備の都合でやむを得ないときは、上位または下位の電圧で供給することがあります。",
		)
	}
	section.add(lateStart)
	return section
}

const lateStart = "天候や用地の事情などで決めた日に供給を始められないときは、理由をお伝えし、あらためて開始日をご相談のうえ、新しい書面をお渡しします。"

func voltage(s Supply) string {
	switch {
	case s.Plan.Class == billing.Low && s.Plan.Unit == billing.KW:
		return "三相200 V"
	case s.Plan.Class == billing.Low:
		return "100 Vまたは200 V"
	case s.Main == nil:
		return display.Int(s.Plan.SupplyVolts(s.Service.Size)) + " V"
	case s.OtherVoltage:
		return fmt.Sprintf(
			"常時供給（%s V）とは異なる、協議で決めた電圧",
			display.Int(s.Main.SupplyVolts(s.Service.Size)),
		)
	}
	return display.Int(s.Main.SupplyVolts(s.Service.Size)) + " V（常時供給と同じ）"
}

func sizeRule(s Supply) string {
	label := display.SizeLabel(s.Plan.Unit).JA
	if s.Service.Measured {
		return fmt.Sprintf(
			"契約電力は、その月と前の%dか月のうち最も大きい最大需要電力です。%d kW以上になったときは、協議で決めます。",
			billing.EarlierPeriods,
			billing.MeasuredLimit,
		)
	}
	switch s.Plan.SizeMethod() {
	case billing.SizeChosen:
		return fmt.Sprintf("%sは、%sのうちから、お客さまが選びます。", label, display.Sizes(s.Plan).JA)
	case billing.SizeByBreaker:
		return label + "は、主開閉器の定格電流と電圧から算定するか、お使いの設備をもとに協議で決めます。"
	case billing.SizeByEquipment:
		return fmt.Sprintf(
			"契約電力は、%d kW未満では、負荷設備の総入力と受電設備の総容量のうち小さいほうです。それ以上では、協議で決めます。",
			billing.EquipmentLimit,
		)
	case billing.SizeByGenerators:
		return "契約電力は、発電設備の定格出力をもとに協議で決め、原則として最大の1台を下回らないものとします。予備の発電設備や、瞬時にしゃ断する負荷があれば、その分を差し引けます。"
	case billing.SizeAsMain:
		return "契約電力は、常時供給と同じです。特別の事情があるときは、協議で別の値にできます。"
	default:
		return "契約電力は、お使いの負荷設備と受電設備などをもとに、協議で決めます。"
	}
}

// conditionsOfUse is what only some plans ask.
func conditionsOfUse(s Supply) []Section {
	section := Section{Heading: "ご使用の条件"}
	hours := cmp.Or(s.OffHours, s.Plan.OffHours)
	if !hours.IsZero() {
		section.Rows = []Row{Is("使えない時間", "毎日 "+hours.String())}
		section.add("この時間は、原則として装置で電気を止めます。" + hoursShift(s.Plan))
	}
	if slices.Contains(s.Plan.Grounds(s.Main), billing.GroundLighting) {
		section.add(
			"動力のための契約です。変圧器や発電設備を介する場合も含め、付帯電灯以外の電灯はお使いになれません。",
		)
	}
	if s.Plan.HasOwnEquipment() {
		section.add("この契約の負荷設備を、ほかの契約で使うことはできません。")
	}
	switch s.Plan.Kind {
	case billing.KindSnow:
		usual := display.SnowPeriod(billing.Snow{}.First()).JA
		section.add(fmt.Sprintf(
			"最低使用期間は、10月から5月までのうち連続する3か月で、お客さまが選びます。お申出がなければ%sです。",
			usual,
		))
	case billing.KindStandby:
		section.add(inspections(s.Plan))
	case billing.KindReserve:
		section.add(
			fmt.Sprintf(
				"常時供給と異なる電圧で受けるときは、契約電力と使用量に%d%%を加えて料金を計算します。",
				billing.OtherVoltagePercent,
			),
			"常時供給の契約が終わると、この契約も同じ日に終わります。その前にお知らせします。",
		)
	default:
	}
	if len(section.Paragraphs) == 0 {
		return nil
	}
	return []Section{section}
}

func hoursShift(plan *billing.Plan) string {
	if hours, limited := plan.HoursShiftLimit(); limited {
		return fmt.Sprintf(
			"一般送配電事業者は、時間帯を標準（%s）から前後%d時間まで動かすことがあります。長さは変わりません。",
			plan.OffHours,
			hours,
		)
	}
	return "一般送配電事業者は、設備の状況により時間帯を動かすことがあります。長さは変わりません。"
}

func inspections(plan *billing.Plan) string {
	if plan.AgreedInspections {
		return "定期検査・補修の時期は、年度の初めに協議で決め、1か月前に確認します。7月、8月、12月、1月は、できるだけ避けてください。"
	}
	return "定期検査・補修の時期は、年度の初めにお届けください。変えるときは、1か月前までにお届けください。"
}
