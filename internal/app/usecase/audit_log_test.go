package usecase_test

import (
	"fmt"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/lang"
)

func TestTheAuditLogComesFiftyToAPageForAdministratorsOnly(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	clerk := access.Actor{Kind: access.Staff, UserID: 7, Role: access.Support}
	for n := range 51 {
		testapp.Must(t, app.Act(clerk, func(op *usecase.Op) error {
			return op.Audit("test", c.CustomerID, lang.Same(fmt.Sprint("act ", n+1)))
		}))
	}
	reading := func(before int64) func(*usecase.Op) (usecase.AuditLogPage, error) {
		return func(op *usecase.Op) (usecase.AuditLogPage, error) {
			return usecase.ReadAuditLog(op, usecase.AuditFilter{StaffID: clerk.UserID, Before: before})
		}
	}

	newest := testapp.MustCall(app, access.Operator(), reading(0))
	older := testapp.MustCall(app, access.Operator(), reading(newest.Older))

	expect.Equal(t, "lines on the first page", len(newest.Lines), 50)
	expect.Equal(t, "its first line", newest.Lines[0].Summary.JA, "act 51")
	expect.Equal(t, "the second page's first line", older.Lines[0].Summary.JA, "act 1")
	expect.Equal(t, "a third page", older.Older, 0)
	app.ExpectOnlyRole("reading", access.Admin, c, testapp.ErrorOf(reading(0)))
}
