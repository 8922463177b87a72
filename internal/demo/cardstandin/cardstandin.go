// Package cardstandin answers the few Stripe calls that the portal makes, for the demo and the tests. No money moves.
package cardstandin

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Server is the stand-in.
type Server struct {
	mux      *http.ServeMux
	clock    func() time.Time
	mutex    sync.Mutex
	sessions map[string]*session
	// charges holds each payment by its id, which is made from its idempotency key.
	charges map[string]intent
	// tried holds the keys that each card has been charged under, for one that fails at first.
	tried map[string][]string
}

type session struct {
	ID        string  `json:"id"`
	URL       string  `json:"url"`
	Created   int64   `json:"created"`
	Customer  string  `json:"customer"`
	Reference string  `json:"client_reference_id"`
	Intent    *intent `json:"setup_intent"`
	Payment   *intent `json:"payment_intent"`
	success   string
	// toPay is the payment that the session will make, if it is for one.
	toPay *intent
}

type intent struct {
	ID       string  `json:"id"`
	Status   string  `json:"status"`
	Method   *method `json:"payment_method,omitempty"`
	Metadata struct {
		Collection string `json:"collection,omitempty"`
		Try        string `json:"try,omitempty"`
	} `json:"metadata"`
	customer string
}

type method struct {
	ID   string `json:"id"`
	Card card   `json:"card"`
}

type card struct {
	Brand string `json:"brand"`
	Last4 string `json:"last4"`
}

// New returns a stand-in that dates its sessions by the clock.
func New(clock func() time.Time) *Server {
	s := &Server{
		mux:      http.NewServeMux(),
		clock:    clock,
		sessions: map[string]*session{},
		charges:  map[string]intent{},
		tried:    map[string][]string{},
	}
	s.mux.HandleFunc("POST /v1/customers", addCustomer)
	s.mux.HandleFunc("POST /v1/checkout/sessions", s.startSession)
	s.mux.HandleFunc("GET /v1/checkout/sessions/{id}", s.lookUpSession)
	s.mux.HandleFunc("POST /v1/payment_intents", s.charge)
	s.mux.HandleFunc("GET /v1/payment_intents", s.listCharges)
	s.mux.HandleFunc("GET /v1/payment_intents/{id}", s.lookUpCharge)
	s.mux.HandleFunc("GET /hosted/{id}", s.showPage)
	s.mux.HandleFunc("POST /hosted/{id}", s.chooseCard)
	return s
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.mux.ServeHTTP(w, r)
}

// Charges counts the distinct charges that went through.
func (s *Server) Charges() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.charges)
}

func answer[T any](w http.ResponseWriter, body T) {
	_ = json.NewEncoder(w).Encode(body) // the caller sees a broken answer
}

func addCustomer(w http.ResponseWriter, _ *http.Request) { answer(w, intent{ID: "cus_" + rand.Text()}) }

func (s *Server) startSession(w http.ResponseWriter, r *http.Request) {
	id := "cs_" + cmp.Or(r.Header.Get("Idempotency-Key"), rand.Text())
	if s.sessions[id] != nil {
		answer(w, s.sessions[id])
		return
	}
	s.sessions[id] = &session{
		ID:        id,
		URL:       "http://" + r.Host + "/hosted/" + id,
		Created:   s.clock().Unix(),
		Customer:  r.FormValue("customer"),
		Reference: r.FormValue("client_reference_id"),
		success:   strings.ReplaceAll(r.FormValue("success_url"), "{CHECKOUT_SESSION_ID}", id),
	}
	if r.FormValue("mode") == "payment" {
		toPay := &intent{ID: "pi_" + id, Status: "succeeded"}
		toPay.Metadata.Collection = r.FormValue("payment_intent_data[metadata][collection]")
		s.sessions[id].toPay = toPay
	}
	answer(w, s.sessions[id])
}

func (s *Server) lookUpSession(w http.ResponseWriter, r *http.Request) {
	answer(w, cmp.Or(s.sessions[r.PathValue("id")], &session{}))
}

func (s *Server) showPage(w http.ResponseWriter, r *http.Request) {
	buttons := cardButtons
	if found := s.sessions[r.PathValue("id")]; found != nil && found.toPay != nil {
		buttons = payButton
	}
	_, _ = io.WriteString(w, pageStart+buttons+pageEnd)
}

// The last digits of the cards that do not simply work.
const (
	// Declined is never charged.
	Declined = "0002"
	// NeedsHolder is charged only on the page.
	NeedsHolder = "3184"
	// Unsteady meets a passing error on every other try.
	Unsteady = "0119"
)

