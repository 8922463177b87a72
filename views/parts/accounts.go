package parts

import (
	"mypage/internal/customer/auth"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
	"mypage/views/ui"
)

// Access names what a sign-in may do.
func Access(access string) lang.Text {
	switch access {
	case auth.AccessOwner:
		return lang.T("ご契約者")
	case auth.AccessFull:
		return lang.T("閲覧とお手続き")
	}
	return lang.T("閲覧のみ")
}

// Audit lists what was done, and by whom.
func Audit(entries []db.AuditEntry) *ui.Table {
	table := ui.NewTable(lang.T("操作の記録"), ui.Col(lang.T("audit log|内容")), ui.Col(lang.T("日時と操作した人")))
	for _, e := range entries {
		table.Add(e.SummaryText, ui.Nodes{display.Moment(e.MadeAt.Time()), ui.Note(Actor(e.ActorKind, e.ActorName))})
	}
	return table
}
