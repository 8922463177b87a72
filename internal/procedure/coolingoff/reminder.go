package coolingoff

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/procedure/letters"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
)

// Reminder is what a customer is told, unasked, of their right to cool off.
type Reminder struct {
	// Open says that the contract can still be cooled off.
	Open bool
	// CanConfirmReceipt says that the actor may confirm that the sale's document has arrived.
	CanConfirmReceipt bool
}

// ReminderOf returns a contract's reminder today.
func ReminderOf(op *usecase.Op, c *contracts.Contract) (Reminder, error) {
	nothingToUndo := c.CooledOff() || c.NeverSupplies()
	if nothingToUndo || !c.CoolingOff().Allows(op.Today) {
		return Reminder{}, nil
	}
	delivery, err := AwaitsReceipt(op, c)
	if err != nil {
		return Reminder{}, err
	}
	speaksForCustomer := op.Actor.Kind == access.Customer && !op.Actor.ReadOnly
	return Reminder{Open: true, CanConfirmReceipt: delivery.ID != 0 && speaksForCustomer}, nil
}

// Unconfirmed is a sale's document that has been sent, and whose receipt is not yet on record.
type Unconfirmed struct {
	// Documents are the contract documents among what was enclosed.
	Documents []documents.Document
	ByPost    bool
}

// UnconfirmedOf returns what a customer is asked to confirm that they have, or nil if there is nothing.
func UnconfirmedOf(op *usecase.Op, c *contracts.Contract) (*Unconfirmed, error) {
	delivery, err := AwaitsReceipt(op, c)
	if err != nil {
		return nil, err
	}
	if delivery.ID == 0 {
		return nil, nil
	}
	enclosed, err := letters.Letter{Delivery: delivery}.Enclosures(op)
	if err != nil {
		return nil, err
	}
	unconfirmed := &Unconfirmed{ByPost: delivery.ByPost}
	for _, document := range enclosed {
		if document.Title.Equal(documents.ContractTitle) {
			unconfirmed.Documents = append(unconfirmed.Documents, document)
		}
	}
	return unconfirmed, nil
}
