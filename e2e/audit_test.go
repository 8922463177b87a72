package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"mypage/e2e/portal"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
)

// fewestKinds is a little under what the journeys reach, so that an audit of next to nothing cannot pass.
const fewestKinds = 240

func TestEveryKindOfPageIsAccessibleAndFitsAPhone(t *testing.T) {
	t.Parallel()
	pages := pagesOfTheJourneys(t)
	if len(pages) < fewestKinds {
		t.Errorf("the journeys reached only %d kinds of page", len(pages))
	}
	b := newAuditTab(t)
	for _, page := range pages {
		t.Log(page.Kind())
		if faults := b.audit(page.HTML); faults != "" {
			t.Errorf("%s:\n%s", page.Path, faults)
		}
		if dir := os.Getenv("MYPAGE_TEST_SCREENSHOTS"); dir != "" {
			b.photograph(dir, page.Kind())
		}
	}
}

func TestTheAuditFindsFaultsPlantedInAPage(t *testing.T) {
	b := newAuditTab(t)
	sound, err := b.page.Content()
	b.must(err)
	for want, planted := range map[string]string{
		"label":                 `<input name="unlabelled">`,
		"color-contrast":        `<p class="muted"><font color="#eeeeee">Too faint to read</font></p>`,
		"wider than the screen": `<p class="nowrap">` + strings.Repeat("wide ", 100) + `</p>`,
		"a broken image":        `<img src="/static/nothing.png" alt="nothing">`,
	} {
		faults := b.audit(strings.Replace(sound, "</main>", planted+"</main>", 1))
		if !strings.Contains(faults, want) {
			t.Errorf("%s gave %q, want %q", planted, faults, want)
		}
	}
	if faults := b.audit(sound); faults != "" {
		t.Errorf("a sound page after those gave %q", faults)
	}
}

// pagesOfTheJourneys runs the HTTP journeys, which keep one page of each kind beside those of the browser tests.
func pagesOfTheJourneys(t *testing.T) []visit.Snapshot {
	t.Helper()
	// Reading the folder tells go test that a cached result depends on it.
	_, err := os.ReadDir("journeys")
	testapp.Must(t, err)
	output, err := exec.CommandContext(t.Context(), "go", "test", "-count=1", "-vet=off", "./journeys").CombinedOutput()
	if err != nil {
		t.Errorf("the journeys failed, so some pages go unseen: %v\n%s", err, output)
	}
	pages, err := visit.Kept()
	testapp.Must(t, err)
	return pages
}

func newAuditTab(t *testing.T) *tab {
	t.Helper()
	b := newTab(portal.Demo(t), withScripts).visit("/login")
	for _, script := range []string{"node_modules/axe-core/axe.min.js", "testdata/audit.js"} {
		_, err := b.page.Evaluate(string(testapp.Read(t, script)))
		b.must(err)
	}
	return b
}

// audit shows a page in the tab, and returns its faults.
func (b *tab) audit(html string) string {
	b.t.Helper()
	faults, err := b.page.Evaluate("html => showPage(html).then(auditPage)", html)
	b.must(err)
	return fmt.Sprint(faults)
}

var notForAFileName = regexp.MustCompile(`\W+`)

// photograph saves the tab's page at both widths, and leaves it at the phone's.
func (b *tab) photograph(dir, kind string) {
	b.t.Helper()
	for _, width := range []int{desktopWidth, phoneWidth} {
		b.must(b.page.SetViewportSize(width, screenHeight))
		path := filepath.Join(dir, fmt.Sprint(width, notForAFileName.ReplaceAllString(kind, "-"), ".png"))
		_, err := b.page.Screenshot(playwright.PageScreenshotOptions{Path: &path, FullPage: new(true)})
		b.must(err)
	}
}
