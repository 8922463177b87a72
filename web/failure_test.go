package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/procedure/changes"
	"mypage/internal/testapp"
	"mypage/lang"
	"mypage/store/db"
)

// failing is a served demo, one of whose tables a test will break.
type failing struct {
	*server
	log *testapp.Log
}

func serveToFail(t *testing.T) failing {
	t.Helper()
	app := testapp.Demo(t)
	log := app.KeepLog()
	return failing{server: serve(t, app), log: log}
}

// expectApology wants a 500 with a request id, and the broken table logged under that id.
func (f failing) expectApology(page testapp.Page, table string) {
	f.T.Helper()
	id := page.Header.Get("X-Request-Id")
	page.Expect(f.T, http.StatusInternalServerError, "(reference "+id+")")
	f.expectLogged(id, table)
}

func (f failing) expectLogged(requestID, table string) {
	f.T.Helper()
	for line := range strings.Lines(f.log.String()) {
		isError := strings.Contains(line, `"level":"ERROR"`)
		if isError && strings.Contains(line, `"id":"`+requestID+`"`) && strings.Contains(line, table) {
			return
		}
	}
	f.T.Fatalf("no error about %s is logged for request %q:\n%s", table, requestID, f.log)
}

// consolePath returns the staff's address for a persona's first contract.
func (s *server) consolePath(persona, page string) string {
	c := s.Of(persona)[0]
	return fmt.Sprint("/staff/customers/", c.CustomerID, "/contracts/", c.ID, page)
}

func (s *server) enquire(persona string) (r *requests.Request) {
	s.Do(s.Of(persona)[0].CustomerID, func(op *usecase.Op) (err error) {
		r, err = requests.Enquire(op, "", "", "検針", "いつですか")
		return err
	})
	return r
}

func TestADatabaseFailureInATerminationNoticeIsNotShownAsNoArrears(t *testing.T) {
	t.Parallel()
	s := serveToFail(t)
	staff := s.as("billing")
	path := s.consolePath("paper", "/notice")
	check := staff.Get(path).Expect(t, http.StatusOK)
	s.BreakTable("bills")
	s.expectApology(staff.Submit(check), "bills")
}

func TestADatabaseFailureInCancellingAChargeIsNotShownAsNotFound(t *testing.T) {
	t.Parallel()
	s := serveToFail(t)
	staff := s.as("billing")
	form := staff.Get(s.consolePath("home", "/charges/1/cancel"))
	s.BreakTable("charges")
	s.expectApology(staff.Submit(form, "reason", "誤り"), "charges")
}

func TestADatabaseFailureInAThreadIsNotShownAsAConflict(t *testing.T) {
	t.Parallel()
	s := serveToFail(t)
	r := s.enquire("home")
	staff := s.as("support")
	form := staff.Get(fmt.Sprint("/staff/requests/", r.Reference, "/decide/approve?version=", r.Version))
	form.Expect(t, http.StatusOK)
	s.Do(r.CustomerID.ID(), func(op *usecase.Op) error { return r.Reply(op, lang.Same("追記です")) })
	s.BreakTable("request_events")
	s.expectApology(staff.Submit(form, "words", "毎月1日です"), "request_events")
}

func TestADatabaseFailureInASecondFactorIsNotShownAsAWrongCode(t *testing.T) {
	t.Parallel()
	s := serveToFail(t)
	user, err := s.Op().Q.UserByEmail(t.Context(), string(auth.Customers), "home@example.com")
	testapp.Must(t, err)
	s.Do(0, func(op *usecase.Op) error {
		return op.Q.AddFactor(op, db.AddFactorParams{UserID: user.ID, Kind: auth.FactorTOTP})
	})
	client := s.stranger()
	form := client.SignIn("/login", user.Email).Expect(t, http.StatusOK, "Second factor")
	s.BreakTable("factors")
	s.expectApology(client.Submit(form, "code", "123456"), "factors")

	// The page reads the factors before the use case does, so a failure between the two needs a direct call.
	session := &auth.Session{Session: db.Session{UserID: user.ID}, User: user}
	_, err = session.GiveCode(t.Context(), s.App.App, "123456")
	if err == nil || fault.As(err) != nil {
		t.Errorf("got %v, want a failure that is not a refusal", err)
	}
}

func TestADatabaseFailureBehindAPagesCountsIsLogged(t *testing.T) {
	t.Parallel()
	s := serveToFail(t)
	client := s.as("home")
	s.BreakTable("notices")
	page := client.Get("/contracts").Expect(t, http.StatusOK)
	s.expectLogged(page.Header.Get("X-Request-Id"), "notices")
}

func TestAFailedQueryFailsItsTransactionWhateverTheUseCaseMakesOfIt(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	app.BreakTable("notes")
	for name, verdict := range map[string]error{"refuses": fault.NotFound(), "carries on": nil} {
		careless := func(op *usecase.Op) error {
			_, _ = op.Q.Notes(op, 1)
			return verdict
		}
		for _, err := range []error{app.Try(0, careless), app.Rehearse(t.Context(), access.Operator(), careless)} {
			if err == nil || fault.As(err) != nil || !strings.Contains(err.Error(), "notes") {
				t.Errorf("a use case that %s gave %v", name, err)
			}
		}
	}
}

func TestAForbiddenActorIsRefusedBeforeAnythingCanFail(t *testing.T) {
	t.Parallel()
	app := testapp.New(t)
	const nobody = 404
	for name, act := range map[string]func(*usecase.Op) error{
		"a note": func(op *usecase.Op) error { return customers.AddNote(op, "メモ") },
		"clearing factors": func(op *usecase.Op) error {
			return auth.ClearFactors(op, db.User{ID: nobody, Realm: string(auth.Customers)}, "電話")
		},
		"a warning": func(op *usecase.Op) error { return changes.Warn(op, nobody, billing.GroundMisuse, "警告") },
		"a charge": func(op *usecase.Op) error {
			_, err := invoicing.Raise(op, nobody, invoicing.OneOff{Kind: billing.LineDamage, Yen: 1})
			return err
		},
	} {
		err := app.Write(t.Context(), access.Actor{Kind: access.Visitor}, act)
		if !fault.Is(err, fault.KindForbidden) {
			t.Errorf("%s: got %v, want forbidden", name, err)
		}
	}
}

func TestReadinessLogsWhyTheDatabaseDoesNotAnswer(t *testing.T) {
	t.Parallel()
	s := serveToFail(t)
	s.BreakTable("customers")
	page := s.stranger().Get("/readyz").Expect(t, http.StatusServiceUnavailable)
	s.expectLogged(page.Header.Get("X-Request-Id"), "customers")
}
