package usecase

import (
	"time"

	"mypage/internal/app/access"
	"mypage/lang"
	"mypage/store/db"
)

// AuditLine is an audit entry as a page shows it.
type AuditLine struct {
	ID         int64
	At         time.Time
	By         lang.Text
	CustomerID int64
	Summary    lang.Text
}

// AuditLines describes entries.
func AuditLines(entries []db.AuditEntry) []AuditLine {
	lines := make([]AuditLine, len(entries))
	for i, entry := range entries {
		lines[i] = AuditLine{
			ID:         entry.ID,
			At:         entry.MadeAt.Time(),
			By:         access.Describe(access.ActorKind(entry.ActorKind), entry.ActorName),
			CustomerID: entry.CustomerID,
			Summary:    entry.SummaryText,
		}
	}
	return lines
}
