package privacy_test

import (
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/operation/privacy"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func TestAReadOnlyMemberCannotRecordAnExport(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})

	expect.Refused(t, "a member", app.Preview(testapp.AsReader(c), privacy.RecordExport), fault.KindForbidden)
	expect.Allowed(t, "the holder", app.Preview(testapp.AsHolder(c), privacy.RecordExport))
}
