package consolejobs_test

import (
	"testing"

	"mypage/internal/format/table"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/operation/imports"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func previewPrices(app *testapp.App, runner *consolejobs.Runner, row string) int64 {
	app.T.Helper()
	kind, err := imports.KindNamed("prices")
	testapp.Must(app.T, err)
	file := table.Bytes("prices.csv", []byte("month,class,adjustment,subsidy,surcharge\n"+row))
	id, err := runner.PreviewImport(app.Op(), consolejobs.ImportRequest{Kind: kind, File: file})
	testapp.Must(app.T, err)
	return id
}

func TestAFileIsImportedOnlyWhenItsPreviewIsCommitted(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	runner := runnerOf(app)
	const row = "2031-04,low,-2.73,0,3.98\n"
	previewID := previewPrices(app, runner, row)
	preview := whenOver(app, consolejobs.LoadImport, previewID)

	importID, err := runner.CommitImport(app.Op(), previewID)
	testapp.Must(t, err)

	imported := whenOver(app, consolejobs.LoadImport, importID)
	expect.Equal(t, "the first is a preview", preview.IsPreview, true)
	expect.Equal(t, "the second is a preview", imported.IsPreview, false)
	expect.Contains(t, "the import", imported.Summary.JA, "追加 1行")
	again := whenOver(app, consolejobs.LoadImport, previewPrices(app, runner, row))
	expect.Equal(t, "the same file is then a repeat", again.IsRepeat, true)
}

func TestAFilesFaultsAreAJobsResultAndNotItsFailure(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)

	preview := whenOver(app, consolejobs.LoadImport, previewPrices(app, runnerOf(app), "someday,low,-2.73,0,3.98\n"))

	expect.Equal(t, "unfinished", preview.Unfinished(), false)
	expect.Equal(t, "the line at fault", preview.Faults.List[0].Line, 2)
}
