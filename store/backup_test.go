package store_test

import (
	"os"
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store"
)

func TestABackupOfEitherEngineIsOneSoundSQLiteFile(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	c := app.AddSite(testapp.Site{})
	where := store.Location{Dir: t.TempDir()}

	testapp.Must(t, app.Store.BackUp(t.Context(), where.DatabaseFile()))

	files, err := os.ReadDir(where.Dir)
	testapp.Must(t, err)
	expect.Equal(t, "files written", len(files), 1)
	backup, err := store.Open(t.Context(), where)
	testapp.Must(t, err)
	t.Cleanup(func() { testapp.Must(t, backup.Close()) })
	expect.Allowed(t, "verifying it", backup.Verify(t.Context()))
	kept, err := backup.Reads().Contract(t.Context(), c.ID)
	testapp.Must(t, err)
	expect.Equal(t, "the contract", kept, c.Contract)
}
