package requests

import (
	"cmp"
	"encoding/json"
	"fmt"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// New is a request to be opened.
type New struct {
	Kind                   Kind
	State                  State
	Exception, Internal    bool
	CustomerID, ContractID int64
	// Subject, if set, refuses a second request while this one is live.
	Subject string
	// Name, Email and Lang are for someone who is not a customer.
	Name, Email string
	Lang        lang.Lang
	On          billing.Date
	Facts       []Fact
	// Data is the kind's own, as JSON.
	Data string
	// Next says what happens next. It goes into the thread and the notice.
	Next lang.Text
	// Quiet leaves it to the caller to Acknowledge the request, once its documents are ready.
	Quiet bool
	// PartOf makes it the end that belongs to a move. It is told of under the move's reference.
	PartOf *Request
}

// Subject names one kind of request about one thing.
func Subject(kind Kind, id int64) string { return fmt.Sprintf("%s %d", kind, id) }

// Add opens a request, and tells whoever it is from.
//
//access:step
func Add(op *usecase.Op, n New) (*Request, error) {
	if err := refuseSecond(op, n.Subject); err != nil {
		return nil, err
	}
	r, err := n.store(op)
	if err != nil {
		return nil, err
	}
	if err := r.record(op, n.Next); err != nil {
		return nil, err
	}
	if err := r.audit(op); err != nil {
		return nil, err
	}
	if n.Quiet {
		return r, nil
	}
	if err := r.Acknowledge(op, n.Next); err != nil {
		return nil, err
	}
	return r, nil
}

func refuseSecond(op *usecase.Op, subject string) error {
	if subject == "" {
		return nil
	}
	earlier, err := About(op, subject)
	if err != nil {
		return err
	}
	if earlier == nil {
		return nil
	}
	return fault.Conflict(lang.F(
		"同じお手続き（%s）をすでに受け付けています。内容を変えるときは、先にそちらを取り下げてください。",
		earlier.Reference,
	))
}

func (n New) store(op *usecase.Op) (*Request, error) {
	name, err := n.makersName(op)
	if err != nil {
		return nil, err
	}
	reference, err := n.reference(op)
	if err != nil {
		return nil, err
	}
	r := &Request{content: content{Data: json.RawMessage(n.Data)}}
	r.AddFacts(n.Facts...)
	row := db.AddRequestParams{
		Reference:   reference,
		Kind:        string(n.Kind),
		State:       string(cmp.Or(n.State, Open)),
		IsException: n.Exception,
		Internal:    n.Internal,
		CustomerID:  db.Ref(n.CustomerID),
		ContractID:  db.Ref(n.ContractID),
		Subject:     n.Subject,
		Name:        name,
		Email:       n.Email,
		Lang:        cmp.Or(n.Lang, lang.JA),
		Sealed:      r.seal(op),
		EffectiveOn: n.On,
		CreatedAt:   op.Instant(),
	}
	if n.PartOf != nil {
		row.PartOfID = n.PartOf.ID
		row.Internal = true
	}
	r.Request, err = op.Q.AddRequest(op, row)
	if err != nil {
		return nil, fmt.Errorf("store the request: %w", err)
	}
	return r, nil
}

func (n New) makersName(op *usecase.Op) (string, error) {
	if n.CustomerID == 0 {
		return n.Name, nil
	}
	customer, err := op.Q.Customer(op, n.CustomerID)
	if err != nil {
		return "", fmt.Errorf("load the request's customer: %w", err)
	}
	return customer.Name, nil
}

func (n New) reference(op *usecase.Op) (string, error) {
	if n.PartOf != nil {
		return n.PartOf.Reference + partSuffix, nil
	}
	count, err := op.Q.NextCount(op, "request")
	if err != nil {
		return "", fmt.Errorf("count the request: %w", err)
	}
	const yearAndMonth = "0601"
	return fmt.Sprintf("R%s-%05d", op.Now.Format(yearAndMonth), count), nil
}
