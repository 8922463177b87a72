package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mypage/internal/testapp/expect"
)

// givenVietnamese writes a project of the one phrase 新, with this as its vi.po.
func givenVietnamese(t *testing.T, catalog string) (root string) {
	t.Helper()
	root = givenProject(t, `lang.T("新")`, "新", "New")
	if err := os.WriteFile(filepath.Join(root, catalogFolder, "vi.po"), []byte(catalog), 0o644); err != nil {
		t.Fatal(err)
	}
	return root
}

func vietnameseIn(t *testing.T, root string) string {
	t.Helper()
	written, err := os.ReadFile(filepath.Join(root, catalogFolder, "vi.po"))
	if err != nil {
		t.Fatal(err)
	}
	return string(written)
}

func TestACatalogThatCannotBeReadIsRefusedByLineAndLeftAsItIs(t *testing.T) {
	const (
		phrase = "msgid \"新\"\n"
		entry  = phrase + "msgstr \"Mới\"\n"
	)
	for _, c := range []struct{ mistake, catalog, want string }{
		{mistake: "a bare quote", catalog: phrase + `msgstr "Rất "mới""`, want: `vi.po:2: put the words between`},
		{mistake: "no closing quote", catalog: phrase + `msgstr "Mới`, want: "vi.po:2: put the words between"},
		{mistake: "curly quotes", catalog: phrase + `msgstr “Mới”`, want: "vi.po:2: put the words between"},
		{mistake: "back quotes", catalog: phrase + "msgstr `Mới`", want: "vi.po:2: put the words between"},
		{mistake: "a broken second line", catalog: entry + `"quá`, want: "vi.po:3: put the words between"},
		{mistake: "a second line with no quotes", catalog: entry + "quá", want: `vi.po:3: "quá" is out of place`},
		{mistake: "a misspelt keyword", catalog: phrase + `msgtsr "Mới"`, want: `vi.po:2: "msgtsr" is out of place`},
		{mistake: "two translations", catalog: entry + `msgstr "Tân"`, want: `vi.po:3: "msgstr" is out of place`},
		{mistake: "words before any entry", catalog: `"Mới"`, want: "vi.po:1: these words belong to no entry"},
		{mistake: "no translation line", catalog: phrase, want: "vi.po:1: the last entry has no msgstr"},
		{mistake: "an entry twice", catalog: entry + entry, want: `vi.po:4: "新" has an entry already`},
		{mistake: "another encoding", catalog: phrase + "msgstr \"M\xf5i\"", want: "vi.po:2: save the file as UTF-8"},
	} {
		root := givenVietnamese(t, c.catalog)

		err := run(root, nil, io.Discard)

		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.mistake, err, c.want)
		}
		expect.Equal(t, c.mistake+": the file", vietnameseIn(t, root), c.catalog)
		expect.Contains(t, c.mistake+": the tests' verdict", problemsUnder(root), c.want)
	}
}

func TestACatalogIsReadAsEditorsSaveIt(t *testing.T) {
	saved := "\ufeffmsgid \"\"\nmsgstr \"\"\n\"X-Generator: an editor\\n\"\n\n" +
		"msgid \"\"\n\"新\"\nmsgstr \"\"\n\"Rất \"\n\"\\\"mới\\\"\"\n"
	root := givenVietnamese(t, strings.ReplaceAll(saved, "\n", "\r\n"))

	expect.Allowed(t, "the run", run(root, nil, io.Discard))

	expect.Contains(t, "the catalog", vietnameseIn(t, root), "msgid \"新\"\nmsgstr \"Rất \\\"mới\\\"\"\n")
}

func TestATranslatorsCommentsStayWithTheirEntry(t *testing.T) {
	root := givenVietnamese(t, `# ask about this
#: moved.go
#, fuzzy
msgid "新"
msgstr "Mới"
# to do: the rest`)

	expect.Allowed(t, "the first run", run(root, nil, io.Discard))
	first := vietnameseIn(t, root)
	expect.Allowed(t, "the second run", run(root, nil, io.Discard))

	const entry = "\n\n# ask about this\n#, fuzzy\n#. English: \"New\"\n#: page.go\nmsgid \"新\"\nmsgstr \"Mới\"\n"
	expect.Contains(t, "the catalog", first, entry, "# to do: the rest\n")
	expect.Equal(t, "after a second run", vietnameseIn(t, root), first)
}

func TestATranslationThatIsDroppedIsPrinted(t *testing.T) {
	root := givenVietnamese(t, "msgid \"古\"\nmsgstr \"Cũ\"\n\nmsgid \"空\"\nmsgstr \"\"\n")
	var printed strings.Builder

	expect.Allowed(t, "the run", run(root, nil, &printed))

	expect.Equal(t, "printed", printed.String(), "vi.po: dropped \"Cũ\", as nothing uses \"古\"\n")
}

func TestANewLanguageStartsWithEveryPhraseItsEnglishAndWhereItIsUsed(t *testing.T) {
	root := givenProject(t, `lang.T("「新」") + lang.T("「新」")`, "「新」", `"New"`)

	expect.Allowed(t, "the run", run(root, []string{"vi"}, io.Discard))

	const entry = "\n\n" + `#. English: "\"New\""` + "\n#: page.go\nmsgid \"「新」\"\nmsgstr \"\"\n"
	expect.Contains(t, "the catalog", vietnameseIn(t, root), entry)
}

func givenOwnName(t *testing.T) (root string) {
	t.Helper()
	root = givenProject(t, `lang.T("あ") + lang.T("the language's own name|日本語")`, "あ", "A")
	english := "msgid \"あ\"\nmsgstr \"A\"\nmsgctxt \"the language's own name\"\nmsgid \"日本語\"\nmsgstr \"English\"\n"
	if err := os.WriteFile(filepath.Join(root, catalogFolder, "en.po"), []byte(english), 0o644); err != nil {
		t.Fatal(err)
	}
	return root
}

func TestANewLanguagesOwnNameIsFilledInAndComesFirst(t *testing.T) {
	root := givenOwnName(t)

	expect.Allowed(t, "the run", run(root, []string{"vi"}, io.Discard))

	firstEntry := strings.Split(vietnameseIn(t, root), "\n\n")[1]
	expect.Contains(t, "the first entry", firstEntry, "what this language calls itself", `msgstr "Tiếng Việt"`)
}

// Without one, English would stand in, and the header would offer "English" twice.
func TestALanguageMustHaveItsOwnName(t *testing.T) {
	const ainu = "ain"

	err := run(givenOwnName(t), []string{ainu}, io.Discard)

	if err == nil || err.Error() != "ain.po: give the language's own name, in the first entry" {
		t.Errorf("got %v", err)
	}
}
