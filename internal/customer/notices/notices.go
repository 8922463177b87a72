// Package notices tells customers things: in their inbox, and by mail through an
// outbox that is written in the same transaction as what it tells of.
package notices

import (
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Notice is one message to a customer.
type Notice struct {
	// Once, if set, names the notice so that it never goes out twice.
	Once        string
	Title, Body lang.Text
	// Link is the path of one of the customer's own pages.
	Link string
	// Formal, if it has a purpose, sees to it that the notice reaches the customer.
	Formal Formal
}

// Send puts a notice in a customer's inbox, and mails it.
//
//access:step
func Send(op *usecase.Op, customerID int64, n Notice) error {
	customer, err := op.Q.Customer(op, customerID)
	if err != nil {
		return fmt.Errorf("load the customer to be told: %w", err)
	}
	return SendTo(op, customer, n)
}

// SendTo is Send for a customer who is already loaded.
//
//access:step
func SendTo(op *usecase.Op, customer db.Customer, n Notice) error {
	added, err := op.Q.AddNotice(op, db.AddNoticeParams{
		CustomerID: customer.ID,
		Once:       n.Once,
		TitleText:  n.Title,
		BodyText:   n.Body,
		Link:       n.Link,
		CreatedAt:  op.Instant(),
	})
	if err != nil {
		return fmt.Errorf("store the notice: %w", err)
	}
	if added == 0 {
		return nil // it has gone out once already
	}
	if n.Formal.Purpose != "" {
		return deliver(op, customer, n)
	}
	return mailCopy(op, customer, n)
}

// Withdraw marks notices that no longer hold, and reports whether there were any.
//
//access:step
func Withdraw(op *usecase.Op, once ...string) (found bool, err error) {
	for _, name := range once {
		withdrawn, err := op.Q.WithdrawNotice(op, name, op.Instant())
		if err != nil {
			return false, fmt.Errorf("withdraw a notice: %w", err)
		}
		found = found || withdrawn > 0
	}
	return found, nil
}
