package payments

import (
	"cmp"
	"context"
	"errors"
	"strings"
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

// chargeSent is the result of a pending charge that may have reached the processor.
const chargeSent = "sent"

// ChargeCards charges what is nearly due of the card bills. Each attempt is stored before
// it is sent and has its own idempotency key, so a crash cannot charge twice.
func ChargeCards(ctx context.Context, app *usecase.App) error {
	if !CardsOffered(app) {
		return nil
	}
	dueBy := app.Today() + receivables.CollectAhead
	err := eachIdle(ctx, app, dueBy, func(op *usecase.Op, bill db.Bill) error {
		return attempt{way: billing.Card, yen: ledger.OpenDues(bill).By(dueBy).Total(), on: op.Today}.start(op, bill)
	})
	if err != nil {
		return err
	}
	// One card's trouble must not hold up the others.
	var failures []error
	for after := int64(0); ; {
		rows, err := app.Store.Reads().PendingCardCollections(ctx, after)
		if err != nil || len(rows) == 0 {
			return cmp.Or(err, cmp.Or(failures...))
		}
		for _, k := range rows {
			after = k.ID
			failures = append(failures, charge(ctx, app, k))
		}
	}
}

func charge(ctx context.Context, app *usecase.App, k db.Collection) error {
	var token string
	err := app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		token, err = tokenToCharge(op, k.ID)
		return err
	})
	if err != nil || token == "" {
		return err
	}
	payer, card, _ := strings.Cut(token, " ")
	params := &stripe.PaymentIntentCreateParams{
		Amount:        &k.Amount,
		Currency:      new("jpy"),
		Customer:      &payer,
		PaymentMethod: &card,
		OffSession:    new(true),
		Confirm:       new(true),
	}
	params.AddMetadata("collection", cardReference(app, k.ID))
	params.SetIdempotencyKey(cardReference(app, k.ID))
	intent, err := processor(app).V1PaymentIntents.Create(ctx, params)
	if refusal, ok := errors.AsType[*stripe.Error](err); ok && refusal.Type == stripe.ErrorTypeCard {
		return onCardCollection(ctx, app, k.ID, cardDeclined)
	}
	if err != nil {
		return processorDown(app, err)
	}
	if intent.Status != stripe.PaymentIntentStatusSucceeded {
		return nil // the webhook will tell
	}
	return onCardCollection(ctx, app, k.ID, func(op *usecase.Op, k db.Collection) error { return cardPaid(op, k, intent.ID) })
}

// tokenToCharge returns the card of a charge that is still right to send. It ends one that is not, and returns "".
func tokenToCharge(op *usecase.Op, collectionID int64) (string, error) {
	k, err := op.Q.Collection(op, collectionID)
	if err != nil || k.State != receivables.Pending {
		return "", err
	}
	bill, err := op.Q.Bill(op, k.BillID)
	if err != nil {
		return "", err
	}
	m, err := op.Q.Mandate(op, k.MandateID)
	if err != nil {
		return "", err
	}
	sound := op.Now.Sub(k.CreatedAt.Time()) < keyLife && m.State == contracts.MandateActive && bill.Outstanding >= k.Amount
	switch {
	case !sound && k.Result == chargeSent:
		return "", giveUp(op, k)
	case !sound:
		return "", cancel(op, k, "")
	}
	if err := op.Q.SetCollectionState(op, k.ID, receivables.Pending, chargeSent); err != nil {
		return "", err
	}
	return contracts.Unseal(op, m)
}

// giveUp hands staff a charge that is no longer safe to send, and whose outcome we never heard.
func giveUp(op *usecase.Op, k db.Collection) error {
	bill, err := end(op, k, receivables.Failed, "unknown")
	if err != nil {
		return err
	}
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return err
	}
	return requests.AddTask(op, requests.New{
		CustomerID: bill.CustomerID,
		ContractID: bill.ContractID,
		Subject:    requests.Subject("card", k.ID),
		Next:       lang.F("請求 %s のカード決済（%s）の結果が届いていません。カード会社の画面で確かめてください。", bill.Number, display.Yen(k.Amount)),
	})
}

// onCardCollection runs fn on a card's collection. An id that names none is another system's, and is passed over.
func onCardCollection(ctx context.Context, app *usecase.App, id int64, fn func(*usecase.Op, db.Collection) error) error {
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		k, found, err := db.Optional(op.Q.Collection(op, id))
		if !found || k.BatchID != 0 {
			return err
		}
		return fn(op, k)
	})
}

// cardPaid records a payment once. Money that did arrive counts even after a failure was heard.
func cardPaid(op *usecase.Op, k db.Collection, processorID string) error {
	if k.State == receivables.Paid {
		return nil
	}
	if err := op.Q.SetCollectionProcessorID(op, k.ID, processorID); err != nil {
		return err
	}
	return collected(op, k, billing.Card, "succeeded")
}

func cardDeclined(op *usecase.Op, k db.Collection) error {
	if k.State != receivables.Pending {
		return nil
	}
	return failed(op, k, "declined", lang.T("カード会社の承認が得られず"))
}
