package payments_test

import (
	"fmt"
	"testing"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/testapp"
	"mypage/internal/testapp/expect"
	"mypage/internal/text/display"
	"mypage/store/db"
)

func TestACardIsChargedOnceSevenDaysBeforeTheDueDate(t *testing.T) {
	h := withCard(t, goodCard)
	expect.List(t, "what the page says", h.Account(h.contract).Steps,
		receivables.Step{Way: receivables.ByCard, Yen: h.bill.Total, On: testapp.Date("2027-03-24")})

	h.GoTo("2027-03-23")
	expect.Equal(t, "charges the day before", h.processor.Charges(), 0)

	h.GoTo("2027-03-24")
	h.hook("payment_intent.succeeded", `{"id":%q,"metadata":{"collection":%q}}`, h.payment(), h.reference())
	h.hook("payment_intent.payment_failed", `{"metadata":{"collection":%q}}`, h.reference())
	h.GoTo("2027-03-25")
	expect.Equal(t, "charges", h.processor.Charges(), 1)
	expect.Equal(t, "balance", h.Balance(h.contract), 0)
	expect.List(t, "notices of the charge, and of a debit",
		[]int{h.Notices(h.contract, "Your card payment"), h.Notices(h.contract, "Your direct debit")}, 1, 0)
	expect.Equal(t, "failures", h.Notices(h.contract, "could not collect"), 0)
}

func TestAnIncreaseIsChargedToTheCardOnItsOwnDay(t *testing.T) {
	h := withCard(t, goodCard)
	h.SetDay("2027-03-10")
	raised := h.CorrectTo(h.contract, h.bill, 500)

	h.GoTo("2027-03-24")
	expect.Equal(t, "left after the first", h.Balance(h.contract), raised.Total-h.bill.Total)
	h.GoTo("2027-04-22")
	expect.Equal(t, "charges until a week before 30 April", h.processor.Charges(), 1)
	h.GoTo("2027-04-23")
	expect.Equal(t, "left after the second", h.Balance(h.contract), 0)
}

func TestADeclinedCardStartsSlips(t *testing.T) {
	h := withCard(t, declinedCard)
	h.GoTo("2027-03-24")
	expect.Equal(t, "way of paying", h.Reload(h.contract).On(h.Today()).Payment, billing.Slip)
	expect.Equal(t, "notices", h.Notices(h.contract, "could not collect"), 1)
	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
}

func TestAfterADeclineTheCardsOtherBillsAreNotSent(t *testing.T) {
	h := withCard(t, declinedCard)
	march := h.BillOnTime(h.contract, "2027-03")

	h.GoTo("2027-04-23")

	expect.Equal(t, "failures", h.Notices(h.contract, "could not collect"), 1)
	expect.Equal(t, "tasks to look a charge up", h.TasksSaying("has no result"), 0)
	expect.Equal(t, "whose turn", h.Now(march.Bill).Collector, db.ByCustomer)
}

func TestAnOutageAtTheProcessorIsNotTheCustomers(t *testing.T) {
	h := withCard(t, goodCard)
	h.down.Store(true)
	h.SetDay("2027-04-01")
	expect.Refused(t, "charging", payments.ChargeCards(t.Context(), h.App.App), fault.KindConflict, "could not reach")
	expect.Equal(t, "state", h.Status(h.bill), invoicing.Open)

	h.down.Store(false)
	h.GoTo("2027-04-02")

	expect.Equal(t, "charges", h.processor.Charges(), 1)
	expect.Equal(t, "balance", h.Balance(h.contract), 0)
	expect.Date(t, "paid on", paymentsOf(h.App, h.contract)[0].PaidOn, "2027-04-02")
	expect.Contains(t, "the inbox", h.InboxOf(h.contract), "by card on 2 Apr")
}

func TestAChargeIsNotSentAgainForABillThatWasPaidMeanwhile(t *testing.T) {
	h := withCard(t, goodCard)
	h.down.Store(true)
	h.SetDay("2027-03-24")
	expect.Refused(t, "charging", payments.ChargeCards(t.Context(), h.App.App), fault.KindConflict)
	h.down.Store(false)
	h.Pay(h.bill, h.bill.Total)

	h.GoTo("2027-03-24")
	h.GoTo("2027-03-25")

	expect.Equal(t, "charges", h.processor.Charges(), 0)
	expect.Equal(t, "tasks to stop a debit", h.TasksSaying("stop the debit"), 0)
}

func TestAChargedBackCardIsNotChargedAgain(t *testing.T) {
	for way, takeBack := range map[string]func(*cardHolder){
		"a dispute":       func(h *cardHolder) { h.dispute("created", "needs_response") },
		"funds withdrawn": func(h *cardHolder) { h.dispute("funds_withdrawn", "needs_response") },
		"a refund":        func(h *cardHolder) { h.refund(h.bill.Total) },
		"a dispute of a payment whose id is not stored": func(h *cardHolder) {
			h.Do(0, func(op *usecase.Op) error { return op.Q.SetCollectionProcessorID(op, 1, "") })
			h.dispute("created", "needs_response")
		},
	} {
		t.Run(way, func(t *testing.T) {
			h := charged(t)

			takeBack(h)

			expect.Equal(t, "outstanding", h.Now(h.bill).Outstanding, h.bill.Total)
			expect.Equal(t, "tasks", h.TasksSaying("has gone back"), 1)
			expect.Equal(t, "notices", h.Notices(h.contract, "A payment was reversed"), 1)
			expect.Equal(t, "asks to register", h.Notices(h.contract, "Please register"), 1)
			h.BillOnTime(h.contract, "2027-03")
			h.GoTo("2027-04-28")
			expect.Equal(t, "charges", h.processor.Charges(), 1)
		})
	}
}

