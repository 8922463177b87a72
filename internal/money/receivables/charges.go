package receivables

import (
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// ChargeSent is the result of a pending charge that may have reached the processor.
const ChargeSent = "sent"

// StillOwed reports whether the bill of each part of a charge still asks for that much.
//
//access:step
func StillOwed(op *usecase.Op, parts []db.Collection) (bool, error) {
	for _, part := range parts {
		bill, err := billByID(op, part.BillID)
		if err != nil || bill.Outstanding < part.Amount {
			return false, err
		}
	}
	return true, nil
}

// RightToCharge reports whether a charge is still owed, and its card still in use.
//
//access:step
func RightToCharge(op *usecase.Op, card db.Mandate, parts []db.Collection) (bool, error) {
	if card.State != contracts.MandateActive {
		return false, nil
	}
	return StillOwed(op, parts)
}

// dropStaleCharges ends each charge that waits to be sent and is no longer right, so that nothing states its amount.
// What is owed is then charged afresh.
func dropStaleCharges(op *usecase.Op, pending []db.Collection) error {
	for _, lead := range pending {
		if IsDebit(lead) || lead.LeadID != 0 || lead.Result == ChargeSent {
			continue
		}
		parts := slices.DeleteFunc(slices.Clone(pending), func(other db.Collection) bool {
			return other.ID != lead.ID && other.LeadID != lead.ID
		})
		if err := dropIfStale(op, parts); err != nil {
			return err
		}
	}
	return nil
}

func dropIfStale(op *usecase.Op, parts []db.Collection) error {
	card, err := op.Q.Mandate(op, parts[0].MandateID)
	if err != nil {
		return fmt.Errorf("load the card of a charge: %w", err)
	}
	right, err := RightToCharge(op, card, parts)
	if err != nil || right {
		return err
	}
	for _, part := range parts {
		if err := op.Q.SetCollectionState(op, part.ID, Cancelled, part.Result); err != nil {
			return fmt.Errorf("drop a charge that was not sent: %w", err)
		}
	}
	return nil
}
