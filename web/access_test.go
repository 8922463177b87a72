package web

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/internal/accounts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/testapp"
	"mypage/web/internal/kit"
)

// victim fills a route's parameters with things that belong to the persona "relieved".
func (s *server) victim(path string) string {
	c := s.Of("relieved")[0]
	asked, err := s.Op().Q.CustomerRequests(s.T.Context(), db.Ref(c.CustomerID))
	testapp.Must(s.T, err)
	return strings.NewReplacer(":customer", fmt.Sprint(c.CustomerID), ":id", fmt.Sprint(c.ID), ":number", s.Bill(c, "2026-11").Number, ":reference", asked[0].Reference,
		":disaster", "1", ":year", "2026", ":kind", "prices", ":decision", "approve", ":state", "done", ":charge", "1").Replace(path)
}

// try sends a route a request with a sound CSRF token and nothing else.
func try(client *testapp.Client, method, path string) testapp.Page {
	if method == http.MethodGet {
		return client.Get(path)
	}
	_, form := client.Get("/login").Form()
	return client.Send(path, url.Values{"csrf": form["csrf"]})
}

// openToAnyone lists every route that needs no sign-in, so that a new one is a decision.
var openToAnyone = regexp.MustCompile(`^(/staff)?/(login|forgot|reset/:token)$|^/(static|healthz|readyz|language|plans|prices|disasters|apply|contact|cooling-off|follow|activate|confirm-email|webhooks|demo)(/|$)`)

func TestEveryRouteHasARule(t *testing.T) {
	t.Parallel()
	router := newRouter(testapp.Demo(t).App, Options{})
	for _, served := range router.Echo.Routes() {
		i := slices.IndexFunc(router.Routes, func(r kit.Route) bool { return r.Method == served.Method && r.Path == served.Path })
		if i < 0 {
			t.Fatalf("%s %s has no rule", served.Method, served.Path)
		}
		rule := router.Routes[i].Access
		open := rule.Audience == kit.Anyone || rule.Audience == kit.Machine
		// The export is a form only because it has fields to check.
		writes := served.Method == http.MethodPost && rule.Audience == kit.Account && !strings.HasSuffix(served.Path, "/usage/export")
		if rule.Audience == 0 || open != openToAnyone.MatchString(served.Path) || writes && !rule.Changes || strings.HasPrefix(served.Path, "/staff") != (rule.Realm == accounts.Staff) {
			t.Errorf("%s %s has the rule %+v", served.Method, served.Path, rule)
		}
	}
}

func TestEveryRouteKeepsOutThoseItShould(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	owner := s.Of("relieved")[0].CustomerID
	s.Do(owner, func(op *core.Op) error {
		_, err := accounts.Join(op, owner, "reader@example.com", accounts.AccessRead, accounts.Hash(testapp.Password))
		return err
	})
	stranger, other, reader := s.stranger(), s.as("home"), s.as("reader")
	staff := map[core.Role]*testapp.Client{core.Support: s.as("support"), core.Billing: s.as("billing"), core.Admin: s.as("admin")}
	for _, route := range s.router.Routes {
		rule, path := route.Access, s.victim(route.Path)
		if rule.Audience == kit.Anyone || rule.Audience == kit.Machine {
			continue
		}
		expect := func(who string, client *testapp.Client, sound func(testapp.Page) bool) {
			if page := try(client, route.Method, path); !sound(page) {
				t.Errorf("%s %s as %s: %d at %s", route.Method, route.Path, who, page.Status, page.Path)
			}
		}
		atDoor := func(p testapp.Page) bool { return strings.HasPrefix(p.Path, rule.Realm.Prefix()+"/login") }
		expect("a stranger", stranger, atDoor)
		switch {
		case rule.Realm == accounts.Staff:
			expect("a customer", other, atDoor)
			for role, client := range staff {
				if allowed := (core.Actor{Kind: core.Staff, Role: role}).Has(rule.Role); rule.Role != "" && (!allowed || route.Method == http.MethodGet) {
					expect(string(role), client, func(p testapp.Page) bool { return (p.Status != http.StatusForbidden) == allowed && p.Status < 500 })
				}
			}
		case rule.Audience == kit.Account:
			expect("staff", staff[core.Admin], atDoor)
			if strings.Contains(route.Path, ":") && !strings.Contains(route.Path, ":year") {
				expect("another customer", other, func(p testapp.Page) bool { return p.Status == http.StatusNotFound })
			}
			expect("a read-only member", reader, func(p testapp.Page) bool { return (p.Status == http.StatusForbidden) == rule.Changes })
		}
	}
}

func TestEveryPostNeedsItsCSRFToken(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	clients := map[accounts.Realm]*testapp.Client{accounts.Customers: s.as("relieved"), accounts.Staff: s.as("admin")}
	_, foreign := s.stranger().Get("/login").Form()
	for _, route := range s.router.Routes {
		if route.Method != http.MethodPost || route.Access.Audience == kit.Machine {
			continue
		}
		client, path := clients[route.Access.Realm], s.victim(route.Path)
		_, own := client.Get("/login").Form()
		client.Send(path, url.Values{"x": {""}}).Expect(t, http.StatusForbidden, "came from this site")
		client.Send(path, foreign).Expect(t, http.StatusForbidden, "came from this site")
		client.Header.Set("Sec-Fetch-Site", "cross-site")
		client.Send(path, own).Expect(t, http.StatusForbidden, "came from this site")
		client.Header.Del("Sec-Fetch-Site")
	}
}

func TestStaffViewsAreAudited(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	id := s.Of("home")[0].CustomerID
	support := s.as("support")
	support.Get(fmt.Sprint("/staff/customers/", id))
	support.Get(kit.ActingPath(id, "/bills"))
	page := s.as("admin").Get(fmt.Sprint("/staff/more/audit?customer=", id))
	if views := strings.Count(page.Body, "Viewed the customer"); views != 1 {
		t.Errorf("%d views on record", views)
	}
}
