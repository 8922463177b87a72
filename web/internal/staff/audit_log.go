package staff

import (
	"mypage/internal/app/usecase"
	view "mypage/views/staff"
	"mypage/web/internal/page"
)

func auditLog(c *page.Context) error {
	filter := usecase.AuditFilter{
		CustomerID: page.Number(c.Query("customer")),
		StaffID:    page.Number(c.Query("staff")),
		Before:     page.Number(c.Query("before")),
	}
	shown, err := usecase.ReadAuditLog(c.Op, filter)
	if err != nil {
		return err
	}
	return c.Render(view.AuditLog(view.AuditLogData{AuditLogPage: shown, Filter: filter}))
}
