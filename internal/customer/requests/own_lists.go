package requests

import (
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// ShownTo lists a customer's latest requests, newest first, without those that only staff see.
func ShownTo(op *usecase.Op, customerID int64) ([]Summary, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	rows, err := op.Q.CustomerRequests(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("list the customer's requests: %w", err)
	}
	return Summaries(slices.DeleteFunc(rows, func(r db.Request) bool { return r.Internal })), nil
}

// UnderWayOn lists the requests in progress on one of a customer's contracts, a move away from it included.
func UnderWayOn(op *usecase.Op, customerID, contractID int64) ([]Summary, error) {
	return underWay(op, customerID, func(r db.Request) bool {
		return r.ContractID.ID() == contractID || r.Subject == MoveSubject(contractID)
	})
}

// NeedingAttention lists the requests that wait for a customer's answer, or that we have begun against their contract.
func NeedingAttention(op *usecase.Op, customerID int64) ([]Summary, error) {
	return underWay(op, customerID, func(r db.Request) bool {
		return Kind(r.Kind) == Termination || Kind(r.Kind) == Imposed || State(r.State) == Waiting
	})
}

func underWay(op *usecase.Op, customerID int64, wanted func(db.Request) bool) ([]Summary, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	rows, err := op.Q.LiveCustomerRequests(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("list the customer's requests in progress: %w", err)
	}
	return Summaries(slices.DeleteFunc(rows, func(r db.Request) bool { return !wanted(r) })), nil
}
