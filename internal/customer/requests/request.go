package requests

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/internal/app/fault"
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
func Data[T any](r *Request) (data T, err error) {
	err = json.Unmarshal(r.Data, &data)
	return data, err
}

// Load opens a stored request.
func Load(op *usecase.Op, row db.Request) (*Request, error) {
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

func loaded(op *usecase.Op) func(db.Request, error) (*Request, error) {
	return func(row db.Request, err error) (*Request, error) {
		if err != nil {
			return nil, err
		}
		return Load(op, row)
	}
}

// Own returns a request of the customer whom the actor is, or acts for.
func Own(op *usecase.Op, reference string) (*Request, error) {
	return loaded(op)(op.Q.OwnRequest(op, reference, db.Ref(op.Actor.CustomerID)))
}

// ForStaff returns any request.
func ForStaff(op *usecase.Op, reference string) (*Request, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	return loaded(op)(op.Q.RequestByReference(op, reference))
}

// About returns the undecided or booked request on a subject, or nil.
func About(op *usecase.Op, subject string) (*Request, error) {
	r, err := loaded(op)(op.Q.LiveRequestAbout(op, subject))
	if db.IsMissing(err) {
		return nil, nil
	}
	return r, err
}

// ByID returns any request. It is for ids that came from the database.
func ByID(op *usecase.Op, id int64) (*Request, error) { return loaded(op)(op.Q.Request(op, id)) }

// Live returns a contract's undecided and booked requests, staff's tasks included, oldest first.
func Live(op *usecase.Op, c db.Contract) ([]*Request, error) {
	rows, err := op.Q.LiveContractRequests(op, db.Ref(c.CustomerID), db.Ref(c.ID))
	if err != nil {
		return nil, err
	}
	live := make([]*Request, len(rows))
	for i, row := range rows {
		if live[i], err = Load(op, row); err != nil {
			return nil, err
		}
	}
	return live, nil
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
	// Quiet leaves it to the caller to Acknowledge the request, once its documents are ready.
	Quiet bool
	// PartOf makes it the end that belongs to a move. It is told of under the move's reference.
	PartOf *Request
}

// Add opens a request, and tells whoever it is from.
func Add(op *usecase.Op, n New) (*Request, error) {
	if err := refuseSecond(op, n.Subject); err != nil {
		return nil, err
	}
	r := &Request{content: content{Data: json.RawMessage(n.Data)}}
	r.AddFacts(n.Facts...)
	row, err := n.row(op)
	if err != nil {
		return nil, err
	}
	row.Sealed = op.App.Secrets.Seal(purpose, db.JSON(r.content))
	if r.Request, err = op.Q.AddRequest(op, row); err != nil {
		return nil, err
	}
	if err := r.record(op, n.Next, false); err != nil {
		return nil, err
	}
	if err := r.audit(op); err != nil || n.Quiet {
		return r, err
	}
	return r, r.Acknowledge(op, n.Next)
}

func (n New) row(op *usecase.Op) (db.AddRequestParams, error) {
	row := db.AddRequestParams{
		Kind:        string(n.Kind),
		State:       string(cmp.Or(n.State, Open)),
		IsException: n.Exception,
		Internal:    n.Internal,
		CustomerID:  db.Ref(n.CustomerID),
		ContractID:  db.Ref(n.ContractID),
		Subject:     n.Subject,
		Name:        n.Name,
		Email:       n.Email,
		Lang:        cmp.Or(n.Lang, lang.JA),
		EffectiveOn: n.On,
		CreatedAt:   op.Instant(),
	}
	if n.CustomerID != 0 {
		customer, err := op.Q.Customer(op, n.CustomerID)
		if err != nil {
			return row, err
		}
		row.Name = customer.Name
	}
	if n.PartOf != nil {
		row.PartOfID, row.Internal, row.Reference = n.PartOf.ID, true, n.PartOf.Reference+"-E"
		return row, nil
	}
	count, err := op.Q.NextCount(op, "request")
	row.Reference = fmt.Sprintf("R%s-%05d", op.Now.Format("0601"), count)
	return row, err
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

// Acknowledge tells whoever a new request is from that we have it.
func (r *Request) Acknowledge(op *usecase.Op, next lang.Text) error {
	if Kind(r.Kind) == Termination || Kind(r.Kind) == Imposed {
		return r.tell(op, r.Label(), next)
	}
	return r.tell(op, lang.F("%sを受け付けました", r.Label()), next)
}

// Enclose makes the request's next notice a formal one.
func (r *Request) Enclose(formal notices.Formal) {
	formal.RequestID = r.ID
	formal.ContractID = cmp.Or(formal.ContractID, r.ContractID.ID())
	r.formal = formal
}

func refuseSecond(op *usecase.Op, subject string) error {
	if subject == "" {
		return nil
	}
	earlier, err := About(op, subject)
	if earlier != nil {
		return fault.Conflict(lang.F("同じお手続き（%s）をすでに受け付けています。内容を変えるときは、先にそちらを取り下げてください。", earlier.Reference))
	}
	return err
}

// AddTask gives staff something to do, unless they already have it.
func AddTask(op *usecase.Op, n New) error {
	n.Kind, n.Internal = cmp.Or(n.Kind, Task), true
	if earlier, err := About(op, n.Subject); err != nil || earlier != nil && n.Subject != "" {
		return err
	}
	_, err := Add(op.As(access.Operator()), n)
	return err
}

// Save stores the request as a new version.
func (r *Request) Save(op *usecase.Op) error {
	r.Version, r.UpdatedAt = r.Version+1, op.Instant()
	return op.Q.SaveRequest(op, db.SaveRequestParams{
		ID: r.ID, State: r.State, CustomerID: r.CustomerID, ContractID: r.ContractID, Sealed: op.App.Secrets.Seal(purpose, db.JSON(r.content)),
		EffectiveOn: r.EffectiveOn, AssigneeID: r.AssigneeID, Version: r.Version, UpdatedAt: r.UpdatedAt,
	})
}

// Move changes the state, says why in the thread, and tells the customer.
func (r *Request) Move(op *usecase.Op, to State, said lang.Text) error {
	if err := r.MoveQuietly(op, to, said); err != nil {
		return err
	}
	title := lang.F("%s：%s", r.Label(), to.Label())
	if r.PartOfID == 0 {
		return r.tell(op, title, said)
	}
	whole, err := r.Whole(op)
	if err != nil {
		return err
	}
	if err := whole.record(op, said, false); err != nil {
		return err
	}
	return whole.tell(op, title, said)
}

// MoveQuietly is Move for a caller that tells the customer itself.
func (r *Request) MoveQuietly(op *usecase.Op, to State, said lang.Text) error {
	r.State = string(to)
	if err := r.Save(op); err != nil {
		return err
	}
	if err := r.recallLetters(op); err != nil {
		return err
	}
	if err := r.record(op, said, false); err != nil {
		return err
	}
	return r.audit(op)
}

// recallLetters stops what has not yet been posted about a request that has come to nothing.
func (r *Request) recallLetters(op *usecase.Op) error {
	if r.ContractID == 0 || !r.Is(Withdrawn, Rejected, Lapsed) {
		return nil
	}
	return notices.Recall(op, r.ContractID.ID(), func(d db.Delivery) bool { return d.RequestID == r.ID })
}

// Say adds a line to the thread and tells the customer, with the state as it is.
func (r *Request) Say(op *usecase.Op, said lang.Text) error {
	if err := r.Save(op); err != nil {
		return err
	}
	if err := r.record(op, said, false); err != nil {
		return err
	}
	return r.tell(op, r.Label(), said)
}

func (r *Request) record(op *usecase.Op, body lang.Text, internal bool) error {
	return op.Q.AddRequestEvent(op, db.AddRequestEventParams{
		RequestID: r.ID, MadeAt: op.Instant(), ActorKind: string(op.Actor.Kind), ActorName: op.Actor.Name, Internal: internal, BodyText: body,
	})
}

func (r *Request) audit(op *usecase.Op) error {
	return op.Audit("request."+r.Kind, r.CustomerID.ID(), lang.F("%s %s：%s", r.Label(), r.Reference, State(r.State).Label()))
}

func (r *Request) tell(op *usecase.Op, title, body lang.Text) error {
	n := notices.Notice{Title: title, Body: lang.Join(lang.Same("\n"), body, lang.F("受付番号：%s", r.Reference)), Link: r.Path()}
	n.Formal, r.formal = r.formal, notices.Formal{}
	if op.Actor.Kind == access.Staff {
		n.Body = lang.Join(lang.Same("\n"), n.Body, lang.F("担当：%s", op.Actor.Name))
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

// Cite names the request in a sentence.
func (r *Request) Cite() lang.Text { return lang.F("%s（%s）", r.Label(), r.KnownAs()) }

// CloseTask withdraws staff's task on a subject, if they have one.
func CloseTask(op *usecase.Op, subject string, why lang.Text) error {
	task, err := About(op, subject)
	if err != nil || task == nil {
		return err
	}
	return task.Move(op, Withdrawn, why)
}
