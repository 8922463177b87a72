package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func problemsUnder(root string) string {
	p, err := openProject(root)
	if err != nil {
		return err.Error()
	}
	return strings.Join(findProblems(p.uses, p.catalogs), "\n")
}

func TestEveryPhraseHasItsEnglishAndEveryEntryIsUsed(t *testing.T) {
	if problems := problemsUnder("../../.."); problems != "" {
		t.Errorf("Run scripts/wording, and fill in lang/catalogs/en.po.\n%s", problems)
	}
}

// givenProject writes a project of one expression and one English entry.
func givenProject(t *testing.T, expression, japanese, english string) (root string) {
	root = t.TempDir()
	for name, content := range map[string]string{
		"page.go":                "package page\nvar _ = " + expression,
		catalogFolder + "/en.po": fmt.Sprintf("msgid %q\nmsgstr %q\n", japanese, english),
	} {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestEachKindOfMistakeIsFound(t *testing.T) {
	for _, c := range []struct{ expression, japanese, english, want string }{
		{expression: `lang.T("新")`, japanese: "新", english: "", want: "has no English"},
		{expression: `lang.T("menu|新")`, japanese: "新", english: "New", want: "has no English"},
		{expression: `1`, japanese: "古", english: "Old", want: `nothing uses "古"`},
		{expression: `lang.T(word)`, japanese: "古", english: "Old", want: "written out"},
		{expression: `lang.F("%d日")`, japanese: "%d日", english: "%d days", want: "takes 1 arguments, and is given 0"},
		{expression: `lang.F("%d日", 1)`, japanese: "%d日", english: "days", want: "does not take the arguments"},
		{expression: `lang.F("%d日", 1)`, japanese: "%d日", english: "%d days, 5%", want: "does not take the arguments"},
		{expression: `lang.F("%s%d", a, 1)`, japanese: "%s%d", english: "%d %s", want: "does not take the arguments"},
	} {
		got := problemsUnder(givenProject(t, c.expression, c.japanese, c.english))
		if !strings.Contains(got, c.want) {
			t.Errorf("%s with %q: got %q, want %q", c.expression, c.english, got, c.want)
		}
	}
}

func TestATranslationMayReorderItsArguments(t *testing.T) {
	root := givenProject(t, `lang.F("%sの" + "%d%%", a, 1)`, "%sの%d%%", "%[2]d%% of %[1]q")
	if problems := problemsUnder(root); problems != "" {
		t.Error(problems)
	}
}
