package payments

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/stripe/stripe-go/v85"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

const (
	// keyLife is a little under the day for which the processor remembers an idempotency key.
	keyLife = 23 * time.Hour
	// A round ends after so many charges have timed out, as other work waits for it. Those then rest,
	// so that the next round reaches the rest.
	timeoutsPerRound = 3
	restAfterTimeout = 10 * time.Minute
)

// The keys of a charge's metadata: our reference to its collection, its bill's number, and which try it is.
const (
	collectionMetadata = "collection"
	billMetadata       = "bill_number"
	tryMetadata        = "try"
)

// round is one pass over the pending charges.
type round struct {
	app                *usecase.App
	answered, timeouts int
	firstFailure       error
}

// sendPendingCharges tries them all, as one card's trouble must not hold up the others. It returns the first failure.
func sendPendingCharges(ctx context.Context, app *usecase.App) error {
	r := &round{app: app}
	var after int64
	for r.goesOn(ctx) {
		pending, err := app.Store.Reads().PendingCardCollections(ctx, after)
		if err != nil {
			return fmt.Errorf("load the pending card charges: %w", err)
		}
		if len(pending) == 0 {
			break
		}
		for _, collection := range pending {
			if r.goesOn(ctx) && collection.RetryAt <= db.At(app.Clock()) {
				r.firstFailure = cmp.Or(r.firstFailure, r.advance(ctx, collection.ID))
			}
		}
		after = pending[len(pending)-1].ID
	}
	if r.firstFailure != nil || r.answered == 0 {
		return r.firstFailure
	}
	return app.Write(ctx, access.Operator(), withdrawAlert)
}

func (r *round) goesOn(ctx context.Context) bool {
	return ctx.Err() == nil && r.timeouts < timeoutsPerRound
}

// charge is a pending one, as it stands before a call to the processor.
type charge struct {
	db.Collection
	yen   int64
	token string
	// inDoubt is set if its present key may have reached the processor before. With lookUp it must not be sent again.
	inDoubt, lookUp bool
}

func (r *round) advance(ctx context.Context, collectionID int64) error {
	var next *charge
	err := r.app.Write(ctx, access.Operator(), func(op *usecase.Op) (err error) {
		next, err = prepareCharge(op, collectionID)
		return err
	})
	if err != nil || next == nil {
		return err
	}
	if !next.lookUp {
		return r.send(ctx, next)
	}
	tookNothing, err := r.lookUp(ctx, next)
	if err != nil || !tookNothing {
		return err
	}
	return r.advance(ctx, collectionID)
}

// prepareCharge returns nil for a charge that needs no call, and ends one that is no longer right to send.
func prepareCharge(op *usecase.Op, collectionID int64) (*charge, error) {
	lead, err := collectionByID(op, collectionID)
	if err != nil || lead.State != receivables.Pending {
		return nil, err
	}
	parts, err := partsOf(op, lead)
	if err != nil {
		return nil, err
	}
	mandate, err := mandateByID(op, lead.MandateID)
	if err != nil {
		return nil, err
	}
	rightToSend, err := receivables.RightToCharge(op, mandate, parts)
	if err != nil {
		return nil, err
	}
	next := &charge{Collection: lead, yen: receivables.Total(parts), inDoubt: lead.Result == receivables.ChargeSent}
	switch {
	case next.inDoubt:
		next.lookUp = !rightToSend || op.Now.Sub(lead.SentAt.Time()) >= keyLife
	case !rightToSend:
		return nil, eachPart(op, lead, func(part db.Collection) error { return cancelCollection(op, part, noResult) })
	default:
		if err := next.markSent(op); err != nil {
			return nil, err
		}
	}
	next.token, err = contracts.Unseal(op, mandate)
	return next, err
}

// markSent keeps the bill's number too, as a key may be sent again only with the very same request.
func (c *charge) markSent(op *usecase.Op) error {
	bill, err := billByID(op, c.BillID)
	if err != nil {
		return err
	}
	c.Result = receivables.ChargeSent
	c.SentAt = op.Instant()
	c.SentNumber = bill.Number
	if err := saveProgress(op, c.Collection); err != nil {
		return err
	}
	return setChargeDay(op, &c.Collection, op.Today)
}

