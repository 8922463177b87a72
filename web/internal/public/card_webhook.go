package public

import (
	"fmt"
	"io"
	"net/http"

	"mypage/internal/money/payments"
	"mypage/web/internal/page"
)

// cardWebhook hears from the card processor, which is answered in plain English.
func cardWebhook(c *page.Context) error {
	if err := takeCardEvent(c); err != nil {
		status, message := c.Explain(err)
		return c.Echo.String(status, message.EN)
	}
	return c.Echo.NoContent(http.StatusOK)
}

func takeCardEvent(c *page.Context) error {
	request := c.Request()
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return fmt.Errorf("read the event: %w", err)
	}
	return payments.CardEvent(request.Context(), c.App, body, request.Header.Get("Stripe-Signature"))
}
