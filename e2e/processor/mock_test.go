package processor

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/money/payments"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

const key = "sk_test_123"

// startMock returns its address.
func startMock(t *testing.T) string {
	t.Helper()
	mock := exec.CommandContext(t.Context(), "../../.tools/stripe-mock",
		"-http-addr", "127.0.0.1:0", "-https-addr", "127.0.0.1:0")
	output, err := mock.StdoutPipe()
	testapp.Must(t, err)
	if err := mock.Start(); err != nil {
		t.Fatal("scripts/test installs stripe-mock:", err)
	}
	t.Cleanup(func() { _ = mock.Wait() }) // the test's end has killed it
	listening := regexp.MustCompile(`HTTP at address: (127\.0\.0\.1:\d+)`)
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if found := listening.FindStringSubmatch(lines.Text()); found != nil {
			go func() { _, _ = io.Copy(io.Discard, output) }()
			return "http://" + found[1]
		}
	}
	t.Fatal("stripe-mock did not start")
	return ""
}

// verdictOf returns what the mock says against a request, or "".
func verdictOf(t *testing.T, mock, method, address, form string) string {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, mock+address, strings.NewReader(form))
	testapp.Must(t, err)
	request.Header.Set("Authorization", "Bearer "+key)
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	answer, err := http.DefaultClient.Do(request)
	testapp.Must(t, err)
	body, err := io.ReadAll(answer.Body)
	testapp.Must(t, err, answer.Body.Close())
	if answer.StatusCode == http.StatusOK {
		return ""
	}
	return string(body)
}

// The mock remembers nothing, so the stand-in answers, and the mock judges a copy of each call.
func TestStripesOwnMockAcceptsEveryCallThatWeMake(t *testing.T) {
	app, c, bill := testapp.FirstBill(t, testapp.Home(billing.Card))
	mock := startMock(t)
	wrongCall := verdictOf(t, mock, http.MethodPost, "/v1/payment_intents", "yen=1")
	expect.Contains(t, "a wrong call", wrongCall, "validation")
	standIn := cardstandin.New(app.Clock)
	var calls []string
	answering := true
	ids := regexp.MustCompile(`(cs|pi)_.*`)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		form, _ := io.ReadAll(r.Body) // the mock would refuse half a form
		expect.Equal(t, r.URL.Path, verdictOf(t, mock, r.Method, r.URL.RequestURI(), string(form)), "")
		if r.URL.Path == "/v1/checkout/sessions" {
			expect.Contains(t, "a session", string(form), "payment_method_types[0]=card")
		}
		calls = append(calls, r.Method+" "+ids.ReplaceAllString(r.URL.Path, "ID"))
		r.Body = io.NopCloser(bytes.NewReader(form))
		if answering {
			standIn.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	app.Settings.Card = settings.Card{SecretKey: key, WebhookSecret: "whsec", APIURL: server.URL}
	onPage := func(start func(*usecase.Op) (string, error)) (session string) {
		address := testapp.MustCall(app, testapp.AsHolder(c), start)
		withCard := address + "?card=" + cardstandin.NeedsHolder
		posted := httptest.NewRequestWithContext(t.Context(), http.MethodPost, withCard, nil)
		standIn.ServeHTTP(httptest.NewRecorder(), posted)
		return path.Base(address)
	}

	session := onPage(func(op *usecase.Op) (string, error) { return payments.StartCard(op, c.ID) })
	testapp.Must(t, payments.FinishCard(t.Context(), app.App, session))
	app.SetDay("2027-03-24")
	answering = false
	expect.Contains(t, "a charge with no answer", fmt.Sprint(payments.ChargeCards(t.Context(), app.App)), "could not")
	answering = true
	app.GoTo("2027-03-26")
	session = onPage(func(op *usecase.Op) (string, error) { return payments.StartCardPayment(op, bill) })
	testapp.Must(t, payments.FinishCardPayment(t.Context(), app.App, session))
	dispute := []byte(`{"object":"event","type":"charge.dispute.created","data":{"object":{"payment_intent":"pi_1"}}}`)
	signed := webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: dispute, Secret: "whsec"})
	testapp.Must(t, payments.CardEvent(t.Context(), app.App, dispute, signed.Header))

	expect.Equal(t, "balance", app.Balance(c), 0)
	slices.Sort(calls)
	expect.List(t, "the calls", slices.Compact(calls),
		"GET /v1/checkout/sessions/ID", "GET /v1/payment_intents", "GET /v1/payment_intents/ID",
		"POST /v1/checkout/sessions", "POST /v1/customers", "POST /v1/payment_intents")

	// Its own answers are samples of Stripe's, which must be readable too.
	app.Settings.Card.APIURL = mock
	address := testapp.MustCall(app, testapp.AsHolder(c), func(op *usecase.Op) (string, error) {
		return payments.StartCard(op, c.ID)
	})
	expect.Contains(t, "the page's address", address, "https://")
	app.BillOnTime(c, "2027-03")
	app.GoTo("2027-04-23")
	charge, err := app.Op().Q.Collection(t.Context(), 2)
	testapp.Must(t, err)
	expect.Contains(t, "the payment's id", charge.ProcessorID, "pi_")
}
