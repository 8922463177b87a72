package e2e

import (
	"cmp"
	"errors"
	"fmt"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"mypage/internal/cardstandin"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/demo"
	"mypage/internal/invoicing"
	"mypage/internal/jobs"
	"mypage/internal/settings"
	"mypage/internal/testapp"
	"mypage/web"
)

var (
	chromium  playwright.Browser
	axeSource string
	// audited holds the kinds of page that axe has seen, as each takes a while.
	audited sync.Map
)

func TestMain(m *testing.M) {
	stop, err := launch()
	if err != nil {
		fmt.Fprintln(os.Stderr, "The browser did not start; scripts/test installs what it needs.", err)
		os.Exit(1)
	}
	code := m.Run()
	stop()
	os.Exit(code)
}

func launch() (stop func(), err error) {
	node, nodeErr := exec.LookPath("node")
	cli, cliErr := filepath.Abs("node_modules/playwright-core/cli.js")
	axe, err := os.ReadFile("node_modules/axe-core/axe.min.js")
	if err := errors.Join(nodeErr, cliErr, err, os.Setenv("PLAYWRIGHT_NODEJS_PATH", node), os.Setenv("PLAYWRIGHT_CLI_PATH", cli)); err != nil {
		return nil, err
	}
	driver, err := playwright.Run()
	if err != nil {
		return nil, err
	}
	debian, _ := exec.LookPath("chromium") // either will do
	other, _ := exec.LookPath("chromium-browser")
	axeSource = string(axe)
	chromium, err = driver.Chromium.Launch(playwright.BrowserTypeLaunchOptions{ExecutablePath: new(cmp.Or(os.Getenv("MYPAGE_TEST_CHROMIUM"), debian, other)),
		Args: strings.Fields("--disable-background-networking --disable-component-update --disable-sync --disable-quic --no-first-run " +
			// A new process for each page would take most of the time.
			"--disable-gpu --disable-site-isolation-trials --disable-features=RenderDocument,ProactivelySwapBrowsingInstance,SpareRendererForSitePerProcess")})
	return func() { _, _ = chromium.Close(), driver.Stop() }, err
}

// portal is a served copy of the demo.
type portal struct {
	*testapp.App
	url string
}

func open(t *testing.T) *portal {
	t.Helper()
	t.Parallel()
	app := testapp.Demo(t)
	runner, cards := jobs.NewRunner(app.App), httptest.NewServer(cardstandin.New(app.Clock))
	server := httptest.NewServer(web.New(app.App, web.Options{Personas: demo.Personas(), Jobs: runner}))
	t.Cleanup(func() {
		server.Close()
		cards.Close()
		runner.Close()
		app.Check()
	})
	// Passkeys need a host name.
	app.Settings.Server.URL = strings.Replace(server.URL, "127.0.0.1", "localhost", 1)
	app.Settings.Card = settings.Card{SecretKey: "sk_test", WebhookSecret: "whsec", APIURL: cards.URL}
	return &portal{app, app.Settings.Server.URL}
}

// user is one person at a phone-sized browser, reading English.
type user struct {
	t       testing.TB
	portal  *portal
	page    playwright.Page
	scripts bool
}

func (p *portal) browser(scripts bool) *user {
	p.T.Helper()
	session, err := chromium.NewContext(playwright.BrowserNewContextOptions{JavaScriptEnabled: &scripts, Viewport: &playwright.Size{Width: 375, Height: 740}})
	testapp.Must(p.T, err)
	p.T.Cleanup(func() { _ = session.Close() })
	session.SetDefaultTimeout(20_000)
	page, err := session.NewPage()
	testapp.Must(p.T, err, session.AddCookies([]playwright.OptionalCookie{{Name: "mypage_language", Value: "en", URL: &p.url}}))
	return &user{p.T, p, page, scripts}
}

func (p *portal) visitor() *user { return p.browser(true) }

func (p *portal) as(persona string) *user {
	p.T.Helper()
	return p.visitor().signIn(persona)
}

func (u *user) signIn(persona string) *user {
	u.t.Helper()
	door := "/login"
	if slices.Contains(core.Roles(), core.Role(persona)) {
		door = "/staff/login"
	}
	return u.visit(door).fill("email", persona+"@example.com", "password", testapp.Password).press("Sign in")
}

func (u *user) must(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatalf("%s: %.600v\n%.2000s", u.page.URL(), err, u.text())
	}
}

func (u *user) text() string {
	text, _ := u.page.Locator("body").InnerText() // an empty page fails the check that asked
	return text
}

func (u *user) visit(path ...any) *user {
	u.t.Helper()
	_, err := u.page.Goto(u.portal.url + fmt.Sprint(path...))
	u.must(err)
	return u.audit()
}

