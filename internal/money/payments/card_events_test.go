package payments_test

import (
	"testing"

	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/store/db"
)

func TestAnEventWithNoDataIsRefused(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Card))
	event := []byte(`{"object":"event","type":"charge.refunded"}`)
	signed := webhook.GenerateTestSignedPayload(&webhook.UnsignedPayload{Payload: event, Secret: "whsec"})
	expect.Refused(t, "the event",
		payments.CardEvent(t.Context(), h.App.App, event, signed.Header), fault.KindForbidden)
}

func TestAnEventThatCannotBeReadIsNotAcknowledged(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Card))
	if h.hookSigned("whsec", "charge.refunded", `{"amount_refunded":"all"}`) == nil {
		t.Error("it was acknowledged")
	}
}

func TestACardEventNeverSettlesADebit(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Debit))
	h.RequestDebits("2027-03-25")
	h.hook("payment_intent.succeeded", `{"id":"pi_1","metadata":{"collection":%q}}`, h.reference())
	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
}

func TestEventsOfOtherSystemsAreAcknowledgedWithoutAskingTheProcessor(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Card))
	h.down.Store(true)
	for _, event := range []struct{ kind, object string }{
		{kind: "payment_intent.succeeded", object: `{"id":"pi_theirs"}`},
		{kind: "payment_intent.succeeded", object: `{"id":"pi_1","metadata":{"collection":"` + h.reference() + `"}}`},
		{kind: "charge.refunded", object: `{"payment_intent":"pi_theirs","metadata":{"collection":"theirs"}}`},
		{kind: "checkout.session.completed", object: `{"id":"cs_theirs","client_reference_id":"1-theirs"}`},
		{kind: "checkout.session.expired", object: `{"id":"cs_1","client_reference_id":"` + h.reference() + `"}`},
	} {
		expect.Allowed(t, event.kind+" "+event.object, h.hookSigned("whsec", event.kind, event.object))
	}
	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
}

func TestADisputeOfAKnownPaymentNeedsNoLookUp(t *testing.T) {
	h := charged(t)
	h.down.Store(true)
	h.dispute("created", "needs_response")
	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
}

func TestADisputeThatCannotBeLookedUpIsLeftToBeSentAgain(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Card))
	h.down.Store(true)
	err := h.hookSigned("whsec", "charge.dispute.created", `{"amount":100,"payment_intent":"pi_unknown"}`)
	expect.Refused(t, "the event", err, fault.KindConflict, "could not reach")
}

func TestNoMoreGoesBackThanWasCharged(t *testing.T) {
	h := charged(t)
	h.refund(h.bill.Total + 1500)
	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
	expect.Equal(t, "payments", len(paymentsOf(h.App, h.contract)), 1)
}

func TestWhatStaysOfARefundedPaymentKeepsItsDay(t *testing.T) {
	h := charged(t)
	h.SetDay("2027-04-05")

	h.refund(1000)

	var standing []db.Payment
	for _, p := range paymentsOf(h.App, h.contract) {
		if p.ReversedOn.IsZero() {
			standing = append(standing, db.Payment{Amount: p.Amount, PaidOn: p.PaidOn, Method: p.Method})
		}
	}
	expect.List(t, "payments", standing,
		db.Payment{Amount: h.bill.Total - 1000, PaidOn: testapp.Date("2027-03-24"), Method: "card"})
	expect.List(t, "the card", mandateStates(h.App, h.contract), contracts.MandateSuspended)
}

func TestARefundOfAChargeWithNoResultRecordsThePaymentFirst(t *testing.T) {
	h := unanswered(t, true)
	h.refund(1000)
	expect.Equal(t, "balance", h.Balance(h.contract), 1000)
}

func TestAnIncreaseChargedBeforeAChargebackDoesNotCountAsChargedAgain(t *testing.T) {
	h := charged(t)
	raised := h.CorrectTo(h.contract, h.bill, 2*testapp.UsualLoad)
	h.GoTo("2027-04-23")
	expect.Equal(t, "open after both charges", h.Now(raised).Outstanding, 0)

	h.dispute("created", "needs_response")

	h.Check()
}
