package display

import (
	"mypage/billing"
	"mypage/lang"
)

var groundNames = map[billing.Ground]lang.Text{
	billing.GroundArrears:     lang.T("料金などの未払い（予告のあと）", "Arrears, after notice"),
	billing.GroundSuspension:  lang.T("送配電事業者による供給停止の理由が、期日までに解消されない", "The grid suspended supply, and the cause was not removed in time"),
	billing.GroundLighting:    lang.T("付帯電灯以外の電灯の使用（警告のあと）", "Lighting other than ancillary lighting, after a warning"),
	billing.GroundMisuse:      lang.T("用途・時間の違反（警告のあと）", "Wrong purpose or hours, after a warning"),
	billing.GroundAttestation: lang.T("反社会的勢力に関する表明への違反", "A false attestation on anti-social forces"),
	billing.GroundBreach:      lang.T("そのほかの約款違反", "Another breach of the terms"),
	billing.GroundAbandoned:   lang.T("無断の転居", "Left without notice"),
	billing.GroundNotRenewed:  lang.T("当社から更新しない", "We do not renew"),
	billing.GroundIsland:      lang.T("離島等供給の開始", "Remote-island supply begins"),
}

// Ground names a ground for ending a contract.
func Ground(g billing.Ground) lang.Text { return groundNames[g] }

var evasionNames = map[billing.Evasion]lang.Text{
	billing.EvasionTampering: lang.T("設備の改変などによる不正な使用", "Tampering with equipment"),
	billing.EvasionEquipment: lang.T("契約にない設備での使用", "Use by equipment that the contract does not list"),
	billing.EvasionLighting:  lang.T("付帯電灯以外の電灯の使用", "Lighting other than ancillary lighting"),
	billing.EvasionMisuse:    lang.T("契約と異なる用途や時間での使用", "Use for another purpose, or at other hours"),
}

// Evasion names a way of evading charges.
func Evasion(e billing.Evasion) lang.Text { return evasionNames[e] }
