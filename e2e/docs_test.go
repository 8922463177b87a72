package e2e

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

var (
	pathInRepository = regexp.MustCompile(`^(billing|cmd|e2e|internal|lang|scripts|static|store|views|web)/[\w./*-]+$`)
	testName         = regexp.MustCompile(`^(Test|Fuzz)[A-Z]\w+$`)
	// toBeWritten are the files that the docs tell the reader to make.
	toBeWritten = []string{
		"internal/operation/imports/NAME.go",
		"lang/catalogs/vi.po",
		"views/customer/credit.templ",
		"web/internal/customer/credit.go",
	}
)

// missingFrom lists the paths and tests that a text names in backticks, and that do not exist.
func missingFrom(t *testing.T, text string, names map[string]bool) (missing []string) {
	t.Helper()
	for _, match := range inBackticks.FindAllStringSubmatch(strings.ReplaceAll(text, "```", ""), -1) {
		name := match[1]
		if testName.MatchString(name) && !names[name] {
			missing = append(missing, name)
		}
		if !pathInRepository.MatchString(name) || slices.Contains(toBeWritten, name) {
			continue
		}
		found, err := filepath.Glob(filepath.Join("..", name))
		testapp.Must(t, err)
		if len(found) == 0 {
			missing = append(missing, name)
		}
	}
	return missing
}

func TestTheDocsNameOnlyFilesAndTestsThatExist(t *testing.T) {
	t.Parallel()
	names := declared(t)
	pages, err := filepath.Glob("../docs/*.md")
	testapp.Must(t, err)
	for _, page := range append(pages, "../README.md") {
		expect.List(t, page, missingFrom(t, string(testapp.Read(t, page)), names))
	}

	planted := missingFrom(t, "`web/web.go`, `web/nothing.go` and `TestOfNothing`", names)
	expect.List(t, "among made-up names", planted, "web/nothing.go", "TestOfNothing")
}
