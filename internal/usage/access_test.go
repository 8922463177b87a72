package usage_test

import (
	"io"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/usage"
)

func TestEvenAnExportOfNoSitesIsNotForAVisitor(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	export := func(op *usecase.Op) error {
		return usage.Export{Span: span("2026-12-01", "2026-12-01")}.WriteGreenButton(op, io.Discard)
	}

	expect.Refused(t, "exporting", app.Preview(testapp.AsVisitor(), export), fault.KindNotFound)
}
