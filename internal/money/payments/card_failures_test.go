package payments_test

import (
	"bytes"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"testing"
	"time"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

// fail has the processor answer every call with an error.
func (h *cardHolder) fail(status int, failure string) {
	h.serve(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Request-Id", "req_7")
		w.Header().Set("Stripe-Should-Retry", "false")
		http.Error(w, `{"error":{`+failure+`}}`, status)
	})
}

func (h *cardHolder) recover() { h.serve(h.processor.ServeHTTP) }

// expectNoBlame wants the bill still ours, and the card in use.
func (h *cardHolder) expectNoBlame() {
	h.T.Helper()
	expect.Equal(h.T, "whose turn", h.Now(h.bill).Collector, db.ByUs)
	expect.List(h.T, "the card", mandateStates(h.App, h.contract), contracts.MandateActive)
	expect.Equal(h.T, "notices of a failure", h.Notices(h.contract, "could not collect"), 0)
}

func TestAChargeThatCertainlyTookNothingIsTriedForAsLongAsItTakes(t *testing.T) {
	t.Parallel()
	for name, breakIt := range map[string]func(*cardHolder){
		"a wrong key": func(h *cardHolder) { h.fail(http.StatusUnauthorized, `"type":"invalid_request_error"`) },
		"too many":    func(h *cardHolder) { h.fail(http.StatusTooManyRequests, `"code":"rate_limit"`) },
		"no connection": func(h *cardHolder) {
			closed := httptest.NewServer(nil)
			closed.Close()
			h.Settings.Card.APIURL = closed.URL
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := withCard(t, goodCard)
			breakIt(h)
			for _, day := range []string{"2027-03-24", "2027-03-26", "2027-04-05"} {
				h.SetDay(day)
				expect.Refused(t, day, h.chargeCards(), fault.KindConflict, "could not reach")
			}
			h.expectNoBlame()
			expect.List(t, "alerts, and tasks to look it up",
				[]int{h.TasksSaying("card.secret_key"), h.TasksSaying("has no result")}, 1, 0)

			h.recover()
			testapp.Must(t, h.chargeCards())

			expect.List(t, "charges, and alerts", []int{h.processor.Charges(), h.TasksSaying("card.secret_key")}, 1, 0)
			expect.Equal(t, "balance", h.Balance(h.contract), 0)
		})
	}
}

func TestAChargeThatWaitsToBeSentFollowsItsBill(t *testing.T) {
	h := withCard(t, goodCard)
	h.SetDay("2027-03-24")
	h.fail(http.StatusUnauthorized, `"type":"invalid_request_error"`)
	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict, "could not reach")

	h.PayIn(h.contract, 1000)

	position, err := receivables.PositionOf(h.Op(), h.Now(h.bill))
	testapp.Must(t, err)
	expect.Equal(t, "what we say we will take", position.Yen(), h.bill.Total-1000)
	h.recover()
	testapp.Must(t, h.chargeCards())
	expect.Equal(t, "charges", h.processor.Charges(), 1)
	expect.Equal(t, "balance", h.Balance(h.contract), 0)
}

// unanswered is a card whose charge of 24 March got no answer, having been made or not.
func unanswered(t *testing.T, made bool) *cardHolder {
	t.Helper()
	h := withCard(t, goodCard)
	h.SetDay("2027-03-24")
	h.serve(func(w http.ResponseWriter, r *http.Request) {
		if made {
			h.processor.ServeHTTP(httptest.NewRecorder(), r)
		}
		http.Error(w, `{"error":{"type":"api_error"}}`, http.StatusInternalServerError)
	})
	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict, "could not reach")
	return h
}

func TestAChargeWithNoAnswerIsMadeExactlyOnceHoweverLongTheOutage(t *testing.T) {
	t.Parallel()
	for _, made := range []bool{true, false} {
		for _, after := range []time.Duration{time.Minute, 23 * time.Hour, 10 * 24 * time.Hour} {
			t.Run(fmt.Sprint(made, after), func(t *testing.T) {
				h := unanswered(t, made)
				// A refusal of the repeat says nothing of the first.
				h.fail(http.StatusUnauthorized, `"type":"invalid_request_error"`)
				h.SetTime(h.Clock().Add(after))
				expect.Refused(t, "meanwhile", h.chargeCards(), fault.KindConflict)
				h.expectNoBlame()
				expect.Equal(t, "staff are asked", h.TasksSaying("has no result") == 1, after > time.Minute)

				var keys []string
				h.serve(func(w http.ResponseWriter, r *http.Request) {
					keys = append(keys, r.Header.Get("Idempotency-Key"))
					h.processor.ServeHTTP(w, r)
				})
				testapp.Must(t, h.chargeCards())

				expect.Equal(t, "the same key again", slices.Contains(keys, h.reference()), after == time.Minute)
				expect.List(t, "charges, and tasks", []int{h.processor.Charges(), len(h.Queue("task"))}, 1, 0)
				expect.Equal(t, "balance", h.Balance(h.contract), 0)
			})
		}
	}
}

