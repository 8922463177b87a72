package documents

import (
	"fmt"
	"time"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/store/db"
)

// ShelfOf lists the documents that a customer has been given, newest first.
func ShelfOf(op *usecase.Op, customerID int64) ([]requests.ShelvedDocument, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	rows, err := op.Q.CustomerDocuments(op, db.Ref(customerID))
	if err != nil {
		return nil, fmt.Errorf("list the customer's documents: %w", err)
	}
	shelf := make([]requests.ShelvedDocument, len(rows))
	for i, row := range rows {
		shelf[i] = requests.ShelvedDocument{ID: row.ID, Title: row.TitleText, IssuedAt: row.CreatedAt.Time()}
	}
	return shelf, nil
}

// Shelved is a document as it was given to a customer.
type Shelved struct {
	Document Document
	IssuedAt time.Time
}

// FromShelf returns one of a customer's documents.
func FromShelf(op *usecase.Op, customerID, id int64) (Shelved, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return Shelved{}, err
	}
	row, err := op.Q.OwnDocument(op, id, db.Ref(customerID))
	if err != nil {
		return Shelved{}, fmt.Errorf("load the customer's document: %w", err)
	}
	document, err := Read(row)
	if err != nil {
		return Shelved{}, err
	}
	return Shelved{Document: document, IssuedAt: row.CreatedAt.Time()}, nil
}
