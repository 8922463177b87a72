package imports_test

import (
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestTheHistoryHoldsAgreedUsageBesideFiles(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := homeSinceNovember(app)
	app.Import("prices", "month,class,adjustment,subsidy,surcharge\n2031-04,low,-2.73,0,3.98\n")
	testapp.MustCall(app, testapp.AsStaff(access.Billing, c), agreeing(c, agreement("2026-11-01", "2026-11-01", 4800)))
	listing := func(kind string) func(*usecase.Op) ([]imports.PastImport, error) {
		return func(op *usecase.Op) ([]imports.PastImport, error) { return imports.History(op, kind) }
	}

	all := testapp.MustCall(app, access.Operator(), listing(imports.EveryKind))
	ofPrices := testapp.MustCall(app, access.Operator(), listing("prices"))

	expect.Equal(t, "the newest", all[0].Kind.JA, "協定値")
	expect.Equal(t, "the newest of one kind", ofPrices[0].FileName, "prices.csv")
	expect.Contains(t, "its summary", ofPrices[0].Summary.JA, "追加 1行")
	app.ExpectOnlyRole("the history", access.Billing, c, testapp.ErrorOf(listing(imports.EveryKind)))
}