func TestAChargeIsNotSentAgainToACardThatWasGivenUp(t *testing.T) {
	h := unanswered(t, false)
	h.recover()
	h.ChooseSlips(h.contract)

	testapp.Must(t, h.chargeCards())

	expect.Equal(t, "charges", h.processor.Charges(), 0)
	expect.Equal(t, "whose turn", h.Now(h.bill).Collector, db.ByCustomer)
}

func TestAnAnswerThatIsNoListProvesNothing(t *testing.T) {
	h := unanswered(t, true)
	h.answer(`{}`)
	h.SetDay("2027-03-26")

	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict)

	h.recover()
	testapp.Must(t, h.chargeCards())
	expect.Equal(t, "charges", h.processor.Charges(), 1)
}

func TestAPassingDeclineIsTriedDailyUnderANewKeyUntilTheDueDate(t *testing.T) {
	t.Parallel()
	for _, codes := range []string{
		`"code":"processing_error"`,
		`"code":"card_declined","decline_code":"issuer_not_available"`,
		`"code":"card_declined","decline_code":"try_again_later"`,
	} {
		t.Run(codes, func(t *testing.T) {
			h := withCard(t, goodCard)
			keys := map[string]bool{}
			h.serve(func(w http.ResponseWriter, r *http.Request) {
				keys[r.Header.Get("Idempotency-Key")] = true
				http.Error(w, `{"error":{"type":"card_error",`+codes+`}}`, http.StatusPaymentRequired)
			})
			for day := 24; day <= 30; day++ {
				h.GoTo(fmt.Sprint("2027-03-", day))
				testapp.Must(t, h.chargeCards())
				h.hook("payment_intent.payment_failed",
					`{"metadata":{"collection":%q},"last_payment_error":{%s}}`, h.reference(), codes)
			}
			h.expectNoBlame()
			expect.List(t, "keys, and notices", []int{len(keys), h.Notices(h.contract, "try your card again")}, 7, 1)

			h.GoTo("2027-03-31")

			expect.Equal(t, "whose turn, on the due date", h.Now(h.bill).Collector, db.ByCustomer)
		})
	}
}

func TestACardThatWorksOnItsSecondTryPaysOnThatDay(t *testing.T) {
	h := withCard(t, cardstandin.Unsteady)
	h.GoTo("2027-03-24")
	expect.Date(t, "the page's day", h.Account(h.contract).Steps[0].On, "2027-03-25")

	h.GoTo("2027-03-25")

	expect.Date(t, "paid on", paymentsOf(h.App, h.contract)[0].PaidOn, "2027-03-25")
}

func TestACardThatNeedsItsHolderStaysInUseAndIsPaidOnThePageOnce(t *testing.T) {
	h := withCard(t, cardstandin.NeedsHolder)
	start := func(op *usecase.Op) (string, error) { return payments.StartCardPayment(op, h.Now(h.bill)) }
	_, err := testapp.Call(h.App, testapp.AsHolder(h.contract), start)
	expect.Refused(t, "before it is asked for", err, fault.KindConflict)
	h.GoTo("2027-03-24")
	expect.Equal(t, "notices", h.Notices(h.contract, "authenticate"), 1)
	expect.List(t, "the card", mandateStates(h.App, h.contract), contracts.MandateActive)
	expect.Equal(t, "the way of paying", h.way(), billing.Card)
	_, err = testapp.Call(h.App, testapp.AsReader(h.contract), start)
	expect.Refused(t, "a read-only member", err, fault.KindForbidden)

	h.SetDay("2027-03-26")
	address := testapp.MustCall(h.App, testapp.AsHolder(h.contract), start)
	expect.Equal(t, "a second visit's page", testapp.MustCall(h.App, testapp.AsHolder(h.contract), start), address)
	finish := func() error { return payments.FinishCardPayment(t.Context(), h.App.App, path.Base(address)) }
	expect.Refused(t, "coming back unpaid", finish(), fault.KindInvalid)
	paying := httptest.NewRequestWithContext(t.Context(), http.MethodPost, address, nil)
	h.processor.ServeHTTP(httptest.NewRecorder(), paying)
	testapp.Must(t, finish(), finish())

	expect.Equal(t, "balance", h.Balance(h.contract), 0)
	expect.Date(t, "paid on", paymentsOf(h.App, h.contract)[0].PaidOn, "2027-03-26")

	const second = `{"id":"pi_2","payment_intent":"pi_2","amount_refunded":9,"metadata":{"collection":%q}}`
	h.hook("payment_intent.succeeded", second, h.reference())
	h.hook("charge.refunded", second, h.reference())
	expect.Equal(t, "tasks about a second payment", h.TasksSaying("paid twice"), 1)
	expect.Equal(t, "balance once that is refunded", h.Balance(h.contract), 0)
}

