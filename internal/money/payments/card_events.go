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
		Try        string `json:"try"`
	} `json:"metadata"`
	Decline decline `json:"last_payment_error"`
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
		return fmt.Errorf("read the card event: %w", err)
	}
	cardEntered := event.Type == stripe.EventTypeCheckoutSessionCompleted
	if cardEntered && referencedID(app, object.Reference) != 0 {
		return FinishCard(ctx, app, object.ID)
	}
	outcome := object.outcomeOf(event.Type)
	if outcome == nil {
		return nil
	}
	collectionID, err := object.collectionID(ctx, app)
	if err != nil {
		return err
	}
	return onCardCollection(ctx, app, collectionID, outcome)
}

// outcomeOf returns what an event does to its collection, or nil.
func (o cardObject) outcomeOf(event stripe.EventType) cardOutcome {
	switch event {
	case stripe.EventTypePaymentIntentSucceeded:
		return o.succeeded
	case stripe.EventTypePaymentIntentPaymentFailed:
		o.Decline.paymentID = o.ID
		return o.Decline.of(o.Metadata.Try)
	case stripe.EventTypeChargeRefunded:
		return o.refunded
	case stripe.EventTypeChargeDisputeCreated, stripe.EventTypeChargeDisputeFundsWithdrawn:
		if strings.HasPrefix(o.Status, "warning_") {
			return nil // an enquiry, which takes no money
		}
		return o.disputed
	case stripe.EventTypeChargeDisputeFundsReinstated:
		return o.disputeWon
	default:
		return nil
	}
}

// collectionID returns the id of the collection that an object is about, or 0.
func (o cardObject) collectionID(ctx context.Context, app *usecase.App) (int64, error) {
	if o.Metadata.Collection != "" || o.Payment == "" {
		return referencedID(app, o.Metadata.Collection), nil
	}
	collection, found, err := db.Optional(app.Store.Reads().CollectionByProcessorID(ctx, o.Payment))
	if err != nil {
		return 0, fmt.Errorf("find the collection of a card payment: %w", err)
	}
	if found {
		return collection.ID, nil
	}
	// A dispute carries none of our metadata, and can be about a payment whose id we never stored.
	intent, err := processor(app).V1PaymentIntents.Retrieve(ctx, o.Payment, nil)
	refusal, refused := errors.AsType[*stripe.Error](err)
	if refused && refusal.HTTPStatusCode == http.StatusNotFound {
		return 0, nil
	}
	if err != nil {
		return 0, processorDown(app, err)
	}
	return referencedID(app, intent.Metadata[collectionMetadata]), nil
}

func (o cardObject) succeeded(op *usecase.Op, collection db.Collection) error {
	return cardPaid(op, collection, o.ID)
}

func (o cardObject) refunded(op *usecase.Op, collection db.Collection) error {
	return o.goneBack(op, collection, o.Refunded, lang.T("カード会社の画面での返金"))
}

func (o cardObject) disputed(op *usecase.Op, collection db.Collection) error {
	return o.goneBack(op, collection, o.Amount, lang.T("チャージバック"))
}

// disputeWon leaves the money to staff, as the customer may have paid the bill another way meanwhile.
func (o cardObject) disputeWon(op *usecase.Op, collection db.Collection) error {
	bill, err := billByID(op, collection.BillID)
	if err != nil {
		return err
	}
	return addBillTask(op, bill, requests.Subject("card reinstated", collection.ID), lang.F(
		"請求 %s のチャージバックが取り消され、%sが当社に戻りました。「入金を記録する」で記録してください。",
		bill.Number,
		display.Yen(o.Amount),
	))
}

// goneBack records that so much of a card payment, in all, has returned to the card. Its bills open again, in turn.
func (o cardObject) goneBack(op *usecase.Op, lead db.Collection, inAll int64, why lang.Text) error {
	if inAll <= 0 || isAnotherPayment(lead, o.Payment) {
		return nil // a second payment was never in the books
	}
	// This event may have overtaken that of the payment itself.
	if err := cardPaid(op, lead, o.Payment); err != nil {
		return err
	}
	return eachPart(op, lead, func(part db.Collection) error {
		share := min(inAll, part.Amount)
		inAll -= share
		return returnPart(op, part, share, why)
	})
}

func returnPart(op *usecase.Op, collection db.Collection, inAll int64, why lang.Text) error {
	thisTime := inAll - collection.Returned
	if thisTime <= 0 {
		return nil
	}
	bill, err := billByID(op, collection.BillID)
	if err != nil {
		return err
	}
	payment, err := op.Q.CollectionPayment(op, db.Ref(bill.CustomerID), collectionKey(collection.ID))
	if err != nil {
		return fmt.Errorf("load the collection's payment: %w", err)
	}
	if err := keepRest(op, payment, collection, collection.Amount-inAll); err != nil {
		return err
	}
	if err := noteReturned(op, collection, inAll); err != nil {
		return err
	}
	if err := noteReversal(op, payment, thisTime, why.JA); err != nil {
		return err
	}
	return addBillTask(op, bill, fmt.Sprint("card returned ", collection.ID, " ", inAll), lang.F(
		"請求 %s のカード決済のうち%sが戻りました（%s）。請求は未払いに戻し、このカードへの請求は止めています。お客さまに事情を確かめてください。",
		bill.Number,
		display.Yen(thisTime),
		why,
	))
}

// keepRest takes a payment out of the ledger, and puts in its place one for the part that stays, if any does.
func keepRest(op *usecase.Op, payment db.Payment, collection db.Collection, yen int64) error {
	if yen == 0 {
		return ledger.Reverse(op, payment)
	}
	rest, err := op.Q.AddPayment(op, db.AddPaymentParams{
		CustomerID: payment.CustomerID,
		Amount:     yen,
		PaidOn:     payment.PaidOn,
		PostedOn:   op.Today,
		Method:     payment.Method,
		Reference:  payment.Reference,
		SourceKey:  fmt.Sprint(collectionKey(collection.ID), " rest ", yen),
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the rest of the payment: %w", err)
	}
	return ledger.Reduce(op, payment, rest, collection.BillID)
}
