package display

import (
	"mypage/billing"
	"mypage/lang"
)

var groundNames = map[billing.Ground]lang.Text{
	billing.GroundArrears:     lang.T("料金などの未払い（予告のあと）"),
	billing.GroundSuspension:  lang.T("送配電事業者による供給停止の理由が、期日までに解消されない"),
	billing.GroundLighting:    lang.T("付帯電灯以外の電灯の使用（警告のあと）"),
	billing.GroundMisuse:      lang.T("用途・時間の違反（警告のあと）"),
	billing.GroundAttestation: lang.T("反社会的勢力に関する表明への違反"),
	billing.GroundBreach:      lang.T("そのほかの約款違反"),
	billing.GroundAbandoned:   lang.T("無断の転居"),
	billing.GroundNotRenewed:  lang.T("grounds|当社から更新しない"),
	billing.GroundIsland:      lang.T("離島等供給の開始"),
}

// Ground names a ground for ending a contract.
func Ground(g billing.Ground) lang.Text { return groundNames[g] }

var evasionNames = map[billing.Evasion]lang.Text{
	billing.EvasionTampering: lang.T("設備の改変などによる不正な使用"),
	billing.EvasionEquipment: lang.T("契約にない設備での使用"),
	billing.EvasionLighting:  lang.T("付帯電灯以外の電灯の使用"),
	billing.EvasionMisuse:    lang.T("契約と異なる用途や時間での使用"),
}

// Evasion names a way of evading charges.
func Evasion(e billing.Evasion) lang.Text { return evasionNames[e] }
