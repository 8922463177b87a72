package payments

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stripe/stripe-go/v85"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// CardsOffered reports whether the retailer has set up its card processor.
func CardsOffered(app *usecase.App) bool { return app.Settings.Card.SecretKey != "" }

func processor(app *usecase.App) *stripe.Client {
	config := &stripe.BackendConfig{HTTPClient: &http.Client{Timeout: 20 * time.Second}, EnableTelemetry: new(false), LeveledLogger: &stripe.LeveledLogger{}}
	if address := app.Settings.Card.APIURL; address != "" {
		config.URL = &address
	}
	return stripe.NewClient(app.Settings.Card.SecretKey, stripe.WithBackends(stripe.NewBackendsWithConfig(config)))
}

func processorDown(app *usecase.App, err error) error {
	app.Log.Warn("card processor failed", "error", fmt.Sprintf("%T", err))
	return fault.Conflict(lang.T("カード会社に接続できませんでした。しばらくしてから、もう一度お試しください。"))
}

// StartCard returns the address of the processor's page, where the customer enters a card that we never see.
func StartCard(op *usecase.Op, contractID int64) (string, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return "", err
	}
	if !CardsOffered(op.App) || !slices.Contains(c.PlanOn(op.Today).Class.Payments(), billing.Card) {
		return "", fault.Conflict(lang.T("このご契約では、カードをお使いいただけません。"))
	}
	client := processor(op.App)
	payer, err := client.V1Customers.Create(op, &stripe.CustomerCreateParams{Description: new(fmt.Sprint("contract ", c.ID))})
	if err != nil {
		return "", processorDown(op.App, err)
	}
	back := fmt.Sprint(op.App.Settings.Server.URL, "/contracts/", c.ID)
	session, err := client.V1CheckoutSessions.Create(op, &stripe.CheckoutSessionCreateParams{
		Mode: new("setup"), Currency: new("jpy"), Customer: &payer.ID, ClientReferenceID: new(cardReference(op.App, c.ID)),
		SuccessURL: new(back + "/card/done?session={CHECKOUT_SESSION_ID}"), CancelURL: &back,
	})
	if err != nil {
		return "", processorDown(op.App, err)
	}
	return session.URL, nil
}

// cardReference is signed, as other systems may share the processor's account.
func cardReference(app *usecase.App, id int64) string {
	number := strconv.FormatInt(id, 10)
	return number + "-" + app.Secrets.Sign("card", number)
}

// referenced returns the id in one of our references, or 0.
func referenced(app *usecase.App, reference string) int64 {
	number, signature, _ := strings.Cut(reference, "-")
	if id, err := strconv.ParseInt(number, 10, 64); err == nil && app.Secrets.Verify(signature, "card", number) {
		return id
	}
	return 0
}

// FinishCard stores the card of a completed session. The customer's return and the webhook both call it, in either order.
func FinishCard(ctx context.Context, app *usecase.App, sessionID string) error {
	params := &stripe.CheckoutSessionRetrieveParams{}
	params.AddExpand("setup_intent.payment_method")
	session, err := processor(app).V1CheckoutSessions.Retrieve(ctx, sessionID, params)
	if err != nil {
		return processorDown(app, err)
	}
	id, intent := referenced(app, session.ClientReferenceID), session.SetupIntent
	if id == 0 || session.Customer == nil || intent == nil || intent.Status != stripe.SetupIntentStatusSucceeded || intent.PaymentMethod == nil || intent.PaymentMethod.Card == nil {
		return fault.Invalid("", lang.T("カードの登録は完了していません。"))
	}
	token, card := session.Customer.ID+" "+intent.PaymentMethod.ID, intent.PaymentMethod.Card
	return app.Write(ctx, access.Operator(), func(op *usecase.Op) error {
		c, err := contracts.ByID(op, id)
		if err != nil {
			return err
		}
		if stale, err := staleCard(op, c, token, db.Instant(session.Created)); stale || err != nil {
			return err
		}
		cost, costErr := CostOf(op, c, billing.Card, c.On(op.Today).Paper)
		mandateID, addErr := c.AddCardMandate(op, token, strings.ToUpper(string(card.Brand)), card.Last4)
		_, err = done(op, c, requests.Payment, display.Payment(billing.Card), cost)
		return errors.Join(costErr, addErr, err, activate(op, c, mandateID, billing.Card))
	})
}

// staleCard reports a card that is stored already, or that a later choice has overtaken.
func staleCard(op *usecase.Op, c *contracts.Contract, token string, begun db.Instant) (bool, error) {
	mandates, err := op.Q.Mandates(op, c.ID)
	known := slices.ContainsFunc(mandates, func(m db.Mandate) bool {
		stored, err := contracts.Unseal(op, m)
		return err == nil && stored == token
	})
	return known || c.Ended(op.Today) || slices.ContainsFunc(c.Changes, func(change db.ContractChange) bool {
		return change.Reason == contracts.ReasonPayment && change.CreatedAt > begun
	}), err
}
