package payments_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

// serve puts another handler in the processor's place.
func (h *cardHolder) serve(handler http.HandlerFunc) {
	server := httptest.NewServer(handler)
	h.T.Cleanup(server.Close)
	h.Settings.Card.APIURL = server.URL
}

// answer has the processor give one answer to every call.
func (h *cardHolder) answer(body string) {
	h.serve(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, body) })
}

func (h *cardHolder) chargeCards() error { return payments.ChargeCards(h.T.Context(), h.App.App) }

func TestAChargeIsInYenWithTheCustomerAbsentAndIsKnownByItsKey(t *testing.T) {
	h := withCard(t, goodCard)
	sent := make(chan []string, 1)
	h.serve(func(w http.ResponseWriter, r *http.Request) {
		sent <- []string{
			r.FormValue("amount"),
			r.FormValue("currency"),
			r.FormValue("off_session"),
			r.FormValue("metadata[collection]"),
			r.Header.Get("Idempotency-Key"),
			r.FormValue("metadata[bill_number]"),
		}
		h.processor.ServeHTTP(w, r)
	})
	h.SetDay("2027-03-24")

	testapp.Must(t, h.chargeCards())

	if len(sent) == 0 {
		t.Fatal("no charge was sent")
	}
	expect.List(t, "the charge", <-sent,
		fmt.Sprint(h.bill.Total), "jpy", "true", h.reference(), h.reference(), h.bill.Number)
}

func TestAChargeStillInProgressIsSettledByItsEvent(t *testing.T) {
	t.Parallel()
	for event, want := range map[string]struct {
		paid    bool
		mandate string
	}{
		"succeeded":      {paid: true, mandate: contracts.MandateActive},
		"payment_failed": {mandate: contracts.MandateSuspended},
	} {
		t.Run(event, func(t *testing.T) {
			h := withCard(t, goodCard)
			h.answer(`{"id":"pi_slow","status":"processing"}`)
			h.SetDay("2027-03-24")
			testapp.Must(t, h.chargeCards())
			expect.Equal(t, "balance meanwhile", h.Balance(h.contract), h.bill.Total)

			h.hook("payment_intent."+event, `{"id":"pi_slow","metadata":{"collection":%q}}`, h.reference())

			expect.Equal(t, "paid", h.Balance(h.contract) == 0, want.paid)
			expect.List(t, "the card", mandateStates(h.App, h.contract), want.mandate)
		})
	}
}

func TestOneChargesTroubleDoesNotHoldUpTheNext(t *testing.T) {
	h := withCard(t, goodCard)
	march := h.BillOnTime(h.contract, "2027-03").Bill
	h.serve(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Idempotency-Key") == h.reference() {
			http.Error(w, `{"error":{"type":"api_error"}}`, http.StatusBadRequest)
			return
		}
		h.processor.ServeHTTP(w, r)
	})
	h.SetDay("2027-04-23")

	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict, "could not reach")

	expect.List(t, "outstanding", []int64{h.Now(h.bill).Outstanding, h.Now(march).Outstanding}, h.bill.Total, 0)
}

func TestAChargeThatWasNeverSentIsDroppedQuietly(t *testing.T) {
	h := withCard(t, declinedCard)
	march := h.BillOnTime(h.contract, "2027-03").Bill
	h.SetDay("2027-04-23")

	testapp.Must(t, h.chargeCards())

	pending, err := h.Op().Q.PendingCollections(t.Context(), h.contract.CustomerID)
	testapp.Must(t, err)
	expect.List(t, "pending", pending)
	expect.Equal(t, "whose turn", h.Now(march).Collector, db.ByCustomer)
	expect.Equal(t, "notices of a debit called off", h.Notices(h.contract, "called off"), 0)
}

func TestNothingIsChargedWithNoProcessor(t *testing.T) {
	h := withCard(t, goodCard)
	h.Settings.Card.SecretKey = ""
	h.SetDay("2027-03-24")
	testapp.Must(t, h.chargeCards())
	expect.List(t, "charges, and notices",
		[]int{h.processor.Charges(), h.Notices(h.contract, "Your card payment")}, 0, 0)
}

func TestADebitBillIsNeverChargedAsACard(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Debit))
	h.SetDay("2027-03-24")
	testapp.Must(t, h.chargeCards())
	expect.Equal(t, "charges", h.processor.Charges(), 0)
	expect.Equal(t, "the debit", h.RequestDebits("2027-03-25").Total, h.bill.Total)
}

func TestAGarbledAnswerIsAnOutageAndNoDecline(t *testing.T) {
	h := withCard(t, goodCard)
	h.answer("<html>")
	h.SetDay("2027-03-24")

	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict, "could not reach")
	lookUp := h.hookSigned("whsec", "charge.dispute.created", `{"amount":100,"payment_intent":"pi_unknown"}`)
	expect.Refused(t, "looking a payment up", lookUp, fault.KindConflict, "could not reach")
	expect.List(t, "the card", mandateStates(h.App, h.contract), contracts.MandateActive)
}
