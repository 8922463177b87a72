package web

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"testing"
	"time"

	"github.com/pquerna/otp/totp"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/requests"
	"mypage/internal/testapp"
)

func TestSignInSaysNothingAboutWhoHasAnAccount(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	for _, email := range []string{"home@example.com", "nobody@example.com"} {
		client := s.stranger()
		client.Submit(client.Get("/login"), "email", email, "password", "wrong").
			Expect(t, http.StatusUnprocessableEntity, "address or the password is wrong", email)
		client.Submit(client.Get("/forgot"), "email", email).Expect(t, http.StatusOK, "If we know that address")
	}
}

func TestGuessingIsSlowedWithoutLockingTheOwnerOut(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	owner, guesser := s.as("home"), s.stranger()
	var last testapp.Page
	for i := range 7 {
		guesser.Header.Set("X-Forwarded-For", fmt.Sprint("192.0.2.", i)) // from no trusted proxy, so ignored
		last = guesser.Submit(guesser.Get("/login"), "email", "home@example.com", "password", "wrong")
	}
	last.Expect(t, http.StatusTooManyRequests)
	owner.SignIn("/login", "home@example.com").Expect(t, http.StatusOK, "Hello")
}

func TestSessionsEndWhenIdleAndSensitiveChangesAskAgain(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	client := s.as("home")
	s.SetTime(testapp.Start.Add(11 * time.Minute))
	asked := client.Get("/account/email").Expect(t, http.StatusOK, "Confirm that it is you")
	client.Submit(asked, "password", testapp.Password).Expect(t, http.StatusOK, "Change your email address")
	s.SetTime(testapp.Start.Add(42 * time.Minute))
	client.Get("/").Expect(t, http.StatusOK, "Forgotten password")

	client = s.as("home")
	for minutes := 20; minutes <= 720; minutes += 20 {
		s.SetTime(testapp.Start.Add(time.Duration(42+minutes) * time.Minute))
		client.Get("/bills").Expect(t, http.StatusOK, "Sign out")
	}
	s.SetTime(testapp.Start.Add((42 + 721) * time.Minute))
	client.Get("/").Expect(t, http.StatusOK, "Forgotten password")
}

func TestSignInLeadsOnlyToThisSite(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	for _, next := range []string{"//127.0.0.1:1/", `/\127.0.0.1:1/`, "http://127.0.0.1:1/", "/\t/127.0.0.1:1/"} {
		client := s.stranger()
		form := client.Get("/login?next=" + url.QueryEscape(next))
		page := client.Submit(form, "email", "home@example.com", "password", testapp.Password)
		if page.Path != "/" {
			t.Errorf("%q led to %s", next, page.Path)
		}
	}
}

func TestStaffMustUseASecondFactor(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.New(t))
	s.Do(0, func(op *usecase.Op) error {
		_, err := auth.AddStaff(op, "a@example.com", "見本", access.Admin, auth.Hash(testapp.Password))
		return err
	})
	codes := func(p testapp.Page) (found []string) {
		for _, match := range regexp.MustCompile(`<p class="code">([^<]+)`).FindAllStringSubmatch(p.Body, -1) {
			found = append(found, match[1])
		}
		return found
	}
	client := s.stranger()
	client.SignIn("/staff/login", "a@example.com").Expect(t, http.StatusOK, "Set up one of these")
	client.Get("/staff/customers").Expect(t, http.StatusOK, "Set up one of these")
	setUp := client.Get("/staff/security/authenticator")
	code, err := totp.GenerateCode(codes(setUp)[0], testapp.Start)
	testapp.Must(t, err)
	recovery := codes(client.Submit(setUp, "code", code).Expect(t, http.StatusOK, "Recovery codes"))
	client.Get("/staff").Expect(t, http.StatusOK, "Work queue")

	second := s.stranger()
	asked := second.SignIn("/staff/login", "a@example.com")
	second.Get("/staff/security/authenticator").Expect(t, http.StatusForbidden)
	second.Submit(asked, "code", code).Expect(t, http.StatusUnprocessableEntity, "used already")
	second.Submit(asked, "code", recovery[0]).Expect(t, http.StatusOK, "Work queue")
	third := s.stranger()
	askedAgain := third.SignIn("/staff/login", "a@example.com")
	third.Submit(askedAgain, "code", recovery[0]).Expect(t, http.StatusUnprocessableEntity)
}

func TestAResetLinkWorksOnceAndEndsOtherSessions(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.Demo(t))
	old, client := s.as("home"), s.stranger()
	client.Submit(client.Get("/forgot"), "email", "ＨＯＭＥ@example.com")
	link := s.MailedLink("home@example.com", "/reset/")
	for _, weak := range []string{"too short", "password12345678", "home@example.com1"} {
		client.Submit(client.Get(link), "password", weak).Expect(t, http.StatusUnprocessableEntity)
	}
	const password = "ながいふゆのよるにストーブをかこむ"
	client.Submit(client.Get(link), "password", password).Expect(t, http.StatusOK, "That is saved")
	client.Get(link).Expect(t, http.StatusNotFound, "has been used")
	old.Get("/").Expect(t, http.StatusOK, "Forgotten password")
	client.Submit(client.Get("/login"), "email", "home@example.com", "password", password).
		Expect(t, http.StatusOK, "Hello")
}

func TestAFloodNeverBlocksACoolingOffNotice(t *testing.T) {
	t.Parallel()
	s := serve(t, testapp.New(t))
	client := s.stranger()
	for range 25 {
		client.Submit(client.Get("/cooling-off"), "name", "見本", "address", "札幌市", "email", "x@example.com").
			Expect(t, http.StatusOK, "We received your notice")
	}
	counts, err := s.Op().Q.MailCounts(t.Context())
	testapp.Must(t, err)
	if len(s.Queue(requests.CoolingOff)) != 25 || counts.Waiting != 5 {
		t.Errorf("%d notices, %d mails", len(s.Queue(requests.CoolingOff)), counts.Waiting)
	}
}
