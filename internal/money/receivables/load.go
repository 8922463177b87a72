package receivables

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/store/db"
)

func billByID(op *usecase.Op, id int64) (db.Bill, error) {
	bill, err := op.Q.Bill(op, id)
	if err != nil {
		return db.Bill{}, fmt.Errorf("load bill %d: %w", id, err)
	}
	return bill, nil
}

func openBills(op *usecase.Op, customerID int64) ([]db.Bill, error) {
	bills, err := op.Q.OpenBills(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the open bills: %w", err)
	}
	return bills, nil
}

func pendingCollections(op *usecase.Op, customerID int64) ([]db.Collection, error) {
	pending, err := op.Q.PendingCollections(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the pending collections: %w", err)
	}
	return pending, nil
}

// attemptsOn returns every collection of a bill, whatever became of it.
func attemptsOn(op *usecase.Op, billID int64) ([]db.Collection, error) {
	attempts, err := op.Q.BillCollections(op, billID)
	if err != nil {
		return nil, fmt.Errorf("load the bill's collections: %w", err)
	}
	return attempts, nil
}
