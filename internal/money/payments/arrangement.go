package payments

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/lang"
)

// Arrangement is how a contract pays today, and what it could choose. Fees are monthly.
type Arrangement struct {
	Payment billing.Payment
	// BilledAs is how the next bill is paid. It differs from Payment while there is no mandate in use.
	BilledAs billing.Payment
	Paper    bool
	// Mandates are those that have not been retired, newest first.
	Mandates []MaskedMandate
	Fees     int64
	PaperFee int64
	Choices  []PaymentChoice
}

// MaskedMandate is an account or a card, with only the last digits of its number.
type MaskedMandate struct {
	State string
	Words lang.Text
}

// PaymentChoice is a way of paying that a contract can turn to, or register anew.
type PaymentChoice struct {
	Payment billing.Payment
	Fee     int64
}

// ArrangementOf returns a contract's arrangement today.
func ArrangementOf(op *usecase.Op, c *contracts.Contract) (Arrangement, error) {
	mandates, err := maskedMandates(op, c)
	if err != nil {
		return Arrangement{}, err
	}
	billedAs, err := invoicing.NextPayment(op, c)
	if err != nil {
		return Arrangement{}, err
	}
	now := c.On(op.Today)
	fees := op.Catalog.FeesOn(c.PlanOn(op.Today).Class, op.Today)
	return Arrangement{
		Payment:  now.Payment,
		BilledAs: billedAs,
		Paper:    now.Paper,
		Mandates: mandates,
		Fees:     fees.For(billedAs, now.Paper),
		PaperFee: fees.PaperStatement,
		Choices:  paymentChoices(op, c, fees),
	}, nil
}

func maskedMandates(op *usecase.Op, c *contracts.Contract) (masked []MaskedMandate, err error) {
	mandates, err := op.Q.Mandates(op, c.ID)
	if err != nil {
		return nil, fmt.Errorf("list the contract's mandates: %w", err)
	}
	for _, m := range mandates {
		if m.State != contracts.MandateRetired {
			masked = append(masked, MaskedMandate{State: m.State, Words: Masked(op, m)})
		}
	}
	return masked, nil
}

func paymentChoices(op *usecase.Op, c *contracts.Contract, fees billing.Fees) (choices []PaymentChoice) {
	const withPaper = false // that is a choice of its own
	for _, payment := range c.PlanOn(op.Today).Class.Payments() {
		noProcessor := payment == billing.Card && !CardsOffered(op.App)
		nothingToChange := payment == billing.Slip && c.On(op.Today).Payment == billing.Slip
		if !noProcessor && !nothingToChange {
			choices = append(choices, PaymentChoice{Payment: payment, Fee: fees.For(payment, withPaper)})
		}
	}
	return choices
}

// CheckCardEnteredBy refuses staff, who must never be told a card's number.
func CheckCardEnteredBy(actor access.Actor) error {
	if actor.Kind == access.Staff {
		return fault.Conflict(lang.T("カード番号はお預かりできません。お客さまご自身で登録していただいてください。"))
	}
	return nil
}
