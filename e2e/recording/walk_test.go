package recording

import (
	"bytes"
	"fmt"
	"net/http"
	"regexp"
	"testing"

	"github.com/pquerna/otp/totp"

	"mypage/e2e/recording/stored"
	"mypage/e2e/recording/transcript"
	"mypage/internal/testapp"
)

// The ways in which a walk ends.
const (
	acted   = "acted"
	refused = "refused"
	lost    = "has no form to go on with"
)

// mostPosts stops a walk whose answers go round in circles.
const mostPosts = 40

// walk takes one form from its first step to its act, in English. Each page is also written down in Japanese.
type walk struct {
	*browser
	transcript.Transcript
	answers *answerer
	// errs makes every mistake at each step, before it answers.
	errs bool
	// erredAt holds the steps at which that is done.
	erredAt map[string]bool
}

// recordWalks walks a form twice, each time on a fresh copy of the demo: plausibly, and with mistakes.
func recordWalks(t *testing.T, from start, before stored.Entries) {
	t.Helper()
	plausible := newWalk(t, from)
	plausible.record(from, before, "plausible")
	if !plausible.answers.wasAsked() {
		return
	}
	mistaken := newWalk(t, from)
	mistaken.errs = true
	mistaken.record(from, before, "mistakes")
}

func newWalk(t *testing.T, from start) *walk {
	t.Helper()
	w := &walk{browser: newBrowser(t, from.who), answers: newAnswerer(from), erredAt: map[string]bool{}}
	for _, earlier := range from.after {
		w.run(earlier)
	}
	return w
}

func (w *walk) record(from start, before stored.Entries, way string) {
	ending := w.run(from)
	w.Heading("the walk " + ending)
	w.Line(stored.In(w.portal.App).Since(before).String())
	testapp.Must(w.t, w.Save("walks", from.who, from.label()+"."+way))
}

func (w *walk) run(from start) (ending string) {
	shown, path := w.begin(from)
	for range mostPosts {
		asked, found := formTo(shown, path)
		if !found {
			return lost
		}
		w.useAuthenticator(shown)
		if w.errs && !w.erredAt[asked.action] {
			w.erredAt[asked.action] = true
			shown = w.makeMistakes(shown, asked)
			continue
		}
		w.Heading("plausible answers")
		got := w.submit(w.answers.fill(asked))
		shown = w.follow(got)
		if shown.isRefusal() {
			if again, found := formTo(shown, path); !found || !w.answers.reconsider(again) {
				return refused
			}
			continue
		}
		if sequel.MatchString(shown.Address) && pathOf(shown.Address) != path {
			path = pathOf(shown.Address)
		} else if !goesOn(got, shown, path) {
			return acted
		}
		if _, found := formTo(shown, path); !found {
			return acted
		}
	}
	return refused
}

// begin opens the form's page, and returns it with the path that the form posts to.
func (w *walk) begin(from start) (shown answer, path string) {
	if from.prepare == nil {
		return w.get(english, from.page), pathOf(from.form.action)
	}
	// No crawl has seen this page.
	address := from.prepare(w.portal)
	w.Heading("the first page")
	shown = w.get(english, address)
	w.write(shown)
	w.write(w.get(japanese, address))
	shown = w.follow(shown)
	return shown, pathOf(shown.page.Find("main form[method=post]").AttrOr("action", ""))
}

// useAuthenticator works out the code for the key that a page shows, if it shows one.
func (w *walk) useAuthenticator(shown answer) {
	key := shown.page.Find(".qr ~ .code").Text()
	if key == "" {
		return
	}
	code, err := totp.GenerateCode(key, w.portal.Clock())
	testapp.Must(w.t, err)
	w.answers.code = code
}

// sequel matches the pages that finish what a form began: an import's preview, and the card processor's.
var sequel = regexp.MustCompile(`/imports/jobs/|/hosted/`)

// goesOn reports whether an accepted form led to its next step, or came back to be confirmed.
func goesOn(got, shown answer, path string) bool {
	if got.Status == http.StatusOK {
		return got.IsPage()
	}
	return pathOf(shown.Address) == path && queryOf(shown.Address).Has("step")
}

// makeMistakes sends a step wrong in each way, and returns the page on which to go on.
func (w *walk) makeMistakes(shown answer, asked form) answer {
	path := pathOf(asked.action)
	sent := map[string]bool{}
	for _, wrong := range mistakes {
		filled := asked.filled(func(f field) []string { return wrong.answerTo(f, w.answers.answerTo(asked, f)) })
		answers := fmt.Sprint(asked.answersIn(filled))
		if sent[answers] || answers == fmt.Sprint(asked.answersIn(w.answers.fill(asked))) {
			continue
		}
		sent[answers] = true
		w.Heading(wrong.name)
		got := w.submit(filled)
		if got.isRefusal() {
			continue
		}
		// It was taken, so the form's token is spent, and the form itself may be gone.
		w.follow(got)
		shown = w.get(english, asked.action)
		again, found := formTo(shown, path)
		if !found {
			break
		}
		asked.hidden = again.hidden
	}
	return shown
}

// submit posts a form. What is refused changes nothing, and so is sent again in Japanese.
func (w *walk) submit(filled submission) answer {
	got := w.post(english, filled)
	w.write(got)
	if got.isRefusal() {
		w.write(w.post(japanese, filled))
	}
	return got
}

// follow goes where an answer redirects, and returns the page that it lands on.
func (w *walk) follow(got answer) answer {
	for got.location() != "" {
		got = w.get(english, got.location())
		w.write(got)
		if got.IsPage() && !w.errs {
			w.write(w.get(japanese, got.Address))
		}
	}
	return got
}

func (w *walk) write(got answer) {
	// An authenticator's code is random, and a refusal shows it again in its field.
	if code := w.answers.code; code != "" && got.Sent.Get("code") == code {
		const mask = "‹authenticator's code›"
		got.Sent.Set("code", mask)
		got.Body = bytes.ReplaceAll(got.Body, []byte(`"`+code+`"`), []byte(`"`+mask+`"`))
	}
	testapp.Must(w.t, w.Add(w.t.Context(), got.Exchange))
}
