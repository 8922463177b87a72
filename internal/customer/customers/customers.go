// Package customers keeps the people and companies that hold contracts, and finds them.
package customers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Add stores a new customer, giving them a number if they have none.
func Add(op *usecase.Op, c db.Customer) (db.Customer, error) {
	for c.Number == "" {
		n, err := op.Q.NextCount(op, "customer")
		if err != nil {
			return c, err
		}
		// Imported customers bring their own numbers, which ours must step over.
		number := fmt.Sprintf("8%07d", n)
		if _, err := op.Q.CustomerByNumber(op, number); db.IsMissing(err) {
			c.Number = number
		} else if err != nil {
			return c, err
		}
	}
	c, err := op.Q.AddCustomer(op, db.AddCustomerParams{
		Number: c.Number, Company: c.Company, Name: c.Name, Kana: c.Kana, Representative: c.Representative, Email: c.Email,
		Phone: c.Phone, PostalCode: c.PostalCode, Address: c.Address, Lang: cmp.Or(c.Lang, lang.JA), CreatedAt: op.Instant(), ByPost: c.ByPost,
	})
	if err != nil {
		return c, err
	}
	return c, addKeys(op, c.ID, keysOf(c))
}

// Save stores changed details, and renews what a search finds the customer by.
func Save(op *usecase.Op, c db.Customer) error {
	if err := op.Q.UpdateCustomer(op, db.UpdateCustomerParams{
		ID: c.ID, Company: c.Company, Name: c.Name, Kana: c.Kana, Representative: c.Representative, Email: c.Email,
		Phone: c.Phone, PostalCode: c.PostalCode, Address: c.Address, Lang: c.Lang, ByPost: c.ByPost,
	}); err != nil {
		return err
	}
	if err := op.Q.ClearSearchKeys(op, c.ID); err != nil {
		return err
	}
	contracts, err := op.Q.CustomerContracts(op, c.ID)
	if err != nil {
		return err
	}
	keys := keysOf(c)
	for _, contract := range contracts {
		keys = append(keys, contract.SupplyPoint)
	}
	return addKeys(op, c.ID, keys)
}

// IndexSupplyPoint lets a search for the supply point find the customer.
func IndexSupplyPoint(op *usecase.Op, customerID int64, supplyPoint string) error {
	return addKeys(op, customerID, []string{supplyPoint})
}

// keysOf gives every ending of the names, so that a prefix search finds any part of one.
func keysOf(c db.Customer) []string {
	keys := []string{jptext.SearchKey(c.Number), jptext.SearchKey(c.Email), jptext.SearchKey(c.Phone)}
	for _, name := range []string{c.Name, c.Kana} {
		folded := jptext.SearchKey(name)
		for at := range folded {
			keys = append(keys, folded[at:])
		}
	}
	return keys
}

func addKeys(op *usecase.Op, customerID int64, keys []string) error {
	for _, key := range keys {
		if key == "" {
			continue
		}
		if err := op.Q.AddSearchKey(op, []byte(key), customerID); err != nil {
			return err
		}
	}
	return nil
}

// SearchLimit is the most customers that one search returns.
const SearchLimit = 30

// Search finds customers by any part of a name or its kana, or by the start of a
// customer number, telephone number, email address or supply point. An empty
// query lists the newest. more is set when others matched too.
func Search(op *usecase.Op, query string) (found []db.Customer, more bool, err error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, false, err
	}
	if strings.TrimSpace(query) == "" {
		found, err = op.Q.NewestCustomers(op)
		return found, false, err
	}
	key := jptext.SearchKey(query)
	if key == "" {
		return nil, false, nil
	}
	ids, err := op.Q.SearchKeys(op, []byte(key), []byte(key+"\xff"))
	if err != nil {
		return nil, false, err
	}
	for _, id := range ids {
		if slices.ContainsFunc(found, func(c db.Customer) bool { return c.ID == id }) {
			continue
		}
		if len(found) == SearchLimit {
			return found, true, nil
		}
		customer, err := op.Q.Customer(op, id)
		if err != nil {
			return nil, false, err
		}
		found = append(found, customer)
	}
	return found, false, nil
}
