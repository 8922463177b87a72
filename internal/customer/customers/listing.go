package customers

import "mypage/store/db"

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
