package visit

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/PuerkitoBio/goquery"

	"mypage/internal/testapp"
)

// answer is what a request came to, after its redirects.
type answer struct {
	address *url.URL
	status  int
	isFile  bool
	body    []byte
}

func (u *User) send(request *http.Request) answer {
	u.t.Helper()
	response, err := u.client.Do(request)
	testapp.Must(u.t, err)
	body, err := io.ReadAll(response.Body)
	testapp.Must(u.t, err, response.Body.Close())
	return answer{
		address: response.Request.URL,
		status:  response.StatusCode,
		isFile:  strings.HasPrefix(response.Header.Get("Content-Disposition"), "attachment"),
		body:    body,
	}
}

const (
	refreshEvery = 50 * time.Millisecond
	refreshLimit = 2000
)

// open shows a request's page. Like the portal's script, it reloads a page until its work is done.
func (u *User) open(request *http.Request) *User {
	u.t.Helper()
	for range refreshLimit {
		got := u.send(request)
		if got.isFile {
			u.t.Fatalf("%s is a file; use Download", got.address.RequestURI())
		}
		u.show(got)
		if u.page.Find("[data-refresh]").Length() == 0 {
			return u
		}
		time.Sleep(refreshEvery)
		request = u.request(http.MethodGet, u.address.String(), nil)
	}
	u.fail("its work never ends")
	return u
}

func (u *User) show(got answer) {
	u.t.Helper()
	page, err := goquery.NewDocumentFromReader(bytes.NewReader(got.body))
	testapp.Must(u.t, err)
	u.address = got.address
	u.page = page
	u.file = attachment{}
	if got.status >= http.StatusInternalServerError {
		u.fail("status %d", got.status)
	}
	if path, ours := strings.CutPrefix(got.address.String(), u.base); ours {
		title := shownText(page.Find("head title"))
		testapp.Must(u.t, Keep(Snapshot{Path: path, Title: title, HTML: string(got.body)}))
	}
}
