// Package cardstandin answers the few Stripe calls that the portal makes, for the demo and the tests. No money moves.
package cardstandin

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"io"
	"net/http"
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
}

type session struct {
	ID        string  `json:"id"`
	URL       string  `json:"url"`
	Created   int64   `json:"created"`
	Customer  string  `json:"customer"`
	Reference string  `json:"client_reference_id"`
	Intent    *intent `json:"setup_intent"`
	success   string
}

type intent struct {
	ID       string  `json:"id"`
	Status   string  `json:"status"`
	Method   *method `json:"payment_method,omitempty"`
	Metadata struct {
		Collection string `json:"collection,omitempty"`
	} `json:"metadata"`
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
	}
	s.mux.HandleFunc("POST /v1/customers", addCustomer)
	s.mux.HandleFunc("POST /v1/checkout/sessions", s.startSession)
	s.mux.HandleFunc("GET /v1/checkout/sessions/{id}", s.lookUpSession)
	s.mux.HandleFunc("POST /v1/payment_intents", s.charge)
	s.mux.HandleFunc("GET /v1/payment_intents/{id}", s.lookUpCharge)
	s.mux.HandleFunc("GET /hosted/{id}", showCards)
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
	id := "cs_" + rand.Text()
	s.sessions[id] = &session{
		ID:        id,
		URL:       "http://" + r.Host + "/hosted/" + id,
		Created:   s.clock().Unix(),
		Customer:  r.FormValue("customer"),
		Reference: r.FormValue("client_reference_id"),
		success:   strings.ReplaceAll(r.FormValue("success_url"), "{CHECKOUT_SESSION_ID}", id),
	}
	answer(w, s.sessions[id])
}

func (s *Server) lookUpSession(w http.ResponseWriter, r *http.Request) {
	answer(w, cmp.Or(s.sessions[r.PathValue("id")], &session{}))
}

func showCards(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, hostedPage) }

// declined ends the number of the card that is never charged.
const declined = "0002"

func (s *Server) chooseCard(w http.ResponseWriter, r *http.Request) {
	found := s.sessions[r.PathValue("id")]
	if found == nil {
		http.NotFound(w, r)
		return
	}
	last4 := r.FormValue("card")
	chosen := &method{ID: "pm_" + rand.Text() + last4, Card: card{Brand: "test", Last4: last4}}
	found.Intent = &intent{ID: "seti_" + rand.Text(), Status: "succeeded", Method: chosen}
	http.Redirect(w, r, found.success, http.StatusSeeOther)
}

func (s *Server) charge(w http.ResponseWriter, r *http.Request) {
	if strings.HasSuffix(r.FormValue("payment_method"), declined) {
		w.WriteHeader(http.StatusPaymentRequired)
		_, _ = io.WriteString(w, `{"error":{"type":"card_error","code":"card_declined"}}`)
		return
	}
	paid := intent{ID: "pi_" + cmp.Or(r.Header.Get("Idempotency-Key"), rand.Text()), Status: "succeeded"}
	paid.Metadata.Collection = r.FormValue("metadata[collection]")
	s.charges[paid.ID] = paid
	answer(w, paid)
}

func (s *Server) lookUpCharge(w http.ResponseWriter, r *http.Request) {
	paid, found := s.charges[r.PathValue("id")]
	if !found {
		w.WriteHeader(http.StatusNotFound)
		_, _ = io.WriteString(w, `{"error":{"type":"invalid_request_error","code":"resource_missing"}}`)
		return
	}
	answer(w, paid)
}

const hostedPage = `<!DOCTYPE html><html lang="ja"><meta charset="utf-8">` +
	`<meta name="viewport" content="width=device-width">` + "\n" +
	`<title>カード登録の模擬画面</title>` +
	`<style>body{font:1rem/1.7 system-ui;max-width:32rem;margin:2rem auto;padding:1rem}` +
	`button{font:inherit;width:100%;padding:.6rem;margin-top:1rem}</style>` + "\n" +
	`<main><h1>カード登録の模擬画面</h1>` +
	`<p>カード会社の画面の代わりです。お金は動きません。</p>` +
	`<p lang="en">A stand-in for the card processor's page. No money moves.</p>` + "\n" +
	`<form method="post">` +
	`<button name="card" value="4242">使えるカード / A card that works</button>` +
	`<button name="card" value="` + declined + `">断られるカード / A card that is declined</button>` +
	`</form></main></html>`
