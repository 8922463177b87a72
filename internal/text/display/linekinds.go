package display

import (
	"mypage/billing"
	"mypage/lang"
)

type lineWords struct{ title, why lang.Text }

var lineKinds = map[billing.LineKind]lineWords{
	billing.LineBasic: {
		title: lang.T("基本料金"),
		why:   lang.T("ご契約の大きさで決まる、毎月の料金です。"),
	},
	billing.LineEnergy: {
		title: lang.T("電力量料金"),
		why:   lang.T("お使いになった電気の量にかかる料金です。"),
	},
	billing.LineAdjustment: {
		title: lang.T("燃料費等調整額"),
		why:   lang.T("燃料などの価格の動きを、毎月の料金に反映します。基準より安い月はマイナスになります。"),
	},
	billing.LineSubsidy: {
		title: lang.T("国の電気料金支援"),
		why:   lang.T("国の支援による値引きです。お手続きは要りません。"),
	},
	billing.LinePlanDiscount: {
		title: lang.T("プラン割引"),
		why:   lang.T("ご契約のプランに付いている、毎月の割引です。"),
	},
	billing.LineDetectorDiscount: {
		title: lang.T("検知制御装置付機器の割引"),
		why:   lang.T("検知制御装置の付いた融雪機器について、基本料金と電力量料金の合計から割り引きます。"),
	},
	billing.LineNoUse: {
		title: lang.T("災害特別措置：不使用日の割引"),
		why:   lang.T("被災後、続けて電気をまったく使わなかった日について、基本料金を割り引きます。"),
	},
	billing.LineUnusable: {
		title: lang.T("災害特別措置：使用不能設備の免除"),
		why:   lang.T("災害で使えなくなった設備の分の基本料金は、いただきません。"),
	},
	billing.LineRounding: {
		title: lang.T("端数の切り捨て"),
		why:   lang.T("ここまでの合計から、1円未満を切り捨てます。"),
	},
	billing.LineFloor: {
		title: lang.T("0円への調整"),
		why:   lang.T("割引などが料金を上回ったため、ここまでの合計を0円にします。"),
	},
	billing.LineSurcharge: {
		title: lang.T("bill lines|再エネ賦課金"),
		why:   lang.T("再生可能エネルギーの普及のため、国が決めた単価で、電気を使うすべての方にご負担いただきます。"),
	},
	billing.LineSurchargeRelief: {
		title: lang.T("再エネ賦課金の減免"),
		why:   lang.T("国の認定を受けた事業所のため、賦課金の一部を減免します。"),
	},
	billing.LineExcess: {
		title: lang.T("契約超過金"),
		why:   lang.T("最大需要電力が契約電力を超えた分に、基本料金の1.5倍の単価でかかります。"),
	},
	billing.LinePaperFee: {
		title: lang.T("紙の請求書の発行手数料"),
		why:   lang.T("請求書を郵送する費用です。マイページでの確認だけにすると、かかりません。"),
	},
	billing.LineSlipFee: {
		title: lang.T("払込票の発行手数料"),
		why:   lang.T("払込票を発行する費用です。口座振替やクレジットカードでは、かかりません。"),
	},
	billing.LineConstruction: {
		title: lang.T("工事費負担金等相当額"),
		why:   lang.T("送配電事業者から請求された工事費と同じ額です。"),
	},
	billing.LineSettlement: {
		title: lang.T("1年未満の減少・廃止の精算"),
		why:   lang.T("1年に満たずに契約電力を減らした、または廃止した分を、臨時電力の料金で計算し直した差額です。"),
	},
	billing.LineWaiver: {
		title: lang.T("災害特別措置：工事費・精算の免除"),
		why:   lang.T("被災されたため、すぐ上の行の金額はいただきません。"),
	},
	billing.LineInterest: {
		title: lang.T("延滞利息"),
		why:   lang.T("支払期日の翌日からお支払いの日までの利息です。消費税の対象外です。"),
	},
	billing.LineDamage: {
		title: lang.T("設備の賠償金"),
		why:   lang.T("損傷した設備の修理や取り替えの費用です。消費税の対象外です。"),
	},
	billing.LinePenalty: {
		title: lang.T("違約金"),
		why:   lang.T("お支払いを免れた額の3倍です。消費税の対象外です。"),
	},
}

// LineKind names a kind of line.
func LineKind(k billing.LineKind) lang.Text { return lineKinds[k].title }