func TestACardPaymentThatStaffReverseIsNotChargedAgain(t *testing.T) {
	h := charged(t)
	paid, err := h.Op().Q.CustomerPayments(t.Context(), db.Ref(h.contract.CustomerID))
	testapp.Must(t, err)

	h.Reverse(paid[0])
	h.dispute("created", "needs_response")
	testapp.Must(t, payments.FinishCard(t.Context(), h.App.App, h.enter(goodCard)))
	h.GoTo("2027-03-25")

	expect.Equal(t, "charges, even with a new card", h.processor.Charges(), 1)
	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
}

func TestAPartRefundAtTheProcessorOpensThatMuch(t *testing.T) {
	h := charged(t)
	h.refund(1000)
	expect.Equal(t, "after one", h.Now(h.bill).Outstanding, 1000)

	h.refund(1500)
	h.refund(1000) // out of order
	expect.Equal(t, "after 500 more", h.Now(h.bill).Outstanding, 1500)
	expect.Contains(t, "the notices", h.InboxOf(h.contract), "¥1,000 was reversed", "¥500 was reversed")
	expect.Equal(t, "tasks for 500 yen", h.TasksSaying("¥500 has gone back"), 1)
}

func TestADisputeCanComeBeforeWordOfThePayment(t *testing.T) {
	h := withCard(t, goodCard)
	h.down.Store(true)
	h.SetDay("2027-03-24")
	expect.Refused(t, "charging", payments.ChargeCards(t.Context(), h.App.App), fault.KindConflict)

	h.refund(h.bill.Total)
	h.hook("payment_intent.succeeded", `{"id":%q,"metadata":{"collection":%q}}`, h.payment(), h.reference())

	expect.Equal(t, "balance", h.Balance(h.contract), h.bill.Total)
}

func TestEventsThatTakeNoMoneyOfOursChangeNothing(t *testing.T) {
	h := charged(t)
	h.dispute("created", "warning_needs_response")
	h.hook("charge.dispute.created", `{"amount":100,"payment_intent":"pi_of_another_system"}`)
	h.hook("charge.refunded", `{"amount_refunded":100,"metadata":{"collection":"1-forged"}}`)
	h.hook("customer.updated", `{}`)
	forged := fmt.Sprintf(`{"amount_refunded":100,"metadata":{"collection":%q}}`, h.reference())
	expect.Refused(t, "a forged event", h.hookSigned("another", "charge.refunded", forged), fault.KindForbidden)
	expect.Equal(t, "balance", h.Balance(h.contract), 0)
}

func TestAChargebackThatIsOverturnedGoesToStaff(t *testing.T) {
	h := charged(t)
	h.dispute("created", "needs_response")
	h.dispute("funds_reinstated", "won")
	expect.Equal(t, "tasks", h.TasksSaying("is overturned"), 1)
}

func TestACardIsRegisteredOnceAndNeverUndoesALaterChoice(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Debit))
	completed := func(session string) {
		reference := fmt.Sprint(h.contract.ID, "-", h.Secrets.Sign("card", fmt.Sprint(h.contract.ID)))
		h.hook("checkout.session.completed", `{"id":%q,"client_reference_id":%q}`, session, reference)
	}
	first, abandoned := h.enter(goodCard), h.enter(goodCard)
	completed(first)
	expect.Equal(t, "way of paying", h.Reload(h.contract).On(h.Today()).Payment, billing.Card)
	expect.Equal(t, "notices", h.Notices(h.contract, "Way of paying"), 1)

	h.SetDay("2027-03-04")
	h.ChooseSlips(h.contract)
	completed(first)
	completed(abandoned)
	expect.Equal(t, "after late events", h.Reload(h.contract).On(h.Today()).Payment, billing.Slip)
}

func TestASessionWithNoCardRegistersNothing(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Debit))
	expect.Refused(t, "finishing", payments.FinishCard(t.Context(), h.App.App, h.enter("")), fault.KindInvalid)
	expect.Refused(t, "an unknown session",
		payments.FinishCard(t.Context(), h.App.App, "cs_unknown"), fault.KindInvalid)
}

func TestCardsAreForLowVoltageAndNeedAProcessor(t *testing.T) {
	h := withProcessor(t, testapp.Works(billing.Debit))
	start := func(c *contracts.Contract) error {
		_, err := payments.StartCard(h.Op().ForCustomer(c.CustomerID), c.ID)
		return err
	}
	expect.Refused(t, "high voltage", start(h.contract), fault.KindConflict, "cannot be paid by card")
	h.Settings.Card.SecretKey = ""
	expect.Refused(t, "with no processor", start(h.AddSite(testapp.Home(billing.Slip))),
		fault.KindConflict, "cannot be paid by card")
	expect.Refused(t, "an event", h.hookSigned("whsec", "charge.refunded", "{}"), fault.KindForbidden)
}

func TestTurningFromDebitToCardSaysWhatTheCardWillPay(t *testing.T) {
	h := withProcessor(t, testapp.Home(billing.Debit))
	for _, site := range []testapp.Site{testapp.Home(billing.Debit), testapp.Home(billing.Slip)} {
		site.HeldWith = h.contract
		h.Billed(site)
	}
	for range 2 {
		testapp.Must(t, payments.FinishCard(t.Context(), h.App.App, h.enter(goodCard)))
	}
	expect.Equal(t, "notices", h.Notices(h.contract, "now paid another way"), 1)
	expect.Contains(t, "the notice", h.InboxOf(h.contract),
		"We will charge "+display.Yen(h.bill.Total).EN+" to your card on Wed 24 Mar 2027")
}
