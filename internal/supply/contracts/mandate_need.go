package contracts

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// MandateNeed says why a customer should register an account or a card.
type MandateNeed int

// The needs.
const (
	NeedsNoMandate MandateNeed = iota
	// NeedsFirstMandate is for a contract that is to pay by debit or card, and has neither.
	NeedsFirstMandate
	// NeedsNewMandate is for one whose newest mandate has been suspended.
	NeedsNewMandate
)

// MandateNeed says whether the contract waits for an account or a card.
func (c *Contract) MandateNeed(op *usecase.Op) (MandateNeed, error) {
	if c.Ended(op.Today) {
		return NeedsNoMandate, nil
	}
	mandates, err := op.Q.Mandates(op, c.ID)
	if err != nil {
		return NeedsNoMandate, fmt.Errorf("list the contract's mandates: %w", err)
	}
	if len(mandates) > 0 && mandates[0].State == MandateSuspended {
		return NeedsNewMandate, nil
	}
	inHand := func(m db.Mandate) bool { return m.State == MandateActive || m.State == MandatePending }
	weCollect := c.On(op.Today).Payment != billing.Slip && c.AssignedTo == ""
	if weCollect && !slices.ContainsFunc(mandates, inHand) {
		return NeedsFirstMandate, nil
	}
	return NeedsNoMandate, nil
}
