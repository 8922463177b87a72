// Package customers keeps the people and companies that hold contracts, and finds them.
package customers

import (
	"cmp"
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Add stores a new customer, giving them a number if they have none.
//
//access:step
func Add(op *usecase.Op, c db.Customer) (db.Customer, error) {
	if c.Number == "" {
		number, err := freeNumber(op)
		if err != nil {
			return db.Customer{}, err
		}
		c.Number = number
	}
	added, err := op.Q.AddCustomer(op, db.AddCustomerParams{
		Number:         c.Number,
		Company:        c.Company,
		Name:           c.Name,
		Kana:           c.Kana,
		Representative: c.Representative,
		Email:          c.Email,
		Phone:          c.Phone,
		PostalCode:     c.PostalCode,
		Address:        c.Address,
		Lang:           cmp.Or(c.Lang, lang.JA),
		CreatedAt:      op.Instant(),
		ByPost:         c.ByPost,
	})
	if err != nil {
		return db.Customer{}, fmt.Errorf("store the customer: %w", err)
	}
	if err := addKeys(op, added.ID, keysOf(added)); err != nil {
		return db.Customer{}, err
	}
	return added, nil
}

// freeNumber returns our next customer number. Imported customers bring their own, which ours must step over.
func freeNumber(op *usecase.Op) (string, error) {
	for {
		count, err := op.Q.NextCount(op, "customer")
		if err != nil {
			return "", fmt.Errorf("count the customer: %w", err)
		}
		number := fmt.Sprintf("8%07d", count)
		_, taken, err := db.Optional(op.Q.CustomerByNumber(op, number))
		if err != nil {
			return "", fmt.Errorf("see whether the customer number is free: %w", err)
		}
		if !taken {
			return number, nil
		}
	}
}

// Save stores changed details, and renews what a search finds the customer by.
//
//access:step
func Save(op *usecase.Op, c db.Customer) error {
	err := op.Q.UpdateCustomer(op, db.UpdateCustomerParams{
		ID:             c.ID,
		Company:        c.Company,
		Name:           c.Name,
		Kana:           c.Kana,
		Representative: c.Representative,
		Email:          c.Email,
		Phone:          c.Phone,
		PostalCode:     c.PostalCode,
		Address:        c.Address,
		Lang:           c.Lang,
		ByPost:         c.ByPost,
	})
	if err != nil {
		return fmt.Errorf("store the customer: %w", err)
	}
	return reindex(op, c)
}

// toChange returns the customer whom the actor is, or acts for, if the actor may change them.
func toChange(op *usecase.Op) (db.Customer, error) {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return db.Customer{}, err
	}
	c, err := op.Q.Customer(op, op.Actor.CustomerID)
	if err != nil {
		return db.Customer{}, fmt.Errorf("load the customer: %w", err)
	}
	return c, nil
}
