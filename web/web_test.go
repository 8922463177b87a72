package web

import (
	"cmp"
	"fmt"
	"html"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/internal/app/access"
	"mypage/internal/customer/auth"
	"mypage/internal/demo"
	"mypage/internal/operation/consolejobs"
	"mypage/internal/testapp"
	"mypage/static"
	"mypage/web/internal/page"
)

type server struct {
	*testapp.App
	router *page.Router
	url    string
}

func serve(t *testing.T, app *testapp.App) *server {
	t.Helper()
	runner := consolejobs.NewRunner(app.App)
	router := newRouter(app.App, Options{Personas: demo.Personas(), Jobs: runner})
	listening := httptest.NewServer(router.Echo)
	t.Cleanup(runner.Close)
	t.Cleanup(listening.Close)
	return &server{App: app, router: router, url: listening.URL}
}

func (s *server) stranger() *testapp.Client {
	client := testapp.NewClient(s.T, s.url)
	client.Get("/language/en?next=/healthz")
	return client
}

func (s *server) as(persona string) *testapp.Client {
	s.T.Helper()
	client := s.stranger()
	door := "/login"
	if slices.Contains(access.Roles(), access.Role(persona)) {
		door = "/staff/login"
	}
	client.SignIn(door, persona+"@example.com").Expect(s.T, http.StatusOK, "Sign out")
	return client
}

var (
	link    = regexp.MustCompile(`href="(/[^"]*)"`)
	numbers = regexp.MustCompile(`\d+`)
	tag     = regexp.MustCompile(`<[^>]*>`)
	// leak matches what shows when a format or a value has gone wrong.
	leak = regexp.MustCompile(`%!|\{[^}]* [^}]*\}|<nil>|\b(lv|hv|ehv\d*)-[a-z]+|\b[a-z]+_[a-z]+\b`)
)

// leakIn returns the first thing on a page that is not meant for people. Some pages show such text on purpose.
func leakIn(page testapp.Page) string {
	for _, exempt := range []string{"/staff/imports", "/demo/mail", "/staff/requests"} {
		if strings.Contains(page.Path, exempt) {
			return ""
		}
	}
	return leak.FindString(html.UnescapeString(tag.ReplaceAllString(page.Body, " ")))
}

// crawl is one persona's way through the links. It follows two of each shape, which is a path less its numbers.
type crawl struct {
	todo     []string
	followed map[string]bool
	shapes   map[string]int
	// skipsShared leaves out the pages that are the same for everyone.
	skipsShared bool
}

func (c *crawl) addLinksOf(page testapp.Page) {
	for _, match := range link.FindAllStringSubmatch(page.Body, -1) {
		next := html.UnescapeString(match[1])
		shape := numbers.ReplaceAllString(next, "0")
		if c.followed[next] || c.shapes[shape] >= 2 || c.skips(next) {
			continue
		}
		c.followed[next] = true
		c.shapes[shape]++
		c.todo = append(c.todo, next)
	}
}

func (c *crawl) skips(path string) bool {
	if strings.HasPrefix(path, "/language") || path == "/demo/mail" {
		return true
	}
	shared := strings.HasPrefix(path, "/plans") || strings.HasPrefix(path, "/apply") || strings.Contains(path, "?plan=")
	return shared && c.skipsShared
}

func TestEveryLinkLeadsToASoundPage(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	for i, persona := range demo.Personas() {
		client := s.as(persona.Key)
		language := []string{"ja", "en"}[i%2]
		client.Get("/language/" + language + "?next=/healthz")
		walk := crawl{
			todo:        []string{cmp.Or(persona.Realm().Prefix(), "/")},
			followed:    map[string]bool{},
			shapes:      map[string]int{},
			skipsShared: i >= 2,
		}
		for len(walk.todo) > 0 {
			path := walk.todo[0]
			walk.todo = walk.todo[1:]
			page := client.Get(path)
			if page.Status != http.StatusOK && page.Status != http.StatusConflict {
				t.Errorf("%s at %s: status %d", persona.Key, path, page.Status)
			}
			if !strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") {
				continue
			}
			if found := leakIn(page); found != "" {
				t.Errorf("%s at %s shows %q", persona.Key, path, found)
			}
			walk.addLinksOf(page)
		}
		if len(walk.followed)+len(walk.shapes) < 40 {
			t.Errorf("%s reached only %d pages of %d shapes", persona.Key, len(walk.followed), len(walk.shapes))
		}
	}
}

func TestPagesAreGuardedAndSmall(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	client := s.as("home")
	c := s.Of("home")[0]
	client.Header.Set("Accept-Encoding", "gzip")
	assets := 0
	for _, name := range []string{"app.css", "app.js", "icon.svg"} {
		page := client.Get(static.URL(name))
		assets += len(page.Body)
		if !strings.Contains(page.Header.Get("Cache-Control"), "immutable") {
			t.Errorf("%s is not cached", name)
		}
	}
	bill := "/bills/" + s.Bill(c, "2026-11").Number
	usage := fmt.Sprint("/contracts/", c.ID, "/usage?on=2026-11-10")
	for _, path := range []string{"/", bill, usage, "/nowhere"} {
		page := client.Get(path)
		uncached := page.Header.Get("Cache-Control") == "no-store"
		guarded := strings.Contains(page.Header.Get("Content-Security-Policy"), "default-src 'none'")
		if !uncached || !guarded || assets+len(page.Body) > 100_000 {
			t.Errorf("%s: %d bytes, %v", path, assets+len(page.Body), page.Header)
		}
	}
}

func TestHTTPSGetsHSTSAndSecureCookies(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Server.URL = "https://mypage.example.jp"
	header := serve(t, app).stranger().Get("/login").Header
	cookie := header.Get("Set-Cookie")
	secure := strings.HasPrefix(cookie, "__Host-") && strings.Contains(cookie, "HttpOnly; Secure; SameSite=Lax")
	if header.Get("Strict-Transport-Security") == "" || !secure {
		t.Errorf("%v", header)
	}
}

func TestARealPortalHasNoDemoDoorAndCanHideTheConsole(t *testing.T) {
	t.Parallel()
	for _, route := range newRouter(testapp.New(t).App, Options{Only: auth.Customers}).Routes {
		if strings.HasPrefix(route.Path, "/demo") || strings.HasPrefix(route.Path, "/staff") {
			t.Errorf("it serves %s", route.Path)
		}
	}
}

func TestLogsHoldNoPersonalDataOrTokens(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	path := filepath.Join(t.TempDir(), "log")
	file, err := os.Create(path)
	testapp.Must(t, err)
	app.Log = slog.New(slog.NewJSONHandler(file, nil))
	s := serve(t, app)
	client := s.stranger()
	client.Submit(client.Get("/forgot"), "email", "home@example.com")
	reset := s.MailedLink("home@example.com", "/reset/")
	client.Get(reset).Expect(t, http.StatusOK)
	s.as("support").Get("/staff/customers?q=example.com")
	log := string(testapp.Read(t, path))
	tellsTooMuch := strings.Contains(log, reset) || strings.Contains(log, "example.com")
	if !strings.Contains(log, `"route":"/reset/:token"`) || tellsTooMuch {
		t.Error(log)
	}
}
