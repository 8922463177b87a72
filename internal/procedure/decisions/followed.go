package decisions

import (
	"fmt"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
)

// Link is what a visitor's address holds: a request's reference, and the key that signs it.
type Link struct{ Reference, Signature string }

var errMatched = &fault.Error{
	Kind:    fault.KindNotFound,
	Message: lang.T("この通知は受け付け済みです。その後の経過は、ご契約者にお知らせしています。"),
}

// Follow returns the request for whoever holds a link to it, and says which link that is.
// Once staff tie a stranger's cooling-off notice to an account, only the account's own address can follow it.
//
//access:open the link's signature is the proof
func Follow(op *usecase.Op, link Link) (*requests.Request, requests.Key, error) {
	r, key, err := requests.Follow(op, link.Reference, link.Signature)
	if err != nil {
		return nil, "", err
	}
	if requests.Kind(r.Kind) != requests.CoolingOff || r.CustomerID == 0 {
		return r, key, nil
	}
	customer, err := op.Q.Customer(op, r.CustomerID.ID())
	if err != nil {
		return nil, "", fmt.Errorf("load the notice's customer: %w", err)
	}
	if key != requests.Mailed || customer.Email != r.Email {
		return nil, "", errMatched
	}
	return r, key, nil
}

// FollowMailed returns the request only for the link that was sent to its email address.
//
//access:open the link's signature is the proof
func FollowMailed(op *usecase.Op, link Link) (*requests.Request, error) {
	r, key, err := requests.Follow(op, link.Reference, link.Signature)
	if err != nil {
		return nil, err
	}
	if key != requests.Mailed {
		return nil, fault.NotFound()
	}
	return r, nil
}
