package testapp

import (
	"errors"
	"html"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// Client is a browser without a screen: it keeps cookies, and sends forms with their hidden fields.
type Client struct {
	T      testing.TB
	Base   string
	Header http.Header
	http   *http.Client
}

// Page is an answer.
type Page struct {
	Status int
	// Path is where the redirects ended.
	Path, Body string
	Header     http.Header
}

// NewClient starts with no cookies.
func NewClient(t testing.TB, base string) *Client {
	jar, _ := cookiejar.New(nil) // it never fails
	return &Client{T: t, Base: base, Header: http.Header{}, http: &http.Client{Jar: jar, Timeout: time.Minute}}
}

// Try sends a request. A form makes it a POST.
func (c *Client) Try(path string, form url.Values) (Page, error) {
	method := http.MethodPost
	if form == nil {
		method = http.MethodGet
	}
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.Base+path, strings.NewReader(form.Encode()))
	if err != nil {
		return Page{}, err
	}
	request.Header = c.Header.Clone()
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	response, err := c.http.Do(request)
	if err != nil {
		return Page{}, err
	}
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return Page{}, errors.Join(err, response.Body.Close())
	}
	page := Page{
		Status: response.StatusCode,
		Path:   response.Request.URL.RequestURI(),
		Body:   string(body),
		Header: response.Header,
	}
	return page, response.Body.Close()
}

// Send is Try for a server that must answer.
func (c *Client) Send(path string, form url.Values) Page {
	c.T.Helper()
	page, err := c.Try(path, form)
	Must(c.T, err)
	return page
}

// Get fetches a page.
func (c *Client) Get(path string) Page {
	c.T.Helper()
	return c.Send(path, nil)
}

var (
	hiddenField = regexp.MustCompile(`<input type="hidden" name="([^"]+)" value="([^"]*)"`)
	formAction  = regexp.MustCompile(`<form method="post" action="([^"]+)"`)
	anyTag      = regexp.MustCompile(`<[^>]*>`)
)

// Form returns the address and hidden fields of the page's last form, with pairs of names and values added.
func (p Page) Form(pairs ...string) (action string, form url.Values) {
	form = url.Values{}
	for _, match := range hiddenField.FindAllStringSubmatch(p.Body, -1) {
		form.Set(match[1], html.UnescapeString(match[2]))
	}
	for _, match := range formAction.FindAllStringSubmatch(p.Body, -1) {
		action = html.UnescapeString(match[1])
	}
	for pair := range slices.Chunk(pairs, 2) {
		form.Set(pair[0], pair[1])
	}
	return action, form
}

// Submit sends the page's last form.
func (c *Client) Submit(p Page, pairs ...string) Page {
	c.T.Helper()
	return c.Send(p.Form(pairs...))
}

// SignIn signs in with a password, at /login or /staff/login, and turns to English.
func (c *Client) SignIn(door, email string) Page {
	c.T.Helper()
	return c.Submit(c.Get("/language/en?next="+door), "email", email, "password", Password)
}

// Expect fails the test unless the page has the status and all the words.
func (p Page) Expect(t testing.TB, status int, words ...string) Page {
	t.Helper()
	text := html.UnescapeString(p.Body)
	lacksWords := slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(text, w) })
	if p.Status != status || lacksWords {
		_, main, _ := strings.Cut(text, "<main")
		shown := anyTag.ReplaceAllString(main, " ")
		t.Fatalf("%s: status %d, want %d with %q\n%.1500s", p.Path, p.Status, status, words, shown)
	}
	return p
}
