package payments

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/stripe/stripe-go/v85"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// keyLife is a little under the day for which the processor remembers an idempotency key.
const keyLife = 23 * time.Hour

// The results that a charge to a card is stored with.
const (
	// chargeSent is that of a pending charge that may have reached the processor.
	chargeSent      = "sent"
	chargeSucceeded = "succeeded"
	chargeDeclined  = "declined"
	chargeUnknown   = "unknown"
)

// collectionMetadata is the key under which a charge carries our reference to its collection.
const collectionMetadata = "collection"

// ChargeCards charges what is nearly due of the card bills. Each attempt is stored before
// it is sent and has its own idempotency key, so a crash cannot charge twice.
func ChargeCards(ctx context.Context, app *usecase.App) error {
	if !CardsOffered(app) {
		return nil
	}
	dueBy := app.Today() + receivables.CollectAhead
	err := eachIdle(ctx, app, dueBy, func(op *usecase.Op, bill db.Bill) error {
		charge := attempt{way: billing.Card, yen: ledger.OpenDues(bill).By(dueBy).Total(), on: op.Today}
		return charge.start(op, bill)
	})
	if err != nil {
		return err
	}
	return sendPendingCharges(ctx, app)
}

// sendPendingCharges tries them all, as one card's trouble must not hold up the others. It returns the first failure.
func sendPendingCharges(ctx context.Context, app *usecase.App) error {
	var firstFailure error
	var after int64
	for {
		pending, err := app.Store.Reads().PendingCardCollections(ctx, after)
		if err != nil {
			return fmt.Errorf("load the pending card charges: %w", err)
		}
		if len(pending) == 0 {
			return firstFailure
		}
		for _, collection := range pending {
			err := sendCharge(ctx, app, collection)
			if firstFailure == nil {
				firstFailure = err
			}
		}
		after = pending[len(pending)-1].ID
	}
}

func sendCharge(ctx context.Context, app *usecase.App, collection db.Collection) error {
	var token string
	err := app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		token, err = tokenToCharge(op, collection.ID)
		return err
	})
	if err != nil {
		return err
	}
	if token == "" {
		return nil
	}
	intent, err := processor(app).V1PaymentIntents.Create(ctx, chargeParams(app, collection, token))
	refusal, refused := errors.AsType[*stripe.Error](err)
	if refused && refusal.Type == stripe.ErrorTypeCard {
		return onCardCollection(ctx, app, collection.ID, cardDeclined)
	}
	if err != nil {
		return processorDown(app, err)
	}
	if intent.Status != stripe.PaymentIntentStatusSucceeded {
		return nil // the webhook will tell
	}
	return onCardCollection(ctx, app, collection.ID, func(op *usecase.Op, current db.Collection) error {
		return cardPaid(op, current, intent.ID)
	})
}

func chargeParams(app *usecase.App, collection db.Collection, token string) *stripe.PaymentIntentCreateParams {
	payerID, cardID := splitCardToken(token)
	params := &stripe.PaymentIntentCreateParams{
		Amount:        &collection.Amount,
		Currency:      new("jpy"),
		Customer:      &payerID,
		PaymentMethod: &cardID,
		OffSession:    new(true),
		Confirm:       new(true),
	}
	reference := cardReference(app, collection.ID)
	params.AddMetadata(collectionMetadata, reference)
	params.SetIdempotencyKey(reference)
	return params
}

// tokenToCharge returns the card of a charge that is still right to send. It ends one that is not, and returns "".
func tokenToCharge(op *usecase.Op, collectionID int64) (string, error) {
	collection, err := collectionByID(op, collectionID)
	if err != nil {
		return "", err
	}
	if collection.State != receivables.Pending {
		return "", nil
	}
	bill, err := billByID(op, collection.BillID)
	if err != nil {
		return "", err
	}
	mandate, err := mandateByID(op, collection.MandateID)
	if err != nil {
		return "", err
	}
	keyRemembered := op.Now.Sub(collection.CreatedAt.Time()) < keyLife
	stillOwed := bill.Outstanding >= collection.Amount
	rightToSend := keyRemembered && stillOwed && mandate.State == contracts.MandateActive
	switch {
	case !rightToSend && collection.Result == chargeSent:
		return "", giveUpCharge(op, collection)
	case !rightToSend:
		return "", cancelCollection(op, collection, noResult)
	}
	if err := op.Q.SetCollectionState(op, collection.ID, receivables.Pending, chargeSent); err != nil {
		return "", fmt.Errorf("mark the charge as sent: %w", err)
	}
	return contracts.Unseal(op, mandate)
}

// giveUpCharge hands staff a charge that is no longer safe to send, and whose outcome we never heard.
func giveUpCharge(op *usecase.Op, collection db.Collection) error {
	bill, err := endCollection(op, collection, receivables.Failed, chargeUnknown)
	if err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	return addBillTask(op, bill, requests.Subject("card", collection.ID), lang.F(
		"請求 %s のカード決済（%s）の結果が届いていません。カード会社の画面で確かめてください。",
		bill.Number,
		display.Yen(collection.Amount),
	))
}

// cardOutcome records something that became of a charge.
type cardOutcome func(*usecase.Op, db.Collection) error

// onCardCollection records an outcome on a card's collection.
// An id that names none is another system's, and is passed over.
func onCardCollection(ctx context.Context, app *usecase.App, id int64, record cardOutcome) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		collection, found, err := db.Optional(collectionByID(op, id))
		if err != nil {
			return err
		}
		if !found || receivables.IsDebit(collection) {
			return nil
		}
		return record(op, collection)
	})
}

// cardPaid records a payment once. Money that did arrive counts even after a failure was heard.
func cardPaid(op *usecase.Op, collection db.Collection, processorID string) error {
	if collection.State == receivables.Paid {
		return nil
	}
	if err := op.Q.SetCollectionProcessorID(op, collection.ID, processorID); err != nil {
		return fmt.Errorf("keep the processor's id of the payment: %w", err)
	}
	return settleCollection(op, collection, billing.Card, chargeSucceeded)
}

func cardDeclined(op *usecase.Op, collection db.Collection) error {
	if collection.State != receivables.Pending {
		return nil
	}
	return failCollection(op, collection, chargeDeclined, lang.T("カード会社の承認が得られず"))
}
