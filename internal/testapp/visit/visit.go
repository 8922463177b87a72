// Package visit walks through the portal as a person does, over plain HTTP: by the words on its links
// and buttons, and the names of its fields. It runs no script, and reads a page as a phone shows it.
package visit

import (
	"fmt"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"mypage/internal/app/access"
	"mypage/internal/testapp"
)

// User is one person with one window, reading English. A verb that cannot be carried out fails the test.
type User struct {
	t       testing.TB
	base    string
	client  *http.Client
	address *url.URL
	page    *goquery.Document
	file    attachment
}

// New starts with no page open and nobody signed in.
func New(t testing.TB, base string) *User {
	t.Helper()
	address, err := url.Parse(base)
	testapp.Must(t, err)
	jar, err := cookiejar.New(nil)
	testapp.Must(t, err)
	jar.SetCookies(address, []*http.Cookie{{Name: "mypage_language", Value: "en"}})
	return &User{t: t, base: base, address: address, client: &http.Client{Jar: jar, Timeout: 2 * time.Minute}}
}

// Door returns the page at which a demo persona signs in.
func Door(persona string) string {
	if slices.Contains(access.Roles(), access.Role(persona)) {
		return "/staff/login"
	}
	return "/login"
}

// SignIn signs in as persona@example.com.
func (u *User) SignIn(persona string) *User {
	u.t.Helper()
	return u.Visit(Door(persona)).
		Fill("email", persona+"@example.com", "password", testapp.Password).
		Press("Sign in")
}

// Visit opens the path that its parts make.
func (u *User) Visit(path ...any) *User {
	u.t.Helper()
	return u.open(u.request(http.MethodGet, u.base+fmt.Sprint(path...), nil))
}

// Press follows, for each label in turn, the last link or button that starts with it.
// It also unfolds a section by its summary.
func (u *User) Press(labels ...string) *User {
	u.t.Helper()
	for _, label := range labels {
		u.activate(u.control(u.page.Selection, label))
	}
	return u
}

// PressInRow is Press within the one table row that holds some words. An empty label takes its last control.
func (u *User) PressInRow(words, label string) *User {
	u.t.Helper()
	row := u.page.Find("main tr").FilterFunction(func(_ int, row *goquery.Selection) bool {
		return strings.Contains(shownText(row), words)
	})
	if row.Length() != 1 {
		u.fail("%d rows hold %q", row.Length(), words)
	}
	return u.activate(u.control(row, label))
}

// Next fills a step in and continues.
func (u *User) Next(pairs ...string) *User {
	u.t.Helper()
	return u.Fill(pairs...).Press("Continue")
}

// Download presses a link or button that must answer with a file, and stays on the page.
func (u *User) Download(label string) []byte {
	u.t.Helper()
	got := u.send(u.requestOf(u.control(u.page.Selection, label)))
	if !got.isFile {
		u.show(got)
		u.fail("%q gave no file", label)
	}
	return got.body
}

// Text returns what the page shows, with each run of white space as one space.
func (u *User) Text() string { return shownText(u.page.Find("body")) }

// See fails unless the page shows all of the phrases.
func (u *User) See(phrases ...string) *User {
	u.t.Helper()
	text := u.Text()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			u.fail("it does not say %q", phrase)
		}
	}
	return u
}

// SeeNo fails if the page shows the phrase.
func (u *User) SeeNo(phrase string) *User {
	u.t.Helper()
	if strings.Contains(u.Text(), phrase) {
		u.fail("it says %q", phrase)
	}
	return u
}

func (u *User) fail(format string, args ...any) {
	u.t.Helper()
	u.t.Fatalf("%s: %s\n%.3000s", u.address.RequestURI(), fmt.Sprintf(format, args...), u.Text())
}

const controls = "main a, main button, main summary, header a, header button"

func (u *User) control(within *goquery.Selection, label string) *goquery.Selection {
	u.t.Helper()
	found := within.Find(controls).FilterFunction(func(_ int, control *goquery.Selection) bool {
		return isShown(control) && strings.HasPrefix(shownText(control), label)
	})
	if found.Length() == 0 {
		u.fail("no link or button starts with %q", label)
	}
	return found.Last()
}

func (u *User) activate(control *goquery.Selection) *User {
	u.t.Helper()
	if control.Is("summary") {
		control.Parent().SetAttr("open", "")
		return u
	}
	return u.open(u.requestOf(control))
}

func (u *User) requestOf(control *goquery.Selection) *http.Request {
	u.t.Helper()
	if control.Is("a") {
		return u.request(http.MethodGet, control.AttrOr("href", ""), nil)
	}
	return u.submission(control)
}

func (u *User) request(method, address string, body io.Reader) *http.Request {
	u.t.Helper()
	target, err := u.address.Parse(address)
	testapp.Must(u.t, err)
	request, err := http.NewRequestWithContext(u.t.Context(), method, target.String(), body)
	testapp.Must(u.t, err)
	return request
}
