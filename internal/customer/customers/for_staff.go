package customers

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/store/db"
)

// ForStaff returns any customer.
func ForStaff(op *usecase.Op, id int64) (db.Customer, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return db.Customer{}, err
	}
	customer, err := op.Q.Customer(op, id)
	if err != nil {
		return db.Customer{}, fmt.Errorf("load the customer: %w", err)
	}
	return customer, nil
}

// Listing is a customer as a search's results show them. An erased customer has no name.
type Listing struct {
	ID             int64
	Number         string
	Name, Kana     string
	Address, Phone string
}

// Listings describes what a search found.
func Listings(found []db.Customer) []Listing {
	listings := make([]Listing, len(found))
	for i, customer := range found {
		listings[i] = Listing{
			ID:      customer.ID,
			Number:  customer.Number,
			Name:    customer.Name,
			Kana:    customer.Kana,
			Address: customer.Address,
			Phone:   customer.Phone,
		}
	}
	return listings
}
