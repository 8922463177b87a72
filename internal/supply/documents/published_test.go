package documents_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/documents"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

var lowTerms = documents.TermsOf(billing.LowTerms)

func publishing(e documents.Edition, summary string) func(*usecase.Op) error {
	e.Kind = cmp.Or(e.Kind, lowTerms)
	return func(op *usecase.Op) error { return changes.Publish(op, changes.Revision{Edition: e, Summary: summary}) }
}

func inForce(app *testapp.App, kind documents.Kind, on string) documents.Publication {
	app.T.Helper()
	found, err := documents.InForce(app.Op(), kind, date(on))
	testapp.Must(app.T, err)
	opened, err := documents.Open(app.Op(), kind, found.Digest)
	testapp.Must(app.T, err)
	return opened
}

func textOf(p documents.Publication) string {
	return testapp.TextOf(documents.Document{Sections: p.Sections})
}

func TestEveryPublishedTextStartsAsASample(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	kinds := documents.Kinds(billing.DefaultCatalog())
	expect.Equal(t, "kinds", len(kinds), 9)
	for _, kind := range kinds {
		p := inForce(app, kind, "2026-12-20")
		expect.Equal(t, string(kind), p.IsSample() && len(p.Sections) > 0, true)
	}
}

func TestEachVersionHoldsFromItsDayAndAChangeIsAnnounced(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	home, office := app.AddSite(testapp.Site{}), app.AddSite(testapp.Site{Plan: "hv-business"})
	first := documents.Edition{Version: "第1版", EffectiveOn: date("2025-04-01"), Text: "最初の条文"}
	app.ExpectOnlyRole("publishing", access.Billing, home, publishing(first, ""))
	app.Do(0, publishing(first, ""))
	second := documents.Edition{Version: "第2版", EffectiveOn: date("2027-02-01"), Text: "次の条文"}
	backdated := second
	backdated.EffectiveOn = date("2026-12-20")
	expect.Invalid(t, "the same name", app.Try(0, publishing(first, "改定")), "version")
	expect.Invalid(t, "with no summary", app.Try(0, publishing(second, "")), "summary")
	expect.Invalid(t, "with no time to tell anyone", app.Try(0, publishing(backdated, "改定")), "on")

	app.Do(0, publishing(second, "改定"))

	expect.Contains(t, "31 January", textOf(inForce(app, lowTerms, "2027-01-31")), "最初の条文")
	expect.Contains(t, "1 February", textOf(inForce(app, lowTerms, "2027-02-01")), "次の条文")
	app.GoTo("2026-12-21")
	expect.List(t, "told", []int{app.Notices(home, "A coming change"), app.Notices(office, "A coming change")}, 1, 0)
}

func TestATextIsTypedOrComesAsAFileInAnyUsualEncoding(t *testing.T) {
	t.Parallel()
	const text = "# 第1条　適用\r\n料金 | 別表のとおり\r\n髙圧は除きます。\r\n"
	shiftJIS, err := japanese.ShiftJIS.NewEncoder().String(text)
	testapp.Must(t, err)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	testapp.Must(t, err)
	app := testapp.New(t)
	for i, file := range []string{text, "\uFEFF" + text, shiftJIS, utf16} {
		edition := documents.Edition{
			Kind:        documents.Privacy,
			Version:     fmt.Sprint(i),
			EffectiveOn: app.Today(),
			File:        []byte(file),
		}
		app.Do(0, publishing(edition, ""))
		expect.Equal(t, fmt.Sprint("file ", i), textOf(inForce(app, documents.Privacy, "2026-12-20")),
			"第1条　適用\n料金: 別表のとおり\n髙圧は除きます。\n")
	}
	word := documents.Edition{
		Kind:        documents.Privacy,
		Version:     "Word",
		EffectiveOn: app.Today(),
		File:        []byte("PK\x03\x04\x14\x00\x06\x00"),
	}
	expect.Invalid(t, "a Word file", app.Try(0, publishing(word, "")), "file", "PDF")
}

func TestASampleThatADocumentCitesIsKeptWhenTheSampleChanges(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	rates := documents.RatesOf(billing.LowTerms)
	cited := inForce(app, rates, "2026-12-20")
	document := mattersOf(app, supply("lv-standard-b", 30))
	app.Do(0, func(op *usecase.Op) error { return documents.Keep(op, 0, 0, document) })

	app.Import("plans", strings.Replace(billing.DefaultCatalog().Source(), "35.77", "36.77", 1))

	kept, err := documents.Open(app.Op(), rates, cited.Digest)
	testapp.Must(t, err)
	expect.Contains(t, "the version cited", textOf(kept), "35.77")
	expect.Contains(t, "the one in force", textOf(inForce(app, rates, "2026-12-20")), "36.77")
}

func TestAnEditionThatCannotBeShownAsItWasMeantIsRefused(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const pdf = "%PDF-1.7"
	edition := documents.Edition{Kind: documents.Privacy, Version: "第1版", EffectiveOn: app.Today(), Text: "本文"}
	app.Do(0, publishing(edition, ""))
	expect.Equal(t, "audit entries", app.Audited(0, "publication.add"), 1)
	for name, c := range map[string]struct {
		edit    func(*documents.Edition)
		invalid string
	}{
		"no version": {edit: func(e *documents.Edition) { e.Version = "" }, invalid: "version"},
		"no day": {
			edit: func(e *documents.Edition) {
				e.Kind = documents.FuelMix
				e.EffectiveOn = 0
			},
			invalid: "on",
		},
		"yesterday":             {edit: func(e *documents.Edition) { e.EffectiveOn-- }, invalid: "on"},
		"only blank lines":      {edit: func(e *documents.Edition) { e.Text = " \n\n" }, invalid: "text"},
		"two texts":             {edit: func(e *documents.Edition) { e.File = []byte("別の本文") }, invalid: "file"},
		"a picture":             {edit: withOnlyFile("\x89PNG\r\n\x1a\n"), invalid: "file"},
		"a PDF alone":           {edit: withOnlyFile(pdf)},
		"a PDF of over 20 MB":   {edit: withOnlyFile(pdf + strings.Repeat(" ", 20<<20)), invalid: "file"},
		"a text of 1 MB":        {edit: withOnlyFile(strings.Repeat("a", 1<<20))},
		"a text of a byte more": {edit: withOnlyFile(strings.Repeat("a", 1<<20+1)), invalid: "file"},
	} {
		edition := documents.Edition{Kind: documents.Privacy, Version: "第2版", EffectiveOn: app.Today(), Text: "本文"}
		c.edit(&edition)
		expect.Verdict(t, name, app.Preview(access.Operator(), publishing(edition, "")), c.invalid)
	}
}

func withOnlyFile(content string) func(*documents.Edition) {
	return func(e *documents.Edition) { e.Text, e.File = "", []byte(content) }
}

func TestAPublishedTextKeepsTheOrderOfItsRowsAndParagraphs(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	text := "名称 | 見本電力\n前書き\n電話｜011-000-0000\n縦線で終わる文 |"

	edition := documents.Edition{Kind: documents.Privacy, Version: "第1版", EffectiveOn: app.Today(), Text: text}
	app.Do(0, publishing(edition, ""))

	shown := textOf(inForce(app, documents.Privacy, "2026-12-20"))
	lines := strings.FieldsFunc(shown, func(r rune) bool { return r == '\n' })
	expect.List(t, "lines", lines, "名称: 見本電力", "前書き", "電話: 011-000-0000", "縦線で終わる文 |")
}
