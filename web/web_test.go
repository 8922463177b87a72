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
	return &server{app, router, listening.URL}
}

func (s *server) stranger() *testapp.Client {
	client := testapp.NewClient(s.T, s.url)
	client.Get("/language/en?next=/healthz")
	return client
}

func (s *server) as(persona string) *testapp.Client {
	s.T.Helper()
	client, door := s.stranger(), "/login"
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

func TestEveryLinkLeadsToASoundPage(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	for i, persona := range demo.Personas() {
		client, start := s.as(persona.Key), cmp.Or(persona.Realm().Prefix(), "/")
		client.Get("/language/" + []string{"ja", "en"}[i%2] + "?next=/healthz")
		visits := map[string]int{}
		for todo := []string{start}; len(todo) > 0; todo = todo[1:] {
			page := client.Get(todo[0])
			if page.Status != http.StatusOK && page.Status != http.StatusConflict {
				t.Errorf("%s at %s: status %d", persona.Key, todo[0], page.Status)
			}
			if !strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") {
				continue
			}
			if found := leak.FindString(html.UnescapeString(tag.ReplaceAllString(page.Body, " "))); found != "" && !strings.Contains(page.Path, "/staff/imports") && !strings.Contains(page.Path, "/demo/mail") && !strings.Contains(page.Path, "/staff/requests") {
				t.Errorf("%s at %s shows %q", persona.Key, todo[0], found)
			}
			for _, match := range link.FindAllStringSubmatch(page.Body, -1) {
				next := html.UnescapeString(match[1])
				shape := numbers.ReplaceAllString(next, "0")
				shared := strings.HasPrefix(next, "/plans") || strings.HasPrefix(next, "/apply") || strings.Contains(next, "?plan=")
				if _, seen := visits[next]; !seen && visits[shape+"*"] < 2 && !strings.HasPrefix(next, "/language") && next != "/demo/mail" && (!shared || i < 2) {
					visits[next], visits[shape+"*"], todo = 1, visits[shape+"*"]+1, append(todo, next)
				}
			}
		}
		if len(visits) < 40 {
			t.Errorf("%s reached only %d pages", persona.Key, len(visits))
		}
	}
}

func TestPagesAreGuardedAndSmall(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	client, c := s.as("home"), s.Of("home")[0]
	client.Header.Set("Accept-Encoding", "gzip")
	assets := 0
	for _, name := range []string{"app.css", "app.js", "icon.svg"} {
		page := client.Get(static.URL(name))
		if assets += len(page.Body); !strings.Contains(page.Header.Get("Cache-Control"), "immutable") {
			t.Errorf("%s is not cached", name)
		}
	}
	for _, path := range []string{"/", "/bills/" + s.Bill(c, "2026-11").Number, fmt.Sprint("/contracts/", c.ID, "/usage?on=2026-11-10"), "/nowhere"} {
		page := client.Get(path)
		if page.Header.Get("Cache-Control") != "no-store" || !strings.Contains(page.Header.Get("Content-Security-Policy"), "default-src 'none'") || assets+len(page.Body) > 100_000 {
			t.Errorf("%s: %d bytes, %v", path, assets+len(page.Body), page.Header)
		}
	}
}

func TestHTTPSGetsHSTSAndSecureCookies(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.Settings.Server.URL = "https://mypage.example.jp"
	header := serve(t, app).stranger().Get("/login").Header
	if cookie := header.Get("Set-Cookie"); header.Get("Strict-Transport-Security") == "" || !strings.HasPrefix(cookie, "__Host-") || !strings.Contains(cookie, "HttpOnly; Secure; SameSite=Lax") {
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
	if !strings.Contains(log, `"route":"/reset/:token"`) || strings.Contains(log, reset) || strings.Contains(log, "example.com") {
		t.Error(log)
	}
}
