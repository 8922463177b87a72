package requests

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/notices"
)

// Fact is one line of what was asked, as it is shown.
type Fact struct {
	Label lang.Text `json:"label"`
	Value lang.Text `json:"value"`
}

// Is makes a fact.
func Is(ja, en string, value lang.Text) Fact { return Fact{lang.T(ja, en), value} }

// content is the encrypted part of a request.
type content struct {
	Facts []Fact          `json:"facts"`
	Data  json.RawMessage `json:"data,omitempty"`
}

// Request is a stored request, opened.
type Request struct {
	db.Request
	content
}

const purpose = "request"

// Is reports whether the request is in one of the states.
func (r *Request) Is(states ...State) bool { return slices.Contains(states, State(r.State)) }

// Undecided reports whether it still waits for staff or for the customer.
func (r *Request) Undecided() bool { return r.Is(Unverified, Open, Waiting) }

// Label names its kind.
func (r *Request) Label() lang.Text { return Kind(r.Kind).Label() }

// Path is its page among the customer's.
func (r *Request) Path() string { return "/requests/" + r.Reference }

// Data returns what the request's own package stored with it.
func Data[T any](r *Request) (data T, err error) {
	err = json.Unmarshal(r.Data, &data)
	return data, err
}

// Load opens a stored request.
func Load(op *core.Op, row db.Request) (*Request, error) {
	r := &Request{Request: row}
	if row.Sealed == "" {
		return r, nil
	}
	text, err := op.App.Secrets.Open(purpose, row.Sealed)
	if err != nil {
		return nil, err
	}
	return r, json.Unmarshal([]byte(text), &r.content)
}

func loaded(op *core.Op) func(db.Request, error) (*Request, error) {
	return func(row db.Request, err error) (*Request, error) {
		if err != nil {
			return nil, err
		}
		return Load(op, row)
	}
}

// Own returns a request of the customer whom the actor is, or acts for.
func Own(op *core.Op, reference string) (*Request, error) {
	return loaded(op)(op.Q.OwnRequest(op, reference, db.Ref(op.Actor.CustomerID)))
}

// ForStaff returns any request.
func ForStaff(op *core.Op, reference string) (*Request, error) {
	if err := op.Actor.Require(core.Support); err != nil {
		return nil, err
	}
	return loaded(op)(op.Q.RequestByReference(op, reference))
}

// About returns the undecided or booked request on a subject, or nil.
func About(op *core.Op, subject string) (*Request, error) {
	r, err := loaded(op)(op.Q.LiveRequestAbout(op, subject))
	if db.IsMissing(err) {
		return nil, nil
	}
	return r, err
}

// Subject names one kind of request about one thing.
func Subject(kind Kind, id int64) string { return fmt.Sprintf("%s %d", kind, id) }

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
}

// Add opens a request, and tells whoever it is from.
func Add(op *core.Op, n New) (*Request, error) {
	if err := refuseSecond(op, n.Subject); err != nil {
		return nil, err
	}
	if n.CustomerID != 0 {
		customer, err := op.Q.Customer(op, n.CustomerID)
		if err != nil {
			return nil, err
		}
		n.Name = customer.Name
	}
	count, err := op.Q.NextCount(op, "request")
	if err != nil {
		return nil, err
	}
	r := &Request{content: content{slices.DeleteFunc(n.Facts, func(f Fact) bool { return f.Value.IsZero() }), json.RawMessage(n.Data)}}
	if r.Request, err = op.Q.AddRequest(op, db.AddRequestParams{
		Reference: fmt.Sprintf("R%s-%05d", op.Now.Format("0601"), count), Kind: string(n.Kind), State: string(cmp.Or(n.State, Open)),
		IsException: n.Exception, Internal: n.Internal, CustomerID: db.Ref(n.CustomerID), ContractID: db.Ref(n.ContractID), Subject: n.Subject,
		Name: n.Name, Email: n.Email, Lang: cmp.Or(n.Lang, lang.JA), Sealed: op.App.Secrets.Seal(purpose, db.JSON(r.content)), EffectiveOn: n.On, CreatedAt: op.Instant(),
	}); err != nil {
		return nil, err
	}
	title := lang.F("%sを受け付けました", "Received: %s", r.Label())
	if n.Kind == Termination {
		title = r.Label()
	}
	return r, errors.Join(r.record(op, n.Next, false), r.audit(op), r.tell(op, title, n.Next))
}

func refuseSecond(op *core.Op, subject string) error {
	if subject == "" {
		return nil
	}
	earlier, err := About(op, subject)
	if earlier != nil {
		return fault.Conflict(lang.F("同じお手続き（%s）をすでに受け付けています。内容を変えるときは、先にそちらを取り下げてください。",
			"There is already such a request (%s). To change it, withdraw that one first.", earlier.Reference))
	}
	return err
}

// AddTask gives staff something to do, unless they already have it.
func AddTask(op *core.Op, n New) error {
	n.Kind, n.Internal = cmp.Or(n.Kind, Task), true
	if earlier, err := About(op, n.Subject); err != nil || earlier != nil && n.Subject != "" {
		return err
	}
	_, err := Add(op.As(core.Operator()), n)
	return err
}

// Save stores the request as a new version.
func (r *Request) Save(op *core.Op) error {
	r.Version, r.UpdatedAt = r.Version+1, op.Instant()
	return op.Q.SaveRequest(op, db.SaveRequestParams{
		ID: r.ID, State: r.State, CustomerID: r.CustomerID, ContractID: r.ContractID, Sealed: op.App.Secrets.Seal(purpose, db.JSON(r.content)),
		EffectiveOn: r.EffectiveOn, AssigneeID: r.AssigneeID, Version: r.Version, UpdatedAt: r.UpdatedAt,
	})
}

// Move changes the state, says why in the thread, and tells the customer.
func (r *Request) Move(op *core.Op, to State, said lang.Text) error {
	r.State = string(to)
	return errors.Join(r.Save(op), r.record(op, said, false), r.audit(op), r.tell(op, lang.F("%s：%s", "%s: %s", r.Label(), to.Label()), said))
}

func (r *Request) record(op *core.Op, body lang.Text, internal bool) error {
	return op.Q.AddRequestEvent(op, db.AddRequestEventParams{
		RequestID: r.ID, MadeAt: op.Instant(), ActorKind: string(op.Actor.Kind), ActorName: op.Actor.Name, Internal: internal, BodyText: body,
	})
}

func (r *Request) audit(op *core.Op) error {
	return op.Audit("request."+r.Kind, r.CustomerID.ID(), lang.F("%s %s：%s", "%s %s: %s", r.Label(), r.Reference, State(r.State).Label()))
}

func (r *Request) tell(op *core.Op, title, body lang.Text) error {
	n := notices.Notice{Title: title, Body: lang.Join(lang.Same("\n"), body, lang.F("受付番号：%s", "Reference: %s", r.Reference)), Link: r.Path()}
	if op.Actor.Kind == core.Staff {
		n.Body = lang.Join(lang.Same("\n"), n.Body, lang.F("担当：%s", "Handled by: %s", op.Actor.Name))
	}
	switch {
	case r.Internal:
		return nil
	case r.CustomerID != 0:
		return notices.Send(op, r.CustomerID.ID(), n)
	}
	n.Link = r.FollowPath(op.App, Mailed)
	return notices.Mail(op, r.Email, r.Lang, n)
}
