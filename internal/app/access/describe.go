package access

import (
	"mypage/lang"
)

// Describe names who did something, from what was recorded of them. Only staff are recorded by name.
func Describe(kind ActorKind, name string) lang.Text {
	switch kind {
	case Staff:
		return lang.F("担当 %s", name)
	case System:
		return lang.T("自動処理")
	default:
		return lang.T("request page|お客さま")
	}
}
