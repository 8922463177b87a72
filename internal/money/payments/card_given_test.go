package payments_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"sync/atomic"
	"testing"

	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/store/db"
)

const (
	goodCard     = "4242"
	declinedCard = "0002"
)

// cardHolder is a home with its February bill, due on 31 March, and a card processor.
type cardHolder struct {
	*testapp.App
	contract  *contracts.Contract
	bill      db.Bill
	processor *cardstandin.Server
	// down makes the processor refuse every call, as it does a wrong key.
	down atomic.Bool
}

func withProcessor(t *testing.T, site testapp.Site) *cardHolder {
	t.Helper()
	h := &cardHolder{}
	h.App, h.contract, h.bill = testapp.FirstBill(t, site)
	h.processor = cardstandin.New(h.Clock)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if h.down.Load() {
			http.Error(w, `{"error":{"type":"api_error"}}`, http.StatusUnauthorized)
			return
		}
		h.processor.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	h.Settings.Card = settings.Card{SecretKey: "sk_test", WebhookSecret: "whsec", APIURL: server.URL}
	return h
}

func withCard(t *testing.T, card string) *cardHolder {
	t.Helper()
	h := withProcessor(t, testapp.Home(billing.Card))
	testapp.Must(t, payments.FinishCard(t.Context(), h.App.App, h.enter(card)))
	return h
}

func charged(t *testing.T) *cardHolder {
	t.Helper()
	h := withCard(t, goodCard)
	h.GoTo("2027-03-24")
	return h
}

// enter types a card on the processor's page, and returns the session.
func (h *cardHolder) enter(card string) string {
	address, err := payments.StartCard(h.Op().ForCustomer(h.contract.CustomerID), h.contract.ID)
	testapp.Must(h.T, err)
	if card != "" {
		typed := httptest.NewRequestWithContext(h.T.Context(), http.MethodPost, address+"?card="+card, nil)
		h.processor.ServeHTTP(httptest.NewRecorder(), typed)
	}
	return path.Base(address)
}

func (h *cardHolder) hookSigned(key, kind, object string) error {
	event := fmt.Appendf(nil, `{"object":"event","type":%q,"data":{"object":%s}}`, kind, object)
	signed := webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: event, Secret: key})
	return payments.CardEvent(h.T.Context(), h.App.App, event, signed.Header)
}

// hook sends an event twice, as the processor may.
func (h *cardHolder) hook(kind, object string, args ...any) {
	h.T.Helper()
	for range 2 {
		testapp.Must(h.T, h.hookSigned("whsec", kind, fmt.Sprintf(object, args...)))
	}
}

// reference is what the first charge is known by, and payment is the processor's own id for it.
func (h *cardHolder) reference() string { return "1-" + h.Secrets.Sign("card", "1") }

func (h *cardHolder) payment() string { return "pi_" + h.reference() }

func (h *cardHolder) dispute(kind, status string) {
	h.T.Helper()
	h.hook("charge.dispute."+kind, `{"amount":%d,"status":%q,"payment_intent":%q}`, h.bill.Total, status, h.payment())
}

func (h *cardHolder) refund(total int64) {
	h.T.Helper()
	const object = `{"amount_refunded":%d,"payment_intent":%q,"metadata":{"collection":%q}}`
	h.hook("charge.refunded", object, total, h.payment(), h.reference())
}
