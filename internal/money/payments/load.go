package payments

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

func collectionByID(op *usecase.Op, id int64) (db.Collection, error) {
	collection, err := op.Q.Collection(op, id)
	if err != nil {
		return db.Collection{}, fmt.Errorf("load collection %d: %w", id, err)
	}
	return collection, nil
}

func mandateByID(op *usecase.Op, id int64) (db.Mandate, error) {
	mandate, err := op.Q.Mandate(op, id)
	if err != nil {
		return db.Mandate{}, fmt.Errorf("load mandate %d: %w", id, err)
	}
	return mandate, nil
}

func batchByID(op *usecase.Op, id int64) (db.DebitBatch, error) {
	batch, err := op.Q.DebitBatch(op, id)
	if err != nil {
		return db.DebitBatch{}, fmt.Errorf("load debit request %d: %w", id, err)
	}
	return batch, nil
}

func debitsIn(op *usecase.Op, batchID int64) ([]db.BatchCollectionsRow, error) {
	rows, err := op.Q.BatchCollections(op, db.Ref(batchID))
	if err != nil {
		return nil, fmt.Errorf("load the debits of request %d: %w", batchID, err)
	}
	return rows, nil
}
