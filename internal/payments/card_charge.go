package payments

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/stripe/stripe-go/v85"
	"github.com/stripe/stripe-go/v85/webhook"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// keyLife is a little under the day for which the processor remembers an idempotency key.
const keyLife = 23 * time.Hour

// ChargeCards charges the card bills that are nearly due. Each attempt is stored before
// it is sent and has its own idempotency key, so a crash cannot charge twice.
func ChargeCards(ctx context.Context, app *core.App) error {
	if !CardsOffered(app) {
		return nil
	}
	err := eachOpen(ctx, app, app.Today()+collectAhead, func(op *core.Op, row db.OpenBillsAfterRow) error {
		return startCollection(op, row, billing.Card, 0, op.Today)
	})
	for after := int64(0); err == nil; {
		var rows []db.PendingCardCollectionsRow
		if rows, err = app.Store.Reads().PendingCardCollections(ctx, after); len(rows) == 0 {
			break
		}
		for _, row := range rows {
			after, err = row.Collection.ID, errors.Join(err, charge(ctx, app, row.Collection, row.Mandate))
		}
	}
	return err
}

func charge(ctx context.Context, app *core.App, k db.Collection, m db.Mandate) error {
	var token string
	if err := app.Write(ctx, core.Operator(), func(op *core.Op) error {
		bill, err := op.Q.Bill(op, k.BillID)
		if err == nil && op.Now.Sub(k.CreatedAt.Time()) < keyLife && m.State == contracts.MandateActive && bill.Outstanding >= k.Amount {
			token, err = contracts.Unseal(op, m)
			return err
		}
		return errors.Join(err, giveUp(op, k, bill))
	}); err != nil || token == "" {
		return err
	}
	payer, card, _ := strings.Cut(token, " ")
	params := &stripe.PaymentIntentCreateParams{Amount: &k.Amount, Currency: new("jpy"), Customer: &payer, PaymentMethod: &card, OffSession: new(true), Confirm: new(true)}
	params.AddMetadata("collection", cardReference(app, k.ID))
	params.SetIdempotencyKey(cardReference(app, k.ID))
	intent, err := processor(app).V1PaymentIntents.Create(ctx, params)
	if refusal, ok := errors.AsType[*stripe.Error](err); ok && refusal.Type == stripe.ErrorTypeCard {
		return settleCard(ctx, app, k.ID, false)
	} else if err != nil {
		return processorDown(app, err)
	}
	if intent.Status != stripe.PaymentIntentStatusSucceeded {
		return nil // the webhook will tell
	}
	return settleCard(ctx, app, k.ID, true)
}

// giveUp hands staff a charge that is no longer safe to send, and whose outcome we never heard.
func giveUp(op *core.Op, k db.Collection, bill db.Bill) error {
	if now, err := op.Q.Collection(op, k.ID); err != nil || now.State != Pending {
		return err
	}
	return errors.Join(op.Q.SetCollectionState(op, k.ID, Failed, "unknown"), requests.AddTask(op, requests.New{
		CustomerID: bill.CustomerID, ContractID: bill.ContractID, Subject: requests.Subject("card", k.ID),
		Next: lang.F("請求 %s のカード決済（%s）の結果が届いていません。カード会社の画面で確かめてください。", "The card charge for bill %s (%s) has no result. Look it up at the processor.", bill.Number, say.Yen(k.Amount)),
	}))
}

// settleCard records an outcome once. Money that did arrive counts even after a failure was heard.
func settleCard(ctx context.Context, app *core.App, id int64, paid bool) error {
	return app.Write(ctx, core.Operator(), func(op *core.Op) error {
		k, found, err := db.Optional(op.Q.Collection(op, id))
		switch {
		case !found || k.BatchID != 0:
			return err
		case paid && k.State != Paid:
			return collected(op, k, billing.Card, "succeeded")
		case !paid && k.State == Pending:
			return failed(op, k, "declined", lang.T("カード会社の承認が得られず", "the card was declined"))
		}
		return nil
	})
}

// CardEvent handles a webhook, if its signature holds. Events may repeat, and come in any order.
func CardEvent(ctx context.Context, app *core.App, body []byte, signature string) error {
	event, err := webhook.ConstructEventWithOptions(body, signature, app.Settings.Card.WebhookSecret, webhook.ConstructEventOptions{IgnoreAPIVersionMismatch: true})
	if err != nil || !CardsOffered(app) || event.Data == nil {
		return fault.Forbidden()
	}
	var object struct {
		ID        string `json:"id"`
		Reference string `json:"client_reference_id"`
		Metadata  struct {
			Collection string `json:"collection"`
		} `json:"metadata"`
	}
	if err := json.Unmarshal(event.Data.Raw, &object); err != nil {
		return err
	}
	switch paid := event.Type == stripe.EventTypePaymentIntentSucceeded; {
	case event.Type == stripe.EventTypeCheckoutSessionCompleted && referenced(app, object.Reference) != 0:
		return FinishCard(ctx, app, object.ID)
	case paid || event.Type == stripe.EventTypePaymentIntentPaymentFailed:
		return settleCard(ctx, app, referenced(app, object.Metadata.Collection), paid)
	}
	return nil
}
