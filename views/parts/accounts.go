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
		return lang.T("ご契約者", "Account holder")
	case auth.AccessFull:
		return lang.T("閲覧とお手続き", "Read and change")
	}
	return lang.T("閲覧のみ", "Read only")
}

// Audit lists what was done, and by whom.
func Audit(entries []db.AuditEntry) *ui.Table {
	table := ui.NewTable(lang.T("操作の記録", "Activity"), ui.Col("内容", "What"), ui.Col("日時と操作した人", "When and who"))
	for _, e := range entries {
		table.Add(e.SummaryText, ui.Nodes{display.Moment(e.MadeAt.Time()), ui.Note(Actor(e.ActorKind, e.ActorName))})
	}
	return table
}
