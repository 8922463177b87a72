package customers

import (
	"fmt"
	"strings"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/store/db"
)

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
		newest, err := op.Q.NewestCustomers(op)
		if err != nil {
			return nil, false, fmt.Errorf("load the newest customers: %w", err)
		}
		return newest, false, nil
	}
	ids, err := matchingIDs(op, jptext.SearchKey(query))
	if err != nil {
		return nil, false, err
	}
	for _, id := range ids[:min(len(ids), SearchLimit)] {
		customer, err := op.Q.Customer(op, id)
		if err != nil {
			return nil, false, fmt.Errorf("load a customer who matches: %w", err)
		}
		found = append(found, customer)
	}
	return found, len(ids) > SearchLimit, nil
}

// matchingIDs returns, once each, the customers who have a key with this start.
func matchingIDs(op *usecase.Op, start string) ([]int64, error) {
	if start == "" {
		return nil, nil
	}
	matches, err := op.Q.SearchKeys(op, []byte(start), []byte(start+"\xff"))
	if err != nil {
		return nil, fmt.Errorf("search the customers: %w", err)
	}
	var ids []int64
	seen := map[int64]bool{}
	for _, id := range matches {
		if !seen[id] {
			seen[id] = true
			ids = append(ids, id)
		}
	}
	return ids, nil
}

// IndexSupplyPoint lets a search for the supply point find the customer.
//
//access:step
func IndexSupplyPoint(op *usecase.Op, customerID int64, supplyPoint string) error {
	return addKeys(op, customerID, []string{supplyPoint})
}

func reindex(op *usecase.Op, c db.Customer) error {
	if err := op.Q.ClearSearchKeys(op, c.ID); err != nil {
		return fmt.Errorf("clear the customer's search keys: %w", err)
	}
	contracts, err := op.Q.CustomerContracts(op, c.ID)
	if err != nil {
		return fmt.Errorf("load the customer's contracts: %w", err)
	}
	keys := keysOf(c)
	for _, contract := range contracts {
		keys = append(keys, contract.SupplyPoint)
	}
	return addKeys(op, c.ID, keys)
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
			return fmt.Errorf("store a search key: %w", err)
		}
	}
	return nil
}