func (u *user) control(words string) playwright.Locator {
	return u.page.Locator("main a, main button, main summary, header a, header button").Filter(playwright.LocatorFilterOptions{HasText: regexp.MustCompile(`^\s*` + regexp.QuoteMeta(words)), Visible: new(true)}).Last()
}

// atOnce skips waiting for a control to stop moving: nothing on these pages does.
var atOnce = playwright.LocatorClickOptions{Force: new(true)}

// press follows the last link or button that starts with each of the words, in turn.
func (u *user) press(labels ...string) *user {
	u.t.Helper()
	for _, words := range labels {
		_, err := u.page.ExpectEvent("load", func() error { return u.control(words).Click(atOnce) })
		u.must(err)
		u.audit()
	}
	return u
}

// fill takes pairs of a field's name and its value, whatever the control.
func (u *user) fill(pairs ...string) *user {
	u.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		field := u.page.Locator(fmt.Sprintf("main [name=%q]", pair[0]))
		kind, err := field.First().GetAttribute("type")
		u.must(err)
		lists, err := u.page.Locator(fmt.Sprintf("main select[name=%q]", pair[0])).Count()
		u.must(err)
		switch {
		case lists > 0:
			_, err = field.SelectOption(playwright.SelectOptionValues{Values: &[]string{pair[1]}})
		case kind == "radio" || kind == "checkbox":
			err = u.page.Locator(fmt.Sprintf("main [name=%q][value^=%q]", pair[0], pair[1])).First().Check()
		default:
			err = field.Fill(pair[1])
		}
		u.must(err)
	}
	return u
}

// next fills a step in and continues.
func (u *user) next(pairs ...string) *user {
	u.t.Helper()
	return u.fill(pairs...).press("Continue")
}

func (u *user) attach(name string, content []byte) *user {
	u.t.Helper()
	u.must(u.page.Locator("[type=file]").SetInputFiles(playwright.InputFile{Name: name, MimeType: "application/octet-stream", Buffer: content}))
	return u
}

func (u *user) download(words string) []byte {
	u.t.Helper()
	file, err := u.page.ExpectDownload(func() error { return u.control(words).Click() })
	u.must(err)
	path, err := file.Path()
	u.must(err)
	return testapp.Read(u.t, path)
}

func (u *user) see(words ...string) *user {
	u.t.Helper()
	text := u.text()
	for _, w := range words {
		if !strings.Contains(text, w) {
			u.t.Fatalf("%s does not say %q:\n%.3000s", u.page.URL(), w, text)
		}
	}
	return u
}

func (u *user) seeNo(words string) *user {
	u.t.Helper()
	if strings.Contains(u.text(), words) {
		u.t.Fatalf("%s says %q", u.page.URL(), words)
	}
	return u
}

const auditScript = `async () => {
  const found = (await axe.run({ resultTypes: ["violations"], runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"] })).violations
    .map(v => v.id + ": " + v.nodes.slice(0, 2).map(n => n.html.slice(0, 160)).join(" | "));
  if (document.documentElement.scrollWidth > innerWidth) found.push("the page is wider than the screen");
  for (const image of document.images) await image.decode().catch(() => found.push("a broken image: " + image.alt));
  return found.join("\n");
}`

var particulars = regexp.MustCompile(`[\w-]{20,}|\d+`)

// audit runs axe on each kind of page, and with MYPAGE_TEST_SCREENSHOTS saves it at both widths.
func (u *user) audit() *user {
	u.t.Helper()
	title, err := u.page.Title()
	u.must(err)
	path, ours := strings.CutPrefix(u.page.URL(), u.portal.url)
	kind := particulars.ReplaceAllString(path+" "+title, "")
	if !u.scripts || !ours {
		return u
	} else if _, done := audited.LoadOrStore(kind, true); done {
		return u
	}
	_, err = u.page.Evaluate(axeSource)
	u.must(err)
	found, err := u.page.Evaluate(auditScript)
	if u.must(err); found != "" {
		u.t.Errorf("%s:\n%s", path, found)
	}
	if dir := os.Getenv("MYPAGE_TEST_SCREENSHOTS"); dir != "" {
		for _, width := range []int{1280, 375} {
			u.must(u.page.SetViewportSize(width, 740))
			name := fmt.Sprint(width, regexp.MustCompile(`\W+`).ReplaceAllString(kind, "-"), ".png")
			_, err = u.page.Screenshot(playwright.PageScreenshotOptions{Path: new(filepath.Join(dir, name)), FullPage: new(true)})
			u.must(err)
		}
	}
	return u
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// billNext meters a contract through a month, moves to the 3rd of the next, and returns the month's bill.
func (p *portal) billNext(c *contracts.Contract, month string) *invoicing.Invoice {
	p.T.Helper()
	m := testapp.Date(month + "-01").Month()
	p.Meter(c, m.First().String(), m.Last().String(), 150)
	p.GoTo((m + 1).Day(3).String())
	p.Run(month)
	return p.Bill(c, month)
}
