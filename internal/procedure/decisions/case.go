package decisions

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
)

// Case is a request as staff see it: what has happened, and what the actor can do next.
type Case struct {
	// Thread includes staff's own notes.
	Thread   []requests.Message
	Shelf    requests.Shelf
	Evidence *Evidence
	Assignee string
	// Decisions are those that the request's state allows, and MayDecide says that the actor's role does too.
	Decisions []Decision
	MayDecide bool
	// CanAccept is for an application or a new holder, which no Decision approves.
	CanAccept bool
	// NeedsConsent says that prices or terms have changed since an application was made.
	NeedsConsent    bool
	CanProposeStart bool
	// CanBillCosts says that an application was withdrawn before it made a contract.
	CanBillCosts bool
	// CanMatch says that a notice of cooling off is not yet tied to a contract.
	CanMatch bool
}

// CaseOf reads a request for staff.
func CaseOf(op *usecase.Op, r *requests.Request) (Case, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return Case{}, err
	}
	c := actsOpenTo(op.Actor, r)
	thread, err := r.ThreadWithNotes(op)
	if err != nil {
		return Case{}, err
	}
	c.Thread = requests.Messages(thread)
	if c.Shelf, err = r.Shelf(op); err != nil {
		return Case{}, err
	}
	if c.Evidence, err = EvidenceOf(op, r); err != nil {
		return Case{}, err
	}
	if c.Assignee, err = r.AssigneeName(op); err != nil {
		return Case{}, err
	}
	if c.NeedsConsent, err = applications.NeedsConsent(op, r); err != nil {
		return Case{}, err
	}
	if c.Decisions, err = Decisions(op, r); err != nil {
		return Case{}, err
	}
	return c, nil
}

// actsOpenTo starts a case with what follows from the request's kind and state alone.
func actsOpenTo(actor access.Actor, r *requests.Request) Case {
	kind := requests.Kind(r.Kind)
	isApplication := kind == requests.Application
	hasContract := r.ContractID != 0
	return Case{
		MayDecide:       actor.Has(kind.Role()),
		CanAccept:       (isApplication || kind == requests.Holder) && r.Is(requests.Open, requests.Waiting),
		CanProposeStart: isApplication && r.Undecided(),
		CanBillCosts:    isApplication && r.Is(requests.Withdrawn) && !hasContract && actor.Has(access.Billing),
		CanMatch:        kind == requests.CoolingOff && !hasContract && r.Undecided(),
	}
}

// MayCorrectBills reports whether a decision can change bills that are issued, and so is previewed first.
func MayCorrectBills(r *requests.Request, d Decision) bool {
	kind := requests.Kind(r.Kind)
	return (kind == requests.Relief || kind == requests.Correction) && (d == Approve || d == Revoke)
}
