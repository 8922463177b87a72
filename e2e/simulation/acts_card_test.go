package simulation

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/billing"
	"mypage/e2e/simulation/audit"
	"mypage/internal/app/access"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/money/payments"
	"mypage/store/db"
)

// cards are the last digits of those that customers register, in turn.
var cards = []string{
	"4242", cardstandin.NeedsHolder, "4242", cardstandin.Unsteady, cardstandin.Declined, "4242",
}

// processor is the stand-in, with a record of what it was asked for.
type processor struct {
	standIn http.Handler
	mutex   sync.Mutex
	// unseen holds the charges that the story has not told yet, and taken those that went through, newest first.
	unseen, taken []*cardCharge
	// wrongKeyFor is how many more charges it refuses, as it would with our key wrong.
	wrongKeyFor int
}

type cardCharge struct {
	reference     string
	yen, returned int64
	// payment is the processor's id of one that went through, and refusal its answer to one that did not.
	payment, refusal string
	isRetry          bool
	// customer and mandate are filled in when the story tells it.
	customer, mandate int64
}

func newProcessor(clock func() time.Time) *processor {
	return &processor{standIn: cardstandin.New(clock)}
}

func (p *processor) ServeHTTP(to http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodPost || r.URL.Path != "/v1/payment_intents" {
		p.standIn.ServeHTTP(to, r)
		return
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	answer := httptest.NewRecorder()
	if p.wrongKeyFor > 0 {
		p.wrongKeyFor--
		http.Error(answer, `{"error":{"type":"invalid_request_error","code":"wrong_key"}}`, http.StatusUnauthorized)
	} else {
		p.standIn.ServeHTTP(answer, r)
	}
	var said struct {
		ID    string
		Error struct{ Code string }
	}
	_ = json.Unmarshal(answer.Body.Bytes(), &said)            // the product would fail on it too
	yen, _ := strconv.ParseInt(r.FormValue("amount"), 10, 64) // the auditor would see 0
	p.unseen = append(p.unseen, &cardCharge{
		reference: r.FormValue("metadata[collection]"),
		yen:       yen,
		payment:   said.ID,
		refusal:   said.Error.Code,
		isRetry:   r.FormValue("metadata[try]") != "",
	})
	to.WriteHeader(answer.Code)
	_, _ = answer.Body.WriteTo(to)
}

var effectOfRefusal = map[string]effect{
	"card_declined":           cardDeclined,
	"processing_error":        cardRetried,
	"authentication_required": holderNeeded,
	"wrong_key":               keyWrong,
}

// partsOf returns the debits of the bills that a charge adds up.
func (w *world) partsOf(charge *cardCharge) (parts []audit.Debit) {
	number, _, _ := strings.Cut(charge.reference, "-")
	id, err := strconv.ParseInt(number, 10, 64)
	w.must(err)
	riders, err := w.op().Q.RidingCollections(w.t.Context(), id)
	w.must(err)
	parts = []audit.Debit{{Collection: id, Yen: charge.yen, On: w.facts.Today}}
	for _, rider := range riders {
		parts[0].Yen -= rider.Amount
		parts = append(parts, audit.Debit{Collection: rider.ID, Yen: rider.Amount, On: w.facts.Today})
		w.also(smallJoined)
	}
	return parts
}

func (w *world) noteTaken(charge *cardCharge, collection int64) {
	k, err := w.op().Q.Collection(w.t.Context(), collection)
	w.must(err)
	charge.customer = w.billOf(collection).CustomerID
	charge.mandate = k.MandateID
	w.processor.taken = slices.Insert(w.processor.taken, 0, charge)
	w.facts.Cash[charge.customer] += charge.yen
}

func (w *world) noteCardCharges() {
	p := w.processor
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, charge := range p.unseen {
		parts := w.partsOf(charge)
		bill := w.billOf(parts[0].Collection)
		if charge.refusal == "" || !charge.isRetry {
			w.seen.Charged = append(w.seen.Charged, parts...)
		}
		if charge.refusal != "" {
			w.took(effectOfRefusal[charge.refusal], "The charge for bill %s fails: %s.", bill.Number, charge.refusal)
			continue
		}
		w.noteTaken(charge, parts[0].Collection)
		w.took(cardCharged, "The card is charged %d yen for bill %s.", charge.yen, bill.Number)
	}
	p.unseen = nil
}

var (
	registerCard = &act{
		name: "register a card",
		do: func(w *world, s step) error {
			c, err := w.runningContract(s)
			if err != nil {
				return err
			}
			own, err := w.app.Read(w.t.Context(), access.Actor{Kind: access.Customer, CustomerID: c.CustomerID})
			w.must(err)
			address, err := payments.StartCard(own, c.ID)
			if err != nil {
				return err
			}
			card := cards[w.cardsEntered%len(cards)]
			w.cardsEntered++
			entered := httptest.NewRequestWithContext(w.t.Context(), http.MethodPost, address+"?card="+card, nil)
			w.processor.ServeHTTP(httptest.NewRecorder(), entered)
			if err := payments.FinishCard(w.t.Context(), w.app, path.Base(address)); err != nil {
				return err
			}
			w.took(cardRegistered, "Customer %d registers a card ending %s.", s.who, card)
			return nil
		},
	}
	// payAlmost leaves less of a card bill than can be charged.
	payAlmost = &act{
		name:   "pay all but 20 yen",
		forAll: true,
		do: func(w *world, s step) error {
			for s.who = range places {
				for _, bill := range w.billsOf(s) {
					if bill.Payment == billing.Card && bill.Collector == db.ByUs && bill.Outstanding > 20 {
						return w.payBill(s, bill, bill.Outstanding-20, paidInPart)
					}
				}
			}
			return nil
		},
	}
	breakKey = &act{
		name:   "a wrong key",
		forAll: true,
		do: func(w *world, _ step) error {
			w.processor.wrongKeyFor = 2
			return nil
		},
	}
	payOnPage = &act{name: "pay on the processor's page", forAll: true, do: payAllOnPage}
	// The processor's events do not follow the cast, as few of it have a card at any time.
	chargeBack = &act{
		name:   "charge back",
		forAll: true,
		do: func(w *world, s step) error {
			charge, err := choose(s, w.processor.taken, func(c *cardCharge) bool { return c.returned == 0 })
			if err != nil {
				return err
			}
			w.giveBack(charge, charge.yen)
			w.took(chargedBack, "A card payment of %d yen is charged back.", charge.yen)
			const dispute = `{"object":"dispute","status":"needs_response","amount":%d,"payment_intent":%q}`
			return w.hook("charge.dispute.created", fmt.Sprintf(dispute, charge.yen, charge.payment))
		},
	}
	refundAtProcessor = &act{
		name:   "refund at the processor",
		forAll: true,
		do: func(w *world, s step) error {
			charge, err := choose(s, w.processor.taken, func(c *cardCharge) bool { return c.returned < c.yen })
			if err != nil {
				return err
			}
			yen := charge.yen - charge.returned
			if s.luck%2 == 0 {
				yen = (yen + 1) / 2
			}
			w.giveBack(charge, yen)
			w.took(cardRefunded, "%d yen of a card payment of %d is refunded at the processor.", yen, charge.yen)
			const refund = `{"object":"charge","amount_refunded":%d,` +
				`"payment_intent":%q,"metadata":{"collection":%q}}`
			return w.hook("charge.refunded", fmt.Sprintf(refund, charge.returned, charge.payment, charge.reference))
		},
	}
)

// payAllOnPage has each customer who is asked to authenticate do so.
func payAllOnPage(w *world, _ step) error {
	for who, customer := range w.customers {
		own, err := w.app.Read(w.t.Context(), access.Actor{Kind: access.Customer, CustomerID: customer})
		w.must(err)
		for _, bill := range w.billsOf(step{who: who}) {
			bill, err := own.Q.Bill(own, bill.ID) // paying one may have paid another
			w.must(err)
			yen, err := payments.AmountForHolder(own, bill)
			if err != nil {
				continue
			}
			address, err := payments.StartCardPayment(own, bill)
			w.must(err)
			paying := httptest.NewRequestWithContext(w.t.Context(), http.MethodPost, address, nil)
			w.processor.ServeHTTP(httptest.NewRecorder(), paying)
			session := path.Base(address)
			w.must(payments.FinishCardPayment(w.t.Context(), w.app, session))

			// The stand-in names a session by its idempotency key, which starts with our reference.
			reference, _, _ := strings.Cut(strings.TrimPrefix(session, "cs_"), "-page-")
			charge := &cardCharge{reference: reference, yen: yen, payment: "pi_" + session}
			w.noteTaken(charge, w.partsOf(charge)[0].Collection)
			w.took(paidOnPage, "Customer %d pays %d yen for bill %s on the processor's page.", who, yen, bill.Number)
		}
	}
	return nil
}

func (w *world) giveBack(charge *cardCharge, yen int64) {
	charge.returned += yen
	w.facts.Cash[charge.customer] -= yen
	w.facts.Disputed[charge.mandate] = true
}

// hook sends an event twice, as the processor may.
func (w *world) hook(kind, object string) error {
	event := fmt.Appendf(nil, `{"object":"event","type":%q,"data":{"object":%s}}`, kind, object)
	unsigned := &webhook.UnsignedPayload{Payload: event, Secret: w.settings.Card.WebhookSecret}
	signed := webhook.GenerateTestSignedPayload(unsigned)
	for range 2 {
		if err := payments.CardEvent(w.t.Context(), w.app, event, signed.Header); err != nil {
			return err
		}
	}
	return nil
}
