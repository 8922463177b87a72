package payments

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/stripe/stripe-go/v85"
	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// cardObject is what we read of an event's session, payment, charge or dispute.
type cardObject struct {
	ID        string `json:"id"`
	Reference string `json:"client_reference_id"`
	Metadata  struct {
		Collection string `json:"collection"`
	} `json:"metadata"`
	// Payment is the id of the payment that a charge or dispute belongs to.
	Payment string `json:"payment_intent"`
	Status  string `json:"status"`
	Amount  int64  `json:"amount"`
	// Refunded is all of a charge's refunds so far.
	Refunded int64 `json:"amount_refunded"`
}

// CardEvent handles a webhook, if its signature holds. Events may repeat, and come in any order.
func CardEvent(ctx context.Context, app *usecase.App, body []byte, signature string) error {
	options := webhook.ConstructEventOptions{IgnoreAPIVersionMismatch: true}
	event, err := webhook.ConstructEventWithOptions(body, signature, app.Settings.Card.WebhookSecret, options)
	if err != nil || !CardsOffered(app) || event.Data == nil {
		return fault.Forbidden()
	}
	var object cardObject
	if err := json.Unmarshal(event.Data.Raw, &object); err != nil {
		return err
	}
	if event.Type == stripe.EventTypeCheckoutSessionCompleted && referenced(app, object.Reference) != 0 {
		return FinishCard(ctx, app, object.ID)
	}
	act := object.act(event.Type)
	if act == nil {
		return nil
	}
	id, err := object.collection(ctx, app)
	if err != nil {
		return err
	}
	return onCardCollection(ctx, app, id, act)
}

// act returns what an event does to its collection, or nil.
func (o cardObject) act(event stripe.EventType) func(*usecase.Op, db.Collection) error {
	switch event {
	case stripe.EventTypePaymentIntentSucceeded:
		return func(op *usecase.Op, k db.Collection) error { return cardPaid(op, k, o.ID) }
	case stripe.EventTypePaymentIntentPaymentFailed:
		return cardDeclined
	case stripe.EventTypeChargeRefunded:
		return func(op *usecase.Op, k db.Collection) error {
			return o.goneBack(op, k, o.Refunded, lang.T("カード会社の画面での返金"))
		}
	case stripe.EventTypeChargeDisputeCreated, stripe.EventTypeChargeDisputeFundsWithdrawn:
		if strings.HasPrefix(o.Status, "warning_") {
			return nil // an enquiry, which takes no money
		}
		return func(op *usecase.Op, k db.Collection) error {
			return o.goneBack(op, k, o.Amount, lang.T("チャージバック"))
		}
	case stripe.EventTypeChargeDisputeFundsReinstated:
		return o.disputeWon
	default:
		return nil
	}
}

// collection returns the id of the collection that an object is about, or 0.
func (o cardObject) collection(ctx context.Context, app *usecase.App) (int64, error) {
	if o.Metadata.Collection != "" || o.Payment == "" {
		return referenced(app, o.Metadata.Collection), nil
	}
	k, found, err := db.Optional(app.Store.Reads().CollectionByProcessorID(ctx, o.Payment))
	if found || err != nil {
		return k.ID, err
	}
	// A dispute carries none of our metadata, and can be about a payment whose id we never stored.
	intent, err := processor(app).V1PaymentIntents.Retrieve(ctx, o.Payment, nil)
	if refusal, ok := errors.AsType[*stripe.Error](err); ok && refusal.HTTPStatusCode == http.StatusNotFound {
		return 0, nil
	}
	if err != nil {
		return 0, processorDown(app, err)
	}
	return referenced(app, intent.Metadata["collection"]), nil
}

// goneBack records that so much of a card payment, in all, has returned to the card. The bill opens again.
func (o cardObject) goneBack(op *usecase.Op, k db.Collection, yen int64, why lang.Text) error {
	yen = min(yen, k.Amount)
	if yen <= k.Returned {
		return nil
	}
	if err := cardPaid(op, k, o.Payment); err != nil {
		return err
	}
	bill, err := op.Q.Bill(op, k.BillID)
	if err != nil {
		return err
	}
	p, err := op.Q.CollectionPayment(op, db.Ref(bill.CustomerID), collectionKey(k.ID))
	if err != nil {
		return err
	}
	if err := keepRest(op, p, k, k.Amount-yen); err != nil {
		return err
	}
	if err := noteReturned(op, k, yen); err != nil {
		return err
	}
	if err := noteReversal(op, p, yen-k.Returned, why.JA); err != nil {
		return err
	}
	return cardTask(op, bill, fmt.Sprint("card returned ", k.ID, " ", yen),
		lang.F("請求 %s のカード決済のうち%sが戻りました（%s）。請求は未払いに戻し、このカードへの請求は止めています。お客さまに事情を確かめてください。",
			bill.Number, display.Yen(yen-k.Returned), why))
}

// keepRest takes a payment out of the ledger, and puts in its place one for the part that stays, if any does.
func keepRest(op *usecase.Op, p db.Payment, k db.Collection, yen int64) error {
	if yen == 0 {
		return ledger.Reverse(op, p)
	}
	rest, err := op.Q.AddPayment(op, db.AddPaymentParams{
		CustomerID: p.CustomerID,
		Amount:     yen,
		PaidOn:     p.PaidOn,
		PostedOn:   op.Today,
		Method:     p.Method,
		Reference:  p.Reference,
		SourceKey:  fmt.Sprint(collectionKey(k.ID), " rest ", yen),
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return err
	}
	return ledger.Reduce(op, p, rest, k.BillID)
}

// noteReturned keeps a bill whose collection went back from being collected again, and a card from being charged at all.
func noteReturned(op *usecase.Op, k db.Collection, yen int64) error {
	if err := op.Q.SetCollectionReturned(op, k.ID, yen); err != nil {
		return err
	}
	if k.BatchID != 0 {
		return nil
	}
	if _, err := suspend(op, k.MandateID); err != nil {
		return err
	}
	m, err := op.Q.Mandate(op, k.MandateID)
	if err != nil {
		return err
	}
	return receivables.ReviewMandate(op, m.ContractID)
}

// disputeWon leaves the money to staff, as the customer may have paid the bill another way meanwhile.
func (o cardObject) disputeWon(op *usecase.Op, k db.Collection) error {
	bill, err := op.Q.Bill(op, k.BillID)
	if err != nil {
		return err
	}
	return cardTask(op, bill, requests.Subject("card reinstated", k.ID),
		lang.F("請求 %s のチャージバックが取り消され、%sが当社に戻りました。「入金を記録する」で記録してください。", bill.Number, display.Yen(o.Amount)))
}

func cardTask(op *usecase.Op, bill db.Bill, subject string, words lang.Text) error {
	return requests.AddTask(op, requests.New{CustomerID: bill.CustomerID, ContractID: bill.ContractID, Subject: subject, Next: words})
}
