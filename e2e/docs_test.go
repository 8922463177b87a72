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
	exportedName     = regexp.MustCompile(`^([a-z]+)\.[A-Z]\w*$`)
	quotedTest       = regexp.MustCompile("(?s)```go\n(func (Test\\w+).*?)```")
	// toBeWritten are the files that the docs tell the reader to make.
	toBeWritten = []string{
		"internal/operation/imports/NAME.go",
		"lang/catalogs/vi.po",
		"views/customer/credit.templ",
		"web/internal/customer/credit.go",
	}
)

// missingFrom lists what a text names in backticks or quotes as a test, and the module lacks.
func missingFrom(t *testing.T, text string, code source) (missing []string) {
	t.Helper()
	for _, match := range inBackticks.FindAllStringSubmatch(strings.ReplaceAll(text, "```", ""), -1) {
		if lacks(t, code, match[1]) {
			missing = append(missing, match[1])
		}
	}
	for _, match := range quotedTest.FindAllStringSubmatch(text, -1) {
		if !strings.Contains(code.tests, match[1]) {
			missing = append(missing, match[2])
		}
	}
	return missing
}

// lacks is false for words that are no test, path or exported name of ours.
func lacks(t *testing.T, code source, name string) bool {
	t.Helper()
	if testName.MatchString(name) {
		return !code.names[name]
	}
	if match := exportedName.FindStringSubmatch(name); match != nil {
		return code.packages[match[1]] && !code.names[name]
	}
	if !pathInRepository.MatchString(name) || slices.Contains(toBeWritten, name) {
		return false
	}
	found, err := filepath.Glob(filepath.Join("..", name))
	testapp.Must(t, err)
	return len(found) == 0
}

func TestTheDocsNameOnlyWhatExists(t *testing.T) {
	t.Parallel()
	code := readSource(t)
	pages, err := filepath.Glob("../docs/*.md")
	testapp.Must(t, err)
	for _, page := range append(pages, "../README.md") {
		expect.List(t, page, missingFrom(t, string(testapp.Read(t, page)), code))
	}

	madeUp := "`web/web.go`, `web/nothing.go`, `billing.Plan`, `billing.Nothing`, `time.Now` and `TestOfNothing`\n" +
		"```go\nfunc TestOfNoOne(t *testing.T) {}\n```"
	expect.List(t, "among made-up names", missingFrom(t, madeUp, code),
		"web/nothing.go", "billing.Nothing", "TestOfNothing", "TestOfNoOne")
}