func TestLessThan50YenWaitsForTheNextBillAndIsNeverLate(t *testing.T) {
	h := withCard(t, goodCard)
	h.Pay(h.bill, h.bill.Total-49)
	h.GoTo("2027-04-02")
	expect.Equal(t, "charges", h.processor.Charges(), 0)
	expect.Equal(t, "status", h.Status(h.bill), invoicing.PartPaid)
	expect.Equal(t, "what the page says", h.Account(h.contract).Steps[0].Way, receivables.WithNextCharge)
	march := h.BillOnTime(h.contract, "2027-03").Bill

	h.GoTo("2027-04-23")

	expect.Equal(t, "charges", h.processor.Charges(), 1)
	expect.Equal(t, "balance", h.Balance(h.contract), 0)
	expect.Contains(t, "the notice", h.InboxOf(h.contract), display.Yen(march.Total+49).EN)
	h.refund(march.Total + 9)
	expect.List(t, "open after a refund", []int64{h.Now(march).Outstanding, h.Now(h.bill).Outstanding}, march.Total, 9)
}

func TestFiftyYenIsChargedAloneOrMadeUpOfTwoBills(t *testing.T) {
	t.Parallel()
	for _, left := range [][2]int64{{50, 0}, {30, 20}} {
		t.Run(fmt.Sprint(left), func(t *testing.T) {
			h := withCard(t, goodCard)
			march := h.BillOnTime(h.contract, "2027-03").Bill
			h.Pay(h.bill, h.bill.Total-left[0])
			h.Pay(march, march.Total-left[1])

			h.GoTo("2027-04-23")

			expect.Equal(t, "charges", h.processor.Charges(), 1)
			expect.Equal(t, "balance", h.Balance(h.contract), 0)
		})
	}
}

func TestAFailureIsLoggedByCodeStatusAndRequestAndThePaymentsIdIsKept(t *testing.T) {
	h := withCard(t, goodCard)
	var log bytes.Buffer
	h.Log = slog.New(slog.NewTextHandler(&log, nil))
	h.fail(http.StatusPaymentRequired,
		`"type":"card_error","code":"expired_card","message":"secret","payment_intent":{"id":"pi_9"}`)

	h.GoTo("2027-03-24")

	expect.Contains(t, "the log", log.String(), "code=expired_card", "status=402", "request_id=req_7")
	expect.Lacks(t, "the log", log.String(), "secret")
	collection, err := h.Op().Q.Collection(t.Context(), 1)
	testapp.Must(t, err)
	expect.Equal(t, "the payment's id", collection.ProcessorID, "pi_9")
}

func TestALaterTryThatIsStillInProgressKeepsItsIDAndHearsItsOwnFailure(t *testing.T) {
	h := withCard(t, goodCard)
	h.SetDay("2027-03-24")
	h.fail(http.StatusUnauthorized, `"type":"invalid_request_error"`)
	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict)
	try := make(chan string, 1)
	h.serve(func(w http.ResponseWriter, r *http.Request) {
		try <- r.FormValue("metadata[try]")
		_, _ = fmt.Fprint(w, `{"id":"pi_slow","status":"processing"}`)
	})

	testapp.Must(t, h.chargeCards())

	collection, err := h.Op().Q.Collection(t.Context(), 1)
	testapp.Must(t, err)
	expect.Equal(t, "the processor's id", collection.ProcessorID, "pi_slow")
	const failed = `{"id":"pi_slow","status":"requires_payment_method","metadata":{"collection":%q,"try":%q}}`
	h.hook("payment_intent.payment_failed", failed, h.reference(), <-try)
	expect.Equal(t, "whose turn", h.Now(h.bill).Collector, db.ByCustomer)
}

func TestASmallAmountDoesNotGoWithAnotherSitesCharge(t *testing.T) {
	h := withCard(t, goodCard)
	site := testapp.Home(billing.Card)
	site.HeldWith = h.contract
	contract, other := h.Billed(site)
	second := &cardHolder{App: h.App, contract: contract, processor: h.processor}
	testapp.Must(t, payments.FinishCard(t.Context(), h.App.App, second.enter(goodCard)))
	h.Pay(other, other.Total-20)

	h.GoTo("2027-03-24")

	expect.List(t, "left to pay", []int64{h.Now(h.bill).Outstanding, h.Now(other).Outstanding}, 0, 20)
}

func TestDroppingAChargeDropsTheSmallAmountThatWentWithIt(t *testing.T) {
	h := withCard(t, goodCard)
	march := h.BillOnTime(h.contract, "2027-03").Bill
	h.Pay(h.bill, h.bill.Total-20)
	h.SetDay("2027-04-23")
	h.fail(http.StatusUnauthorized, `"type":"invalid_request_error"`)
	expect.Refused(t, "charging", h.chargeCards(), fault.KindConflict)

	h.Pay(h.bill, 20)

	h.recover()
	testapp.Must(t, h.chargeCards())
	expect.Equal(t, "the charge", paymentsOf(h.App, h.contract)[0].Amount, march.Total)
	expect.Equal(t, "balance", h.Balance(h.contract), 0)
}
