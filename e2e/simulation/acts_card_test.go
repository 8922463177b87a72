package simulation

import (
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

	"mypage/e2e/simulation/audit"
	"mypage/internal/app/access"
	"mypage/internal/demo/cardstandin"
	"mypage/internal/money/payments"
)

const (
	goodCard     = "4242"
	declinedCard = "0002"
)

// processor is the stand-in, with a record of what it was asked for.
type processor struct {
	standIn http.Handler
	mutex   sync.Mutex
	// unseen holds the charges that the story has not told yet, and taken those that went through, newest first.
	unseen, taken []*cardCharge
}

type cardCharge struct {
	reference     string
	yen, returned int64
	declined      bool
	// customer and mandate are filled in when the story tells it.
	customer, mandate int64
}

func newProcessor(clock func() time.Time) *processor {
	return &processor{standIn: cardstandin.New(clock)}
}

func (p *processor) ServeHTTP(to http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodPost && r.URL.Path == "/v1/payment_intents" {
		yen, _ := strconv.ParseInt(r.FormValue("amount"), 10, 64) // the auditor would see 0
		declined := strings.HasSuffix(r.FormValue("payment_method"), declinedCard)
		p.mutex.Lock()
		charge := &cardCharge{reference: r.FormValue("metadata[collection]"), yen: yen, declined: declined}
		p.unseen = append(p.unseen, charge)
		p.mutex.Unlock()
	}
	p.standIn.ServeHTTP(to, r)
}

func (w *world) noteCardCharges() {
	p := w.processor
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, charge := range p.unseen {
		number, _, _ := strings.Cut(charge.reference, "-")
		id, err := strconv.ParseInt(number, 10, 64)
		w.must(err)
		bill := w.billOf(id)
		w.seen.Charged = append(w.seen.Charged, audit.Debit{Collection: id, Yen: charge.yen, On: w.facts.Today})
		if charge.declined {
			w.took(cardDeclined, "The card is declined for bill %s.", bill.Number)
			continue
		}
		k, err := w.op().Q.Collection(w.t.Context(), id)
		w.must(err)
		charge.customer = bill.CustomerID
		charge.mandate = k.MandateID
		p.taken = slices.Insert(p.taken, 0, charge)
		w.facts.Cash[bill.CustomerID] += charge.yen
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
			card := goodCard
			if s.luck%4 == 0 {
				card = declinedCard
			}
			entered := httptest.NewRequestWithContext(w.t.Context(), http.MethodPost, address+"?card="+card, nil)
			w.processor.ServeHTTP(httptest.NewRecorder(), entered)
			if err := payments.FinishCard(w.t.Context(), w.app, path.Base(address)); err != nil {
				return err
			}
			w.took(cardRegistered, "Customer %d registers a card ending %s.", s.who, card)
			return nil
		},
	}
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
			const dispute = `{"object":"dispute","status":"needs_response","amount":%d,"payment_intent":"pi_%s"}`
			return w.hook("charge.dispute.created", fmt.Sprintf(dispute, charge.yen, charge.reference))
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
				`"payment_intent":"pi_%[2]s","metadata":{"collection":%[2]q}}`
			return w.hook("charge.refunded", fmt.Sprintf(refund, charge.returned, charge.reference))
		},
	}
)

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
