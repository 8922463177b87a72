package payments

import (
	"context"
	"fmt"

	"github.com/stripe/stripe-go/v85"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/lang"
	"mypage/store/db"
)

// This file has a customer make a charge themselves, on the processor's page, when the card's issuer asks for that.

var errNothingToAuthenticate = fault.Conflict(lang.T("このご請求に、カードの本人認証を待っているお支払いはありません。"))

// AmountForHolder returns what a bill's holder is asked to pay by card, or refuses a bill that asks for no such thing.
func AmountForHolder(op *usecase.Op, bill db.Bill) (int64, error) {
	parts, err := partsForHolder(op, bill)
	return receivables.Total(parts), err
}

func partsForHolder(op *usecase.Op, bill db.Bill) ([]db.Collection, error) {
	if err := op.Actor.MayChange(bill.CustomerID); err != nil {
		return nil, err
	}
	attempts, err := op.Q.BillCollections(op, bill.ID)
	if err != nil {
		return nil, fmt.Errorf("load the bill's collections: %w", err)
	}
	lead, found := receivables.AwaitingHolder(bill, attempts)
	if !found || !CardsOffered(op.App) {
		return nil, errNothingToAuthenticate
	}
	if lead.LeadID != 0 {
		lead, err = collectionByID(op, lead.LeadID)
		if err != nil {
			return nil, err
		}
	}
	parts, err := partsOf(op, lead)
	if err != nil {
		return nil, err
	}
	stillOwed, err := receivables.StillOwed(op, parts)
	if err != nil {
		return nil, err
	}
	if !stillOwed {
		return nil, errNothingToAuthenticate
	}
	return parts, nil
}

// StartCardPayment returns the address of the processor's page, where the customer pays such a bill.
func StartCardPayment(op *usecase.Op, bill db.Bill) (string, error) {
	parts, err := partsForHolder(op, bill)
	if err != nil {
		return "", err
	}
	if err := CheckCardEnteredBy(op.Actor); err != nil {
		return "", err
	}
	reference := cardReference(op.App, parts[0].ID)
	billPage := op.App.Settings.Server.URL + "/bills/" + bill.Number
	params := &stripe.CheckoutSessionCreateParams{
		Mode:               new("payment"),
		PaymentMethodTypes: onlyCards(),
		LineItems: []*stripe.CheckoutSessionCreateLineItemParams{{
			Quantity: new(int64(1)),
			PriceData: &stripe.CheckoutSessionCreateLineItemPriceDataParams{
				Currency:   new("jpy"),
				UnitAmount: new(receivables.Total(parts)),
				ProductData: &stripe.CheckoutSessionCreateLineItemPriceDataProductDataParams{
					Name: new("電気料金 " + bill.Number),
				},
			},
		}},
		PaymentIntentData: &stripe.CheckoutSessionCreatePaymentIntentDataParams{
			Metadata: map[string]string{collectionMetadata: reference, billMetadata: bill.Number},
		},
		SuccessURL: new(billPage + "/card/done?session={CHECKOUT_SESSION_ID}"),
		CancelURL:  &billPage,
	}
	// All of a day's visits share one session, which can be paid only once.
	params.SetIdempotencyKey(fmt.Sprint(reference, "-page-", bill.Number, "-", op.Today))
	session, err := processor(op.App).V1CheckoutSessions.Create(op, params)
	if err != nil {
		return "", processorDown(op.App, err)
	}
	return session.URL, nil
}

// FinishCardPayment records the payment of a completed session, as its event does too. It needs no actor,
// as the payment holds the reference that StartCardPayment signed.
func FinishCardPayment(ctx context.Context, app *usecase.App, sessionID string) error {
	params := &stripe.CheckoutSessionRetrieveParams{}
	params.AddExpand("payment_intent")
	session, err := processor(app).V1CheckoutSessions.Retrieve(ctx, sessionID, params)
	if err != nil {
		return processorDown(app, err)
	}
	intent := session.PaymentIntent
	if intent == nil || intent.Status != stripe.PaymentIntentStatusSucceeded {
		return fault.Invalid("", lang.T("カードでのお支払いは、完了していません。"))
	}
	collectionID := referencedID(app, intent.Metadata[collectionMetadata])
	return onCardCollection(ctx, app, collectionID, outcomeOfIntent(intent, ""))
}
