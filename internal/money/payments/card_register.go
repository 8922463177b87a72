package payments

import (
	"context"
	"fmt"
	"slices"
	"strings"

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

// StartCard returns the address of the processor's page, where the customer enters a card that we never see.
func StartCard(op *usecase.Op, contractID int64) (string, error) {
	contract, err := contracts.ToChange(op, contractID)
	if err != nil {
		return "", err
	}
	if err := CheckCardEnteredBy(op.Actor); err != nil {
		return "", err
	}
	takesCards := slices.Contains(contract.PlanOn(op.Today).Class.Payments(), billing.Card)
	if !CardsOffered(op.App) || !takesCards {
		return "", fault.Conflict(lang.T("このご契約では、カードをお使いいただけません。"))
	}
	client := processor(op.App)
	payer, err := client.V1Customers.Create(op, &stripe.CustomerCreateParams{
		Description: new(fmt.Sprint("contract ", contract.ID)),
	})
	if err != nil {
		return "", processorDown(op.App, err)
	}
	contractPage := fmt.Sprint(op.App.Settings.Server.URL, "/contracts/", contract.ID)
	session, err := client.V1CheckoutSessions.Create(op, &stripe.CheckoutSessionCreateParams{
		Mode:               new("setup"),
		Currency:           new("jpy"),
		PaymentMethodTypes: onlyCards(),
		Customer:           &payer.ID,
		ClientReferenceID:  new(cardReference(op.App, contract.ID)),
		SuccessURL:         new(contractPage + "/card/done?session={CHECKOUT_SESSION_ID}"),
		CancelURL:          &contractPage,
	})
	if err != nil {
		return "", processorDown(op.App, err)
	}
	return session.URL, nil
}

// FinishCard stores the card of a completed session. The customer's return and the webhook both call it,
// in either order. It needs no actor, as the session holds the reference that StartCard signed.
func FinishCard(ctx context.Context, app *usecase.App, sessionID string) error {
	card, err := fetchEnteredCard(ctx, app, sessionID)
	if err != nil {
		return err
	}
	return app.Write(ctx, access.Operator(), card.register)
}

// enteredCard is what a completed session says.
type enteredCard struct {
	contractID int64
	token      string
	brand      string
	lastDigits string
	// begun is when the customer set out to enter it.
	begun db.Instant
}

func fetchEnteredCard(ctx context.Context, app *usecase.App, sessionID string) (enteredCard, error) {
	params := &stripe.CheckoutSessionRetrieveParams{}
	params.AddExpand("setup_intent.payment_method")
	session, err := processor(app).V1CheckoutSessions.Retrieve(ctx, sessionID, params)
	if err != nil {
		return enteredCard{}, processorDown(app, err)
	}
	contractID := referencedID(app, session.ClientReferenceID)
	if contractID == 0 || !holdsCard(session) {
		return enteredCard{}, fault.Invalid("", lang.T("カードの登録は完了していません。"))
	}
	method := session.SetupIntent.PaymentMethod
	return enteredCard{
		contractID: contractID,
		token:      cardToken(session.Customer.ID, method.ID),
		brand:      strings.ToUpper(string(method.Card.Brand)),
		lastDigits: method.Card.Last4,
		begun:      db.Instant(session.Created),
	}, nil
}

func holdsCard(session *stripe.CheckoutSession) bool {
	intent := session.SetupIntent
	succeeded := intent != nil && intent.Status == stripe.SetupIntentStatusSucceeded
	return succeeded && session.Customer != nil && intent.PaymentMethod != nil && intent.PaymentMethod.Card != nil
}

func (card enteredCard) register(op *usecase.Op) error {
	contract, err := contracts.ByID(op, card.contractID)
	if err != nil {
		return err
	}
	stored, err := card.isStored(op)
	if err != nil {
		return err
	}
	if stored || contract.Ended(op.Today) || card.isOvertaken(contract) {
		return nil
	}
	cost, err := CostOf(op, contract, billing.Card, contract.On(op.Today).Paper)
	if err != nil {
		return err
	}
	mandateID, err := contract.AddCardMandate(op, card.token, card.brand, card.lastDigits)
	if err != nil {
		return err
	}
	if _, err := recordChoice(op, contract, requests.Payment, display.Payment(billing.Card), cost); err != nil {
		return err
	}
	return activate(op, contract, mandateID, billing.Card)
}

func (card enteredCard) isStored(op *usecase.Op) (bool, error) {
	mandates, err := op.Q.Mandates(op, card.contractID)
	if err != nil {
		return false, fmt.Errorf("load the contract's mandates: %w", err)
	}
	return slices.ContainsFunc(mandates, func(mandate db.Mandate) bool {
		token, err := contracts.Unseal(op, mandate)
		return err == nil && token == card.token // one that cannot be opened is not this card
	}), nil
}

// isOvertaken reports whether the customer has chosen a way of paying since they set out to enter the card.
func (card enteredCard) isOvertaken(contract *contracts.Contract) bool {
	return slices.ContainsFunc(contract.Changes, func(change db.ContractChange) bool {
		return change.Reason == contracts.ReasonPayment && change.CreatedAt > card.begun
	})
}
