package web

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"mypage/internal/app/settings"
	"mypage/internal/customer/auth"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/testapp"
)

// probe is one method of one route, with those who may use it.
type probe struct {
	rule
	method  string
	allowed who
}

func (p probe) String() string { return p.method + " " + p.path }

// probes lists the tables' routes. Posts change things, so they come after the pages, and signing out comes last.
func probes() []probe {
	rules := slices.Concat(publicRules, signInRules, accountRules, consoleRules)
	for _, r := range accountRules {
		r.path = "/staff/as/:customer" + r.path
		r.get, r.post = staffInstead(r.get), staffInstead(r.post)
		rules = append(rules, r)
	}
	var pages, posts, signOuts []probe
	for _, r := range rules {
		if r.get != 0 {
			pages = append(pages, probe{rule: r, method: http.MethodGet, allowed: r.get})
		}
		post := probe{rule: r, method: http.MethodPost, allowed: r.post}
		if strings.HasSuffix(r.path, "/logout") {
			signOuts = append(signOuts, post)
		} else if r.post != 0 {
			posts = append(posts, post)
		}
	}
	return slices.Concat(pages, posts, signOuts)
}

func staffInstead(customers who) who {
	if customers == 0 {
		return 0
	}
	return fromSupport
}

func TestTheAccessTableListsExactlyTheRoutesServed(t *testing.T) {
	t.Parallel()
	unlisted := map[string]bool{}
	for _, route := range newRouter(testapp.Demo(t).App, Options{}).Echo.Routes() {
		unlisted[route.Method+" "+route.Path] = true
	}
	for _, p := range probes() {
		if !unlisted[p.String()] {
			t.Errorf("%s is in the access table, but twice or with no route", p)
		}
		delete(unlisted, p.String())
	}
	for route := range unlisted {
		t.Errorf("%s is served, but has no row in access_table_test.go", route)
	}
}

// outcome is what became of a request.
type outcome string

const (
	letIn      outcome = "let in"
	sentToDoor outcome = "sent to sign in"
	askedAgain outcome = "asked for the password again"
	forbidden  outcome = "forbidden"
	notFound   outcome = "told that it is not found"
)

func outcomeOf(page testapp.Page) outcome {
	switch {
	case strings.Contains(page.Path, "/login?next="):
		return sentToDoor
	case strings.Contains(page.Path, "/confirm-identity?next="):
		return askedAgain
	}
	switch page.Status {
	case http.StatusForbidden:
		return forbidden
	case http.StatusNotFound:
		return notFound
	case http.StatusOK, http.StatusConflict, http.StatusUnprocessableEntity:
		// An empty form is refused only by a page that has let its sender in.
		return letIn
	}
	return outcome(fmt.Sprint("answered ", page.Status))
}

func (p probe) expected(person who) outcome {
	signedInHere := anyMember
	if strings.HasPrefix(p.path, "/staff") {
		signedInHere = fromSupport
	}
	switch {
	case p.allowed&person != 0 && p.namesNothing:
		return notFound
	case p.allowed&person != 0:
		return letIn
	case p.allowed == cardProcessor:
		return forbidden
	case signedInHere&person == 0:
		return sentToDoor
	case person == anotherCustomer:
		return notFound // what is someone else's looks like what does not exist
	}
	return forbidden
}

// caller is one of the people who try the routes.
type caller struct {
	who    who
	name   string
	client *testapp.Client
	csrf   []string
}

// send opens a route, or posts to it with a sound CSRF token and nothing else.
func (c caller) send(method, path string) testapp.Page {
	if method == http.MethodGet {
		return c.client.Get(path)
	}
	return c.client.Send(path, url.Values{"csrf": c.csrf})
}

// serveForAccess serves the demo with every kind of page on offer, and signs everyone in.
func serveForAccess(t *testing.T) (*server, []caller) {
	t.Helper()
	s := serve(t, testapp.Demo(t))
	cards := httptest.NewServer(cardstandin.New(s.Clock))
	t.Cleanup(cards.Close)
	s.Settings.Card = settings.Card{SecretKey: "sk_test", WebhookSecret: "whsec", APIURL: cards.URL}
	s.addMember("relieved", "reader", auth.AccessRead)
	s.addMember("relieved", "changer", auth.AccessFull)
	callers := []caller{
		{who: stranger, name: "a stranger", client: s.stranger()},
		{who: anotherCustomer, name: "another customer", client: s.as("home")},
		{who: readOnlyMember, name: "a read-only member", client: s.as("reader")},
		{who: changingMember, name: "a member who may change things", client: s.as("changer")},
		{who: owner, name: "the owner", client: s.as("relieved")},
		{who: supportStaff, name: "support", client: s.as("support")},
		{who: billingStaff, name: "billing", client: s.as("billing")},
		{who: adminStaff, name: "an administrator", client: s.as("admin")},
	}
	for i, c := range callers {
		_, form := c.client.Get("/forgot").Form()
		callers[i].csrf = form["csrf"]
	}
	return s, callers
}

func TestEveryRouteLetsInItsRolesAndNobodyElse(t *testing.T) {
	t.Parallel()
	s, callers := serveForAccess(t)
	examples := s.examples()
	holder, err := s.Op().Q.Customer(t.Context(), s.Of("relieved")[0].CustomerID)
	testapp.Must(t, err)
	for _, p := range probes() {
		path := examples.fill(p.path)
		if strings.Contains(path, ":") {
			t.Fatalf("%s needs an example in access_examples_test.go", p)
		}
		for _, c := range callers {
			page := c.send(p.method, path)
			got := outcomeOf(page)
			want := p.expected(c.who)
			if got != want {
				t.Errorf("%s: %s is %s, and should be %s", p, c.name, got, want)
			}
			outsider := c.who == stranger || c.who == anotherCustomer
			if outsider && !strings.HasPrefix(path, "/demo") && strings.Contains(page.Body, holder.Name) {
				t.Errorf("%s shows the account's name to %s", p, c.name)
			}
		}
	}
}

func TestOnlySensitiveRoutesAskForThePasswordAgain(t *testing.T) {
	t.Parallel()
	s, callers := serveForAccess(t)
	examples := s.examples()
	s.SetTime(testapp.Start.Add(10*time.Minute + time.Second))
	for _, p := range probes() {
		for _, c := range callers {
			if c.who&p.allowed&(owner|adminStaff) == 0 {
				continue
			}
			want := p.expected(c.who)
			if p.asksAgain {
				want = askedAgain
			}
			got := outcomeOf(c.send(p.method, examples.fill(p.path)))
			if got != want {
				t.Errorf("%s: after 10 minutes %s is %s, and should be %s", p, c.name, got, want)
			}
		}
	}
}
