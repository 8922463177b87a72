package usecase_test

import (
	"os"
	"testing"

	"mypage/internal/app/secret"
	"mypage/internal/app/usecase"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

// reopen opens an app's data a second time, and returns why it could not, or "".
func reopen(app *testapp.App) string {
	again, err := usecase.Open(app.T.Context(), app.Settings, app.Clock, app.Log)
	if err != nil {
		return err.Error()
	}
	testapp.Must(app.T, again.Close())
	return ""
}

func TestADatabaseOpensOnlyWithTheKeyThatItStartedWith(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	path := app.Settings.Location.KeyFile()
	expect.Equal(t, "with its key", reopen(app), "")

	testapp.Must(t, os.Remove(path))
	expect.Equal(t, "with no key", reopen(app),
		path+" is missing: the database's bank details are encrypted with it. Put it back from where you keep it")

	testapp.Must(t, secret.Create(path))
	expect.Contains(t, "with another key", reopen(app), "is not the key that this database was encrypted with")
}
