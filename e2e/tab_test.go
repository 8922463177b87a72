package e2e

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"mypage/e2e/portal"
	"mypage/internal/testapp"
	"mypage/internal/testapp/visit"
)

const (
	phoneWidth   = 375
	desktopWidth = 1280
	screenHeight = 740
)

// tab is one person at a phone-sized browser, reading English. Its verbs are those of package visit.
type tab struct {
	t    testing.TB
	base string
	page playwright.Page
}

type scripts bool

const (
	withScripts    scripts = true
	withoutScripts scripts = false
)

func newTab(p *portal.Portal, run scripts) *tab {
	p.T.Helper()
	session, err := chromium.NewContext(playwright.BrowserNewContextOptions{
		JavaScriptEnabled: new(bool(run)),
		Viewport:          &playwright.Size{Width: phoneWidth, Height: screenHeight},
	})
	testapp.Must(p.T, err)
	p.T.Cleanup(func() { testapp.Must(p.T, session.Close()) })
	session.SetDefaultTimeout(60_000)
	english := playwright.OptionalCookie{Name: "mypage_language", Value: "en", URL: &p.URL}
	testapp.Must(p.T, session.AddCookies([]playwright.OptionalCookie{english}))
	page, err := session.NewPage()
	testapp.Must(p.T, err)
	return &tab{t: p.T, base: p.URL, page: page}
}

func (b *tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatalf("%s: %.600v\n%.2000s", b.page.URL(), err, b.text())
	}
}

func (b *tab) text() string {
	text, _ := b.page.Locator("body").InnerText() // an empty page fails the check that asked
	return text
}

func (b *tab) signIn(persona string) *tab {
	b.t.Helper()
	return b.visit(visit.Door(persona)).
		fill("email", persona+"@example.com", "password", testapp.Password).
		press("Sign in")
}

func (b *tab) visit(path string) *tab {
	b.t.Helper()
	_, err := b.page.Goto(b.base + path)
	b.must(err)
	return b.keep()
}

// keep hands the page to the audit, which so sees those that only a browser can reach.
func (b *tab) keep() *tab {
	b.t.Helper()
	title, err := b.page.Title()
	b.must(err)
	html, err := b.page.Content()
	b.must(err)
	b.must(visit.Keep(visit.Snapshot{Path: strings.TrimPrefix(b.page.URL(), b.base), Title: title, HTML: html}))
	return b
}

// click clicks the last link, button or summary that starts with a label.
func (b *tab) click(label string) error {
	all := b.page.Locator("main a, main button, main summary, header a, header button")
	matching := all.Filter(playwright.LocatorFilterOptions{
		HasText: regexp.MustCompile(`^\s*` + regexp.QuoteMeta(label)),
		Visible: new(true),
	})
	// Force skips waiting for the control to stop moving: nothing on these pages does.
	return matching.Last().Click(playwright.LocatorClickOptions{Force: new(true)})
}

// press clicks each label in turn, and waits for the page that it leads to.
func (b *tab) press(labels ...string) *tab {
	b.t.Helper()
	for _, label := range labels {
		_, err := b.page.ExpectEvent("load", func() error { return b.click(label) })
		b.must(err)
		b.keep()
	}
	return b
}

func (b *tab) field(name string) playwright.Locator {
	return b.page.Locator(fmt.Sprintf("main [name=%q]", name))
}

// fill takes pairs of a text field's name and its value.
func (b *tab) fill(pairs ...string) *tab {
	b.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		b.must(b.field(pair[0]).Fill(pair[1]))
	}
	return b
}

// choose ticks a radio button or a box.
func (b *tab) choose(name, value string) *tab {
	b.t.Helper()
	b.must(b.page.Locator(fmt.Sprintf("main [name=%q][value=%q]", name, value)).Check())
	return b
}

func (b *tab) see(phrases ...string) *tab {
	b.t.Helper()
	text := b.text()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			b.t.Fatalf("%s does not say %q:\n%.3000s", b.page.URL(), phrase, text)
		}
	}
	return b
}

// has waits for an element that matches a selector.
func (b *tab) has(selector string) *tab {
	b.t.Helper()
	b.must(b.page.Locator(selector).WaitFor())
	return b
}

func (b *tab) attach(name, content string) *tab {
	b.t.Helper()
	file := playwright.InputFile{Name: name, MimeType: "application/octet-stream", Buffer: []byte(content)}
	b.must(b.page.Locator("[type=file]").SetInputFiles(file))
	return b
}
