package web

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mypage/internal/customer/auth"
	"mypage/internal/testapp"
	"mypage/views/ui"
	"mypage/web/internal/page"
)

// openToAnyone lists every route that needs no sign-in, so that a new one is a decision.
var openToAnyone = regexp.MustCompile(`^(/staff)?/(login|forgot|reset/:token)$` +
	`|^/(static|healthz|readyz|language|plans|prices|disasters|legal` +
	`|apply|contact|cooling-off|follow|activate|confirm-email|webhooks|demo)(/|$)`)

func TestEveryRouteHasARule(t *testing.T) {
	t.Parallel()
	router := newRouter(testapp.Demo(t).App, Options{})
	for _, served := range router.Echo.Routes() {
		i := slices.IndexFunc(router.Routes, func(r page.Route) bool {
			return r.Method == served.Method && r.Path == served.Path
		})
		if i < 0 {
			t.Fatalf("%s %s has no rule", served.Method, served.Path)
		}
		rule := router.Routes[i].Access
		open := rule.Audience == page.Anyone || rule.Audience == page.Machine
		// The export is a form only because it has fields to check.
		isExport := strings.HasSuffix(served.Path, "/usage/export")
		writes := served.Method == http.MethodPost && rule.Audience == page.Account && !isExport
		var wrong string
		switch {
		case rule.Audience == 0:
			wrong = "names no audience"
		case open != openToAnyone.MatchString(served.Path):
			wrong = "disagrees with openToAnyone"
		case writes && !rule.Changes:
			wrong = "lets a read-only member post"
		case strings.HasPrefix(served.Path, "/staff") != (rule.Realm == auth.Staff):
			wrong = "is of the other realm"
		default:
			continue
		}
		t.Errorf("%s %s has the rule %+v, which %s", served.Method, served.Path, rule, wrong)
	}
}

func TestEveryPostNeedsItsCSRFToken(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	clients := map[auth.Realm]*testapp.Client{auth.Customers: s.as("relieved"), auth.Staff: s.as("admin")}
	examples := s.examples()
	_, foreign := s.stranger().Get("/login").Form()
	for _, route := range s.router.Routes {
		if route.Method != http.MethodPost || route.Access.Audience == page.Machine {
			continue
		}
		client := clients[route.Access.Realm]
		path := examples.fill(route.Path)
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
	support.Get(ui.ActingPath(id, "/bills"))
	page := s.as("admin").Get(fmt.Sprint("/staff/more/audit?customer=", id))
	if views := strings.Count(page.Body, "Viewed the customer"); views != 1 {
		t.Errorf("%d views on record", views)
	}
}
