package requests

import (
	"encoding/json"
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// Fact is one line of what was asked, as it is shown.
type Fact struct {
	Label lang.Text `json:"label"`
	Value lang.Text `json:"value"`
}

// Is makes a fact.
func Is(label, value lang.Text) Fact { return Fact{Label: label, Value: value} }

// content is the encrypted part of a request.
type content struct {
	Facts []Fact          `json:"facts"`
	Data  json.RawMessage `json:"data,omitempty"`
}

// Request is a stored request, opened.
type Request struct {
	db.Request
	content
	// formal, once set, makes the next word to the customer a formal notice.
	formal notices.Formal
}

const purpose = "request"

// Is reports whether the request is in one of the states.
func (r *Request) Is(states ...State) bool { return slices.Contains(states, State(r.State)) }

// Undecided reports whether it still waits for staff or for the customer.
func (r *Request) Undecided() bool { return r.Is(Unverified, Open, Waiting) }

// Label names what it asks.
func (r *Request) Label() lang.Text { return LabelOf(r.Request) }

// LabelOf is Label for a request that is not opened.
func LabelOf(row db.Request) lang.Text {
	switch {
	case IsMove(row):
		return lang.T("お引越し")
	case row.PartOfID != 0:
		return lang.T("お引越し（いまの場所の終了）")
	}
	return Kind(row.Kind).Label()
}

// Path is its page among the customer's.
func (r *Request) Path() string { return "/requests/" + r.Reference }

// Data returns what the request's own package stored with it.
func Data[T any](r *Request) (T, error) {
	var data, none T
	if err := json.Unmarshal(r.Data, &data); err != nil {
		return none, fmt.Errorf("read the data of request %s: %w", r.Reference, err)
	}
	return data, nil
}

// AddFacts adds those that have a value. They are stored when the request is.
func (r *Request) AddFacts(facts ...Fact) {
	for _, fact := range facts {
		if !fact.Value.IsZero() {
			r.Facts = append(r.Facts, fact)
		}
	}
}

// SetData replaces what the request's own package stored with it.
func (r *Request) SetData(data any) { r.Data = json.RawMessage(db.JSON(data)) }

// Save stores the request as a new version.
//
//access:step
func (r *Request) Save(op *usecase.Op) error {
	r.Version++
	r.UpdatedAt = op.Instant()
	err := op.Q.SaveRequest(op, db.SaveRequestParams{
		ID:          r.ID,
		State:       r.State,
		CustomerID:  r.CustomerID,
		ContractID:  r.ContractID,
		Sealed:      r.seal(op),
		EffectiveOn: r.EffectiveOn,
		AssigneeID:  r.AssigneeID,
		Version:     r.Version,
		UpdatedAt:   r.UpdatedAt,
	})
	if err != nil {
		return fmt.Errorf("store the request: %w", err)
	}
	return nil
}

func (r *Request) seal(op *usecase.Op) string {
	return op.App.Secrets.Seal(purpose, db.JSON(r.content))
}

// Cite names the request in a sentence.
func (r *Request) Cite() lang.Text { return lang.F("%s（%s）", r.Label(), r.KnownAs()) }
