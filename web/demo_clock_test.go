package web

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"mypage/internal/demo"
	"mypage/internal/testapp"
)

// serveWithClock serves the demo as the demo command does, and returns a browser that reads English.
func serveWithClock(t *testing.T, app *testapp.App) *testapp.Client {
	t.Helper()
	timeline := demo.NewTimeline(app.App)
	testapp.Must(t, timeline.Resume(t.Context(), 0))
	listening := httptest.NewServer(New(app.App, Options{Personas: demo.Personas(), Timeline: timeline}))
	t.Cleanup(listening.Close)
	browser := testapp.NewClient(t, listening.URL)
	browser.Get("/language/en?next=/healthz")
	return browser
}

// pressClock sends the form of one of the strip's buttons.
func pressClock(t *testing.T, browser *testapp.Client, page testapp.Page, step string) testapp.Page {
	t.Helper()
	start := strings.Index(page.Body, `<form method="post" action="/demo/clock/`+step)
	if start < 0 {
		t.Fatalf("%s has no button for a %s", page.Path, step)
	}
	page.Body, _, _ = strings.Cut(page.Body[start:], "</form>")
	return browser.Submit(page)
}

func TestMovingTheDemosClockReturnsToThePageSignedIn(t *testing.T) {
	t.Parallel()
	browser := serveWithClock(t, testapp.Demo(t))
	browser.SignIn("/login", "home@example.com")
	browser.SignIn("/staff/login", "billing@example.com")
	page := browser.Get("/bills?year=2026").Expect(t, http.StatusOK, `datetime="2026-12-20"`)

	page = pressClock(t, browser, page, "day").Expect(t, http.StatusOK, `datetime="2026-12-21"`, "Sign out")
	if page.Path != "/bills?year=2026" {
		t.Errorf("came back to %s", page.Path)
	}
	console := pressClock(t, browser, browser.Get("/staff"), "month")
	console.Expect(t, http.StatusOK, `datetime="2027-01-21"`, "Sign out")
	browser.Get("/bills").Expect(t, http.StatusOK, "Sign out")

	// The first page is stale by now, as it is on a second click.
	pressClock(t, browser, page, "day").Expect(t, http.StatusOK, `datetime="2027-01-21"`)
}

func TestTheDemosClockMovesOnlyForItsOwnForms(t *testing.T) {
	t.Parallel()
	app := testapp.Demo(t)
	browser := serveWithClock(t, app)
	_, form := browser.Get("/no-such-page").Expect(t, http.StatusNotFound, "Next day", "Next month").Form()

	browser.Send("/demo/clock/day", url.Values{}).Expect(t, http.StatusForbidden)
	browser.Get("/demo/clock/day").Expect(t, http.StatusNotFound)
	form.Set("seen", "yesterday")
	browser.Send("/demo/clock/day", form).Expect(t, http.StatusUnprocessableEntity)
	if app.Today() != testapp.Date("2026-12-20") {
		t.Errorf("the clock moved to %s", app.Today())
	}

	form.Del("seen")
	page := browser.Send("/demo/clock/day?next=//elsewhere.invalid", form)
	page.Expect(t, http.StatusOK, `datetime="2026-12-21"`)
	if page.Path != "/demo" {
		t.Errorf("came back to %s", page.Path)
	}
}

func TestARealPortalHasNoClockToMove(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	listening := httptest.NewServer(New(app.App, Options{Timeline: demo.NewTimeline(app.App)}))
	defer listening.Close()
	browser := testapp.NewClient(t, listening.URL)

	page := browser.Get("/login").Expect(t, http.StatusOK)
	if strings.Contains(page.Body, "/demo/clock") {
		t.Error("the page offers to move the clock")
	}
	_, form := page.Form()
	browser.Send("/demo/clock/day", form).Expect(t, http.StatusNotFound)
	browser.Send("/demo/clock/month", form).Expect(t, http.StatusNotFound)
}
