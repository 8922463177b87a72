package payments

import (
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/stripe/stripe-go/v85"

	"mypage/internal/app/usecase"
)

const processorTimeout = 20 * time.Second

// CardsOffered reports whether the retailer has set up its card processor.
func CardsOffered(app *usecase.App) bool { return app.Settings.Card.SecretKey != "" }

func processor(app *usecase.App) *stripe.Client {
	return newProcessor(app, stripe.DefaultMaxNetworkRetries)
}

// chargingProcessor repeats no call by itself, so that what we see of a failure is all that happened.
func chargingProcessor(app *usecase.App) *stripe.Client { return newProcessor(app, 0) }

func newProcessor(app *usecase.App, retries int64) *stripe.Client {
	card := app.Settings.Card
	config := &stripe.BackendConfig{
		HTTPClient:        &http.Client{Timeout: processorTimeout},
		MaxNetworkRetries: &retries,
		EnableTelemetry:   new(false),
		LeveledLogger:     &stripe.LeveledLogger{},
	}
	if card.APIURL != "" {
		config.URL = &card.APIURL
	}
	return stripe.NewClient(card.SecretKey, stripe.WithBackends(stripe.NewBackendsWithConfig(config)))
}

// onlyCards keeps the processor's page from offering Link, which gives back no card.
func onlyCards() []*string { return stripe.StringSlice([]string{"card"}) }

// referencePurpose keeps a reference's signature from serving for anything else.
const referencePurpose = "card"

// cardReference names a contract or a collection to the processor.
// It is signed, as other systems may share the processor's account.
func cardReference(app *usecase.App, id int64) string {
	number := strconv.FormatInt(id, 10)
	return number + "-" + app.Secrets.Sign(referencePurpose, number)
}

// referencedID returns the id in one of our references, or 0.
func referencedID(app *usecase.App, reference string) int64 {
	number, signature, _ := strings.Cut(reference, "-")
	id, err := strconv.ParseInt(number, 10, 64)
	if err != nil || !app.Secrets.Verify(signature, referencePurpose, number) {
		return 0
	}
	return id
}

// cardToken is what a card's mandate keeps sealed: the processor's ids of the payer and of the card.
func cardToken(payerID, cardID string) string { return payerID + " " + cardID }

func splitCardToken(token string) (payerID, cardID string) {
	payerID, cardID, _ = strings.Cut(token, " ")
	return payerID, cardID
}
