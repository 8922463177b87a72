package backups_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"mypage/internal/app/settings"
	"mypage/internal/operation/backups"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store"
)

func namesIn(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	testapp.Must(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func fileWith(t *testing.T, content string) (path string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "file")
	testapp.Must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestDailyBackupsKeepTheNewestAndLeaveOtherFilesAlone(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	dir := t.TempDir()
	app.Settings.Backup = settings.Backup{Dir: dir, Keep: 2}
	testapp.Must(t, os.WriteFile(filepath.Join(dir, "by-hand.db"), nil, 0o600))

	for _, day := range []string{"2026-12-20", "2026-12-21", "2026-12-22"} {
		app.GoTo(day)
	}

	expect.List(t, "files", namesIn(t, dir), "by-hand.db", "mypage-2026-12-21.db", "mypage-2026-12-22.db")
}

func TestACopyIsForItsOwnerAloneAndAppearsWholeOrNotAtAll(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	copied := filepath.Join(dir, "copy")

	err := backups.CopyFile(t.TempDir(), copied)
	expect.Equal(t, "copying a folder fails", err != nil, true)
	expect.List(t, "files after that", namesIn(t, dir))

	testapp.Must(t, backups.CopyFile(fileWith(t, "secret"), copied))
	info, err := os.Stat(copied)
	testapp.Must(t, err)
	expect.Equal(t, "content", string(testapp.Read(t, copied)), "secret")
	expect.Equal(t, "others' rights", info.Mode().Perm()&0o077, 0)
}

// backedUp is a database with one home, and its backup.
type backedUp struct {
	*testapp.App
	point, file, key string
}

func backUp(t *testing.T) backedUp {
	t.Helper()
	app := testapp.New(t)
	b := backedUp{
		App:   app,
		point: app.AddSite(testapp.Site{}).SupplyPoint,
		file:  filepath.Join(t.TempDir(), "backup.db"),
		key:   app.Settings.Location.KeyFile(),
	}
	testapp.Must(t, app.Store.BackUp(t.Context(), b.file))
	return b
}

func (b backedUp) restore(to store.Location, file, key string) error {
	wanted := b.Settings
	wanted.Location = to
	return backups.Restore(b.T.Context(), wanted, b.Clock, file, key)
}

func TestARestoreFillsOnlyAnEmptyFolder(t *testing.T) {
	t.Parallel()
	b := backUp(t)
	to := store.Location{Dir: filepath.Join(t.TempDir(), "new")}

	testapp.Must(t, b.restore(to, b.file, b.key))

	expect.List(t, "files", namesIn(t, to.Dir), "mypage.db", "secret.key")
	expect.Contains(t, "a second restore", fmt.Sprint(b.restore(to, b.file, b.key)), "already has a database")
	expect.Equal(t, "the home's plan", testapp.Open(t, to).At(b.point).On(b.Today()).Plan, "lv-standard-b")
}

func TestABadBackupOrKeyLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	b := backUp(t)
	anotherKey := testapp.New(t).Settings.Location.KeyFile()
	for want, given := range map[string]struct{ file, key string }{
		"is not a backup":    {file: fileWith(t, "month,class\n"), key: b.key},
		"name it with --key": {file: b.file, key: b.key + ".lost"},
		"is not the key":     {file: b.file, key: anotherKey},
	} {
		to := store.Location{Dir: t.TempDir()}

		err := b.restore(to, given.file, given.key)

		expect.Contains(t, "the error", fmt.Sprint(err), want)
		expect.List(t, "files after "+want, namesIn(t, to.Dir))
	}
}