func (c *charge) params(app *usecase.App) *stripe.PaymentIntentCreateParams {
	payerID, cardID := splitCardToken(c.token)
	params := &stripe.PaymentIntentCreateParams{
		Amount:        &c.yen,
		Currency:      new("jpy"),
		Customer:      &payerID,
		PaymentMethod: &cardID,
		OffSession:    new(true),
		Confirm:       new(true),
	}
	key := cardReference(app, c.ID)
	params.AddMetadata(collectionMetadata, key)
	if c.SentNumber != "" {
		params.AddMetadata(billMetadata, c.SentNumber)
	}
	if try := tryOf(c.Collection); try != "" {
		params.AddMetadata(tryMetadata, try)
		key += "-" + try
	}
	params.SetIdempotencyKey(key)
	return params
}

// tryOf names a charge's present try. The first has no name.
func tryOf(collection db.Collection) string {
	if collection.Tries == 0 {
		return ""
	}
	return strconv.FormatInt(collection.Tries+1, 10)
}

func (r *round) send(ctx context.Context, c *charge) error {
	watched, wasSent := watchSending(ctx)
	intent, err := chargingProcessor(r.app).V1PaymentIntents.Create(watched, c.params(r.app))
	// What the processor has done must be recorded, even while we are stopping.
	record := func(outcome cardOutcome) error {
		return onCardCollection(context.WithoutCancel(ctx), r.app, c.ID, outcome)
	}
	refusal, refused := errors.AsType[*stripe.Error](err)
	switch {
	case err == nil:
		r.answered++
		return record(outcomeOfIntent(intent, tryOf(c.Collection)))
	case refused && refusal.Type == stripe.ErrorTypeCard:
		r.answered++
		logFailure(r.app, err)
		return record(declineOf(refusal).of(tryOf(c.Collection)))
	}

	var recording error
	switch {
	case !c.inDoubt && (!wasSent() || isRejection(err)):
		recording = record(whileSent(tryOf(c.Collection), tookNothing))
	case isTimeout(err):
		recording = record(rest)
	}
	if isTimeout(err) {
		r.timeouts++
	}
	return cmp.Or(recording, AlertStaff(ctx, r.app, processorDown(r.app, err)))
}

func rest(op *usecase.Op, collection db.Collection) error {
	collection.RetryAt = db.At(op.Now.Add(restAfterTimeout))
	return saveProgress(op, collection)
}

// lookUp asks the processor what became of a charge that is no longer safe to send.
func (r *round) lookUp(ctx context.Context, c *charge) (nothingTaken bool, err error) {
	intent, err := c.find(ctx, r.app)
	if err != nil {
		if isTimeout(err) {
			r.timeouts++
		}
		return false, cmp.Or(onCardCollection(ctx, r.app, c.ID, askStaffForResult), processorDown(r.app, err))
	}
	r.answered++
	if intent != nil {
		return false, onCardCollection(ctx, r.app, c.ID, outcomeOfIntent(intent, tryOf(c.Collection)))
	}
	return true, onCardCollection(ctx, r.app, c.ID, whileSent(tryOf(c.Collection), tookNothing))
}

// find returns the payment that the charge's present try made, or nil if it made none.
func (c *charge) find(ctx context.Context, app *usecase.App) (*stripe.PaymentIntent, error) {
	payerID, _ := splitCardToken(c.token)
	list := processor(app).V1PaymentIntents.List(ctx, &stripe.PaymentIntentListParams{Customer: &payerID})
	for intent, err := range list.All(ctx) {
		if err != nil {
			return nil, err
		}
		ours := intent.Metadata[collectionMetadata] == cardReference(app, c.ID)
		if ours && intent.Metadata[tryMetadata] == tryOf(c.Collection) {
			return intent, nil
		}
	}
	if list.Data() == nil && list.Meta().URL == "" {
		return nil, errors.New("the answer is not a list") // and so no proof that nothing was taken
	}
	return nil, nil
}
