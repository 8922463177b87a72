package payments_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
)

func (h *cardHolder) finish(session string) error {
	return payments.FinishCard(h.T.Context(), h.App.App, session)
}

func (h *cardHolder) startCard(op *usecase.Op) (string, error) {
	return payments.StartCard(op, h.contract.ID)
}

func (h *cardHolder) way() billing.Payment { return h.Reload(h.contract).On(h.Today()).Payment }

func TestOnlyTheHolderStartsToRegisterACard(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Slip))
	startAs := func(actor access.Actor) error { return h.Preview(actor, testapp.ErrorOf(h.startCard)) }
	stranger := testapp.AsHolder(h.AddSite(testapp.Site{}))

	expect.Refused(t, "a visitor", startAs(testapp.AsVisitor()), fault.KindNotFound)
	expect.Refused(t, "another customer", startAs(stranger), fault.KindNotFound)
	expect.Refused(t, "a read-only member", startAs(testapp.AsReader(h.contract)), fault.KindForbidden)
	expect.Refused(t, "staff", startAs(testapp.AsStaff(access.Support, h.contract)), fault.KindConflict, "card")
	expect.Allowed(t, "the customer", startAs(testapp.AsHolder(h.contract)))
}

func TestRegisteringDuringAnOutageSaysToTryAgain(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Slip))
	session := h.enter(goodCard)
	h.down.Store(true)
	expect.Refused(t, "starting", h.Act(testapp.AsHolder(h.contract), testapp.ErrorOf(h.startCard)),
		fault.KindConflict, "try again")
	expect.Refused(t, "finishing", h.finish(session), fault.KindConflict, "try again")
}

func TestASessionRegistersACardOnlyIfItIsOursAndComplete(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Slip))
	const (
		payer  = `"cus_1"`
		method = `{"id":"pm_1","card":{"brand":"visa","last4":"4242"}}`
		intent = `{"status":"succeeded","payment_method":` + method + `}`
	)
	finish := func(reference, payer, intent string) error {
		h.answer(fmt.Sprintf(`{"client_reference_id":%q,"customer":%s,"setup_intent":%s}`, reference, payer, intent))
		return h.finish("cs_1")
	}
	for what, err := range map[string]error{
		"another system's": finish("1-theirs", payer, intent),
		"no customer":      finish(h.reference(), "null", intent),
		"not yet approved": finish(h.reference(), payer, `{"status":"processing","payment_method":`+method+`}`),
		"no method":        finish(h.reference(), payer, `{"status":"succeeded"}`),
		"not a card":       finish(h.reference(), payer, `{"status":"succeeded","payment_method":{"id":"pm_1"}}`),
	} {
		expect.Refused(t, what, err, fault.KindInvalid, "not registered")
	}

	testapp.Must(t, finish(h.reference(), payer, intent))

	card, err := h.contract.Mandate(h.Op(), contracts.MandateActive)
	testapp.Must(t, err)
	expect.Equal(t, "the card", payments.Masked(h.Op(), card).EN, "VISA ending 4242")
}

func TestOnlyALaterChoiceOfPaymentOvertakesACard(t *testing.T) {
	t.Parallel()
	for what, test := range map[string]struct {
		after  time.Duration
		change func(*cardHolder)
		want   billing.Payment
	}{
		"slips in the same second": {change: func(h *cardHolder) { h.ChooseSlips(h.contract) }, want: billing.Card},
		"slips a second later": {
			after:  time.Second,
			change: func(h *cardHolder) { h.ChooseSlips(h.contract) },
			want:   billing.Slip,
		},
		"paper a second later": {
			after:  time.Second,
			change: func(h *cardHolder) { setPaper(h.App, h.contract, withPaper) },
			want:   billing.Card,
		},
	} {
		t.Run(what, func(t *testing.T) {
			h := withProcessor(t, testapp.Home(billing.Debit))
			session := h.enter(goodCard)
			h.SetTime(h.Clock().Add(test.after))
			test.change(h)

			testapp.Must(t, h.finish(session))

			expect.Equal(t, "way of paying", h.way(), test.want)
		})
	}
}

func TestANewCardReplacesTheOldOnce(t *testing.T) {
	h := withCard(t, goodCard)
	session := h.enter(goodCard)
	testapp.Must(t, h.finish(session), h.finish(session))
	expect.List(t, "newest first", mandateStates(h.App, h.contract), contracts.MandateActive, contracts.MandateRetired)
}

func TestACardIsNotStoredForAContractThatHasEndedMeanwhile(t *testing.T) {
	site := testapp.Home(billing.Slip)
	site.End = "2027-03-04"
	h := withProcessor(t, site)
	session := h.enter(goodCard)
	h.SetDay("2027-03-04")
	testapp.Must(t, h.finish(session))
	expect.List(t, "mandates", mandateStates(h.App, h.contract))
}

func TestTheProcessorIsAskedForTheCardItselfAndNotOnlyItsID(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Slip))
	session := h.enter(goodCard)
	h.serve(func(w http.ResponseWriter, r *http.Request) {
		expect.Equal(t, "expanded", r.FormValue("expand[0]"), "setup_intent.payment_method")
		h.processor.ServeHTTP(w, r)
	})
	testapp.Must(t, h.finish(session))
	expect.Equal(t, "way of paying", h.way(), billing.Card)
}
