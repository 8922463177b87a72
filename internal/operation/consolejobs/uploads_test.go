package consolejobs_test

import (
	"io"
	"strings"
	"testing"

	"mypage/internal/app/fault"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func (c console) keep(content string) consolejobs.Upload {
	c.T.Helper()
	upload, err := consolejobs.Keep(c.staff(), "a.csv", strings.NewReader(content), int64(len(content)))
	testapp.Must(c.T, err)
	return upload
}

func (c console) readBack(upload consolejobs.Upload) (string, error) {
	content, err := io.ReadAll(upload.Source(c.T.Context(), c.App.App).Stream())
	return string(content), err
}

func TestAnUploadOfSeveralPartsIsSealedAndReadsBackWhole(t *testing.T) {
	c := openConsole(t)
	content := strings.Repeat("zzaccount,", 110_000) // a part is 1 MiB, which ends inside a value

	got, err := c.readBack(c.keep(content))

	testapp.Must(t, err)
	expect.Equal(t, "it is the same", got == content, true)
	expect.List(t, "columns that show it", c.ColumnsHolding("zzaccount"))
}

func TestAnUploadIsKeptForADay(t *testing.T) {
	c := openConsole(t)
	upload := c.keep("a")

	c.GoTo("2026-12-21")
	_, err := c.readBack(upload)
	expect.Allowed(t, "after 24 hours", err)

	c.GoTo("2026-12-22")
	_, err = c.readBack(upload)
	expect.Refused(t, "after 48", err, fault.KindConflict)
}
