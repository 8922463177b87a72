package store_test

import (
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store"
)

func openEmpty(t *testing.T) *store.Store {
	t.Helper()
	s, err := store.Open(t.Context(), store.Location{Dir: t.TempDir(), Database: testapp.Postgres(t)})
	testapp.Must(t, err)
	t.Cleanup(func() { testapp.Must(t, s.Close()) })
	return s
}

func TestACopyHoldsEveryRowAndGoesOnlyIntoAnEmptyDatabase(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.AddSite(testapp.Site{})
	c := app.AddSite(testapp.Site{})
	destination := openEmpty(t)
	rows := map[string]int64{}

	err := app.Store.CopyInto(t.Context(), destination, func(table string, n int64) { rows[table] = n })

	testapp.Must(t, err)
	expect.Equal(t, "contracts copied", rows["contracts"], 2)
	copied, err := destination.Reads().Contract(t.Context(), c.ID)
	testapp.Must(t, err)
	expect.Equal(t, "the copied contract", copied, c.Contract)

	err = app.Store.CopyInto(t.Context(), destination, func(string, int64) {})
	if err == nil {
		t.Fatal("a second copy went into the same database")
	}
	expect.Contains(t, "the refusal", err.Error(), "the destination already holds data")
}
