package usecase

import (
	"cmp"
	"fmt"
	"math"

	"mypage/internal/app/access"
)

// auditLogPageSize is the query's limit.
const auditLogPageSize = 50

// AuditFilter chooses a page of the audit log. Left empty, it is the newest page of all entries.
type AuditFilter struct {
	CustomerID int64
	StaffID    int64
	// Before is the Older of the page before.
	Before int64
}

// AuditLogPage is part of the audit log, newest first.
type AuditLogPage struct {
	Lines []AuditLine
	// Older leads on from a page that is full, and is otherwise 0.
	Older int64
}

// ReadAuditLog returns a page of the log with its personal details, for an administrator.
func ReadAuditLog(op *Op, filter AuditFilter) (AuditLogPage, error) {
	if err := op.Actor.Require(access.Admin); err != nil {
		return AuditLogPage{}, err
	}
	entries, err := op.Q.AuditBefore(op, cmp.Or(filter.Before, math.MaxInt64), filter.CustomerID, filter.StaffID)
	if err != nil {
		return AuditLogPage{}, fmt.Errorf("read the audit log: %w", err)
	}
	if err := op.ShowDetails(entries, filter.CustomerID); err != nil {
		return AuditLogPage{}, err
	}
	page := AuditLogPage{Lines: AuditLines(entries)}
	if len(entries) == auditLogPageSize {
		page.Older = entries[len(entries)-1].ID
	}
	return page, nil
}