func (s *Server) chooseCard(w http.ResponseWriter, r *http.Request) {
	found := s.sessions[r.PathValue("id")]
	if found == nil {
		http.NotFound(w, r)
		return
	}
	if found.toPay != nil {
		found.Payment = found.toPay
		s.charges[found.Payment.ID] = *found.Payment
		http.Redirect(w, r, found.success, http.StatusSeeOther)
		return
	}
	last4 := r.FormValue("card")
	chosen := &method{ID: "pm_" + rand.Text() + last4, Card: card{Brand: "test", Last4: last4}}
	found.Intent = &intent{ID: "seti_" + rand.Text(), Status: "succeeded", Method: chosen}
	http.Redirect(w, r, found.success, http.StatusSeeOther)
}

// leastCharge is in yen.
const leastCharge = 50

func refuse(w http.ResponseWriter, status int, kind, code string) {
	w.Header().Set("Request-Id", "req_"+rand.Text())
	w.WriteHeader(status)
	_, _ = fmt.Fprintf(w, `{"error":{"type":%q,"code":%q}}`, kind, code)
}

func (s *Server) charge(w http.ResponseWriter, r *http.Request) {
	key := cmp.Or(r.Header.Get("Idempotency-Key"), rand.Text())
	if yen, err := strconv.Atoi(r.FormValue("amount")); err != nil || yen < leastCharge {
		refuse(w, http.StatusBadRequest, "invalid_request_error", "amount_too_small")
		return
	}
	if code := s.declineOf(r.FormValue("payment_method"), key); code != "" {
		refuse(w, http.StatusPaymentRequired, "card_error", code)
		return
	}
	paid := intent{ID: "pi_" + key, Status: "succeeded", customer: r.FormValue("customer")}
	paid.Metadata.Collection = r.FormValue("metadata[collection]")
	paid.Metadata.Try = r.FormValue("metadata[try]")
	s.charges[paid.ID] = paid
	answer(w, paid)
}

// declineOf gives a key the same answer each time, as the processor does.
func (s *Server) declineOf(card, key string) (code string) {
	if !slices.Contains(s.tried[card], key) {
		s.tried[card] = append(s.tried[card], key)
	}
	switch {
	case strings.HasSuffix(card, Declined):
		return "card_declined"
	case strings.HasSuffix(card, NeedsHolder):
		return "authentication_required"
	case strings.HasSuffix(card, Unsteady) && slices.Index(s.tried[card], key)%2 == 0:
		return "processing_error"
	}
	return ""
}

func (s *Server) listCharges(w http.ResponseWriter, r *http.Request) {
	list := struct {
		URL  string   `json:"url"`
		Data []intent `json:"data"`
	}{URL: r.URL.Path, Data: []intent{}}
	for _, paid := range s.charges {
		if paid.customer == r.FormValue("customer") {
			list.Data = append(list.Data, paid)
		}
	}
	answer(w, list)
}

func (s *Server) lookUpCharge(w http.ResponseWriter, r *http.Request) {
	paid, found := s.charges[r.PathValue("id")]
	if !found {
		refuse(w, http.StatusNotFound, "invalid_request_error", "resource_missing")
		return
	}
	answer(w, paid)
}

const pageStart = `<!DOCTYPE html><html lang="ja"><meta charset="utf-8">` +
	`<meta name="viewport" content="width=device-width">` + "\n" +
	`<title>カード会社の模擬画面</title>` +
	`<style>body{font:1rem/1.7 system-ui;max-width:32rem;margin:2rem auto;padding:1rem}` +
	`button{font:inherit;width:100%;padding:.6rem;margin-top:1rem}</style>` + "\n" +
	`<main><h1>カード会社の模擬画面</h1>` +
	`<p>カード会社の画面の代わりです。お金は動きません。</p>` +
	`<p lang="en">A stand-in for the card processor's page. No money moves.</p>` + "\n" +
	`<form method="post">`

const (
	cardButtons = `<button name="card" value="4242">使えるカード / A card that works</button>` +
		`<button name="card" value="` + Declined + `">断られるカード / A card that is declined</button>` +
		`<button name="card" value="` + NeedsHolder + `">本人認証の要るカード / A card that needs authentication</button>`
	payButton = `<button name="pay">認証して支払う / Authenticate and pay</button>`
	pageEnd   = `</form></main></html>`
)
