package recording

import (
	"bytes"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/PuerkitoBio/goquery"

	"mypage/e2e/portal"
	"mypage/e2e/recording/transcript"
	"mypage/internal/testapp"
)

const (
	english  = "en"
	japanese = "ja"
)

// browser is one person at a copy of the demo that is theirs alone. It follows no redirect by itself.
type browser struct {
	t      *testing.T
	portal *portal.Portal
	base   *url.URL
	client *http.Client
}

// answer is an exchange, with its page parsed. For a file or a redirect the page is empty.
type answer struct {
	transcript.Exchange
	page *goquery.Selection
}

func (a answer) location() string { return a.Header.Get("Location") }

func (a answer) isRefusal() bool { return a.Status >= http.StatusBadRequest }

func newBrowser(t *testing.T, who string) *browser {
	t.Helper()
	served := portal.Serve(testapp.Demo(t))
	base, err := url.Parse(served.URL)
	testapp.Must(t, err)
	jar, err := cookiejar.New(nil)
	testapp.Must(t, err)
	client := &http.Client{
		Jar:           jar,
		Transport:     &http.Transport{DisableCompression: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	t.Cleanup(client.CloseIdleConnections)
	b := &browser{t: t, portal: served, base: base, client: client}
	if who != visitor {
		b.signIn(who)
	}
	return b
}

// signIn uses the demo's button, as checking a password would take longer than most walks.
func (b *browser) signIn(who string) {
	b.t.Helper()
	button, found := formTo(b.get(english, "/demo"), "/demo/"+who)
	if !found {
		b.t.Fatalf("the demo has no button for %s", who)
	}
	if got := b.post(english, button.untouched()); got.isRefusal() {
		b.t.Fatalf("signing in as %s: status %d", who, got.Status)
	}
}

const (
	refreshEvery = 50 * time.Millisecond
	refreshLimit = 2000
)

// get opens an address. Like the portal's script, it reloads a page until its work is done.
func (b *browser) get(language, address string) answer {
	b.t.Helper()
	for range refreshLimit {
		got := b.send(language, b.request(http.MethodGet, address, nil))
		if !got.IsUnfinished() {
			return got
		}
		time.Sleep(refreshEvery)
	}
	b.t.Fatalf("%s: its work never ends", address)
	return answer{}
}

func (b *browser) post(language string, filled submission) answer {
	b.t.Helper()
	body, contentType, err := filled.encode()
	testapp.Must(b.t, err)
	request := b.request(http.MethodPost, filled.action, bytes.NewReader(body))
	request.Header.Set("Content-Type", contentType)
	got := b.send(language, request)
	got.Sent = filled.described()
	return got
}

func (b *browser) request(method, address string, body io.Reader) *http.Request {
	b.t.Helper()
	target, err := b.base.Parse(address)
	testapp.Must(b.t, err)
	if !b.isOurs(target.String()) {
		b.t.Fatalf("%s is neither the portal nor the card processor's stand-in", target)
	}
	request, err := http.NewRequestWithContext(b.t.Context(), method, target.String(), body)
	testapp.Must(b.t, err)
	return request
}

func (b *browser) isOurs(address string) bool {
	return strings.HasPrefix(address, b.portal.URL+"/") || strings.HasPrefix(address, b.portal.CardsURL+"/")
}

func (b *browser) send(language string, request *http.Request) answer {
	b.t.Helper()
	b.client.Jar.SetCookies(b.base, []*http.Cookie{{Name: "mypage_language", Value: language, Path: "/"}})
	response, err := b.client.Do(request)
	testapp.Must(b.t, err)
	body, err := io.ReadAll(response.Body)
	testapp.Must(b.t, err, response.Body.Close())
	got := answer{page: &goquery.Selection{}, Exchange: transcript.Exchange{
		Method:  request.Method,
		Address: strings.TrimPrefix(request.URL.String(), b.portal.URL),
		Status:  response.StatusCode,
		Header:  response.Header,
		Body:    body,
	}}
	if got.IsPage() {
		document, err := goquery.NewDocumentFromReader(bytes.NewReader(body))
		testapp.Must(b.t, err)
		got.page = document.Selection
	}
	return got
}
