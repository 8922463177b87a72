package web

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
	"mypage/web/internal/page"
)

func TestAnApplicationCannotSkipAStepOrNameAClosedPlan(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.New(t))
	client := s.stranger()
	first := client.Get("/apply")
	_, form := first.Form("attested", "yes")
	for _, step := range []string{"check", "attest"} {
		page := client.Send("/apply?step="+step, form)
		if page.Path != "/apply?step=use" {
			t.Errorf("posting %s led to %s", step, page.Path)
		}
	}
	plans := client.Submit(first, "switching", "false", "use", "high", "channel", "web")
	client.Submit(plans, "plan", "hv-snow-a").Expect(t, http.StatusUnprocessableEntity, "cannot be chosen")
	applicant := client.Submit(client.Submit(plans, "plan", "hv-business"), "size", "１００")
	refused := client.Submit(applicant,
		"company", "true", "name", "<b>=1+1", "kana", "みほん", "email", "x", "phone", "011-000-0000")
	refused.Expect(t, http.StatusUnprocessableEntity, `value="<b>=1+1"`, `value="みほん"`, "write it like name@example.jp")
	client.Get("/apply?step=size").Expect(t, http.StatusOK, `value="１００"`)
	if len(s.Queue(requests.Application)) > 0 {
		t.Error("an application was taken")
	}
}

func TestAChangeNeedsItsAttestationAndHappensOnce(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	client := s.as("home")
	c := s.Of("home")[0]
	plans := client.Get(fmt.Sprint("/contracts/", c.ID, "/plan"))
	timing := client.Submit(plans, "plan", "lv-web")
	attest := client.Submit(timing, "early", "false")
	if strings.Contains(attest.Body, " checked") {
		t.Error("a box is ticked beforehand")
	}
	client.Submit(attest).Expect(t, http.StatusUnprocessableEntity, "Tick")
	action, form := client.Submit(attest, "attested", "yes").Expect(t, http.StatusOK, "1 Apr 2027").Form()

	var group sync.WaitGroup
	for range 50 {
		group.Go(func() {
			page, err := client.Try(action, form)
			if err != nil || !strings.HasPrefix(page.Path, "/requests/") {
				t.Errorf("%d at %s: %v", page.Status, page.Path, err)
			}
		})
	}
	group.Wait()
	booked := s.Of("home")[0].Booked(s.Today())
	if len(booked) != 1 || s.Notices(c, "Change of plan") != 1 {
		t.Errorf("booked %+v", booked)
	}
}

func TestAnswersChangedInAnotherTabAreCheckedAgain(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	client := s.as("home")
	path := fmt.Sprint("/contracts/", s.Of("home")[0].ID, "/end")
	checked := client.Submit(client.Get(path), "on", "2027-03-01")
	client.Submit(client.Get(path), "on", "2027-01-05")
	client.Submit(checked).Expect(t, http.StatusConflict, "changed after you checked", "5 Jan 2027")
	if !s.Of("home")[0].EndOn.IsZero() {
		t.Error("the contract was ended")
	}
}

func TestTheSecondOfTwoDecidersIsTold(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	r := s.Queue(requests.Size)[0]
	path := fmt.Sprint("/staff/requests/", r.Reference, "/decide/approve?version=", r.Version)
	first, second := s.as("support"), s.as("admin")
	late := second.Get(path)
	first.Submit(first.Get(path)).Expect(t, http.StatusOK, "Booked")
	second.Submit(late, "words", "my own words").Expect(t, http.StatusConflict, "見本 サポート has already", "my own words")
	if booked := s.Of("mill")[0].Booked(s.Today()); len(booked) != 1 {
		t.Errorf("booked %+v", booked)
	}
}

func TestCoolingOffEndsAtMidnightOnTheEighthDay(t *testing.T) {
	t.Parallel()
	for late, outcome := range []string{"Your contract is cancelled", "the last day was 25 Dec 2026"} {
		s := serve(t, testapp.Demo(t))
		s.SetTime(time.Date(2026, 12, 25, 23, 59, 59+late, 0, billing.Japan()))
		client := s.as("cooling")
		form := client.Get(fmt.Sprint("/contracts/", s.Of("cooling")[0].ID, "/cooling-off"))
		client.Submit(form).Expect(t, http.StatusOK, outcome)
		if s.Of("cooling")[0].CooledOff() != (late == 0) {
			t.Errorf("%d s late: cooled off is wrong", late)
		}
	}
}

func TestOddInputGetsAPageNotAFailure(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	clients := map[auth.Realm]*testapp.Client{auth.Customers: s.as("relieved"), auth.Staff: s.as("admin")}
	field := regexp.MustCompile(`<(?:input|textarea|select)[^>]* name="([^"]+)"`)
	parameters := strings.Fields(`on in month view before after days q
		plan site class state kind from to customer version`)
	examples := s.examples()
	for _, route := range s.router.Routes {
		client := clients[route.Access.Realm]
		if route.Method != http.MethodGet || client == nil || strings.HasPrefix(route.Path, page.ActingPrefix) {
			continue
		}
		for _, odd := range []string{"\x00\xff'\"<", "-1", "9999-12-31", "99999999999999999999"} {
			query := url.Values{}
			for _, name := range parameters {
				query.Set(name, odd)
			}
			page := client.Get(examples.fill(route.Path) + "?" + query.Encode())
			action, form := page.Form()
			for _, match := range field.FindAllStringSubmatch(page.Body, -1) {
				form.Set(match[1], cmp.Or(form.Get(match[1]), odd))
			}
			if page.Status < 500 && form.Has("submission") && !strings.Contains(action, "/security") {
				page = client.Send(action, form)
			}
			if page.Status >= 500 {
				t.Errorf("%s with %q: %d", route.Path, odd, page.Status)
			}
		}
	}
}
