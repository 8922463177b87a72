package portal

import (
	"bytes"
	"context"
	"io"
	"maps"
	"mime"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"sync"

	"mypage/e2e/recording/stored"
	"mypage/e2e/recording/transcript"
	"mypage/internal/testapp"
)

// recorder writes down a test's exchanges with the portal, and what they left in its database.
type recorder struct {
	app    *testapp.App
	before stored.Entries
	portal http.Handler

	lock      sync.Mutex
	exchanges []transcript.Exchange
}

// recorded returns the portal's handler, with a recorder in front of it if a recording is wanted.
func recorded(app *testapp.App, portal http.Handler) http.Handler {
	if transcript.Folder() == "" {
		return portal
	}
	r := &recorder{app: app, before: stored.In(app), portal: portal}
	app.T.Cleanup(r.save)
	return r
}

func (r *recorder) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	body, err := io.ReadAll(request.Body)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	request.Body = io.NopCloser(bytes.NewReader(body))
	request.Header.Del("Accept-Encoding")
	answer := httptest.NewRecorder()
	r.portal.ServeHTTP(answer, request)
	r.keep(transcript.Exchange{
		Method:  request.Method,
		Address: request.URL.RequestURI(),
		Sent:    sentValues(request, body),
		Status:  answer.Code,
		Header:  answer.Header(),
		Body:    answer.Body.Bytes(),
	})
	maps.Copy(w.Header(), answer.Header())
	w.WriteHeader(answer.Code)
	_, _ = w.Write(answer.Body.Bytes()) // the client reports a broken answer
}

// sentValues returns a plain form's fields. A form with a file shows in the answer to it.
func sentValues(request *http.Request, body []byte) url.Values {
	kind, _, err := mime.ParseMediaType(request.Header.Get("Content-Type"))
	if err != nil || kind != "application/x-www-form-urlencoded" {
		return nil
	}
	values, _ := url.ParseQuery(string(body)) // what does parse is enough
	return values
}

func (r *recorder) keep(exchange transcript.Exchange) {
	if exchange.IsUnfinished() {
		return
	}
	r.lock.Lock()
	defer r.lock.Unlock()
	r.exchanges = append(r.exchanges, exchange)
}

// save runs once the test has ended, and its context with it.
func (r *recorder) save() {
	t := r.app.T
	r.lock.Lock()
	defer r.lock.Unlock()
	var journey transcript.Transcript
	for _, exchange := range r.exchanges {
		testapp.Must(t, journey.Add(context.WithoutCancel(t.Context()), exchange))
	}
	journey.Heading("stored")
	journey.Line(stored.In(r.app).Since(r.before).String())
	testapp.Must(t, journey.Save("journeys", inWords(t.Name())))
}

var capital = regexp.MustCompile(`\B[A-Z]`)

// inWords spells a test's name out. As one long word of mixed case, it would be masked as a secret.
func inWords(name string) string {
	return strings.ToLower(capital.ReplaceAllString(strings.TrimPrefix(name, "Test"), " $0"))
}
