package requests

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Thread returns what was said and done, without staff's own notes.
func (r *Request) Thread(op *usecase.Op) ([]db.RequestEvent, error) {
	events, err := r.events(op)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(events, func(e db.RequestEvent) bool { return e.Internal }), nil
}

// ThreadWithNotes is the thread as staff see it.
func (r *Request) ThreadWithNotes(op *usecase.Op) ([]db.RequestEvent, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	return r.events(op)
}

func (r *Request) events(op *usecase.Op) ([]db.RequestEvent, error) {
	events, err := op.Q.RequestEvents(op, r.ID)
	if err != nil {
		return nil, fmt.Errorf("load the request's thread: %w", err)
	}
	return events, nil
}

// Note adds a line that only staff see.
func (r *Request) Note(op *usecase.Op, note lang.Text) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	return r.addEvent(op, db.AddRequestEventParams{BodyText: note, Internal: true})
}

// AcceptsReplies reports whether the customer can add to the thread.
func (r *Request) AcceptsReplies() bool {
	switch Kind(r.Kind) {
	case Termination:
		return false
	case Enquiry:
		return r.Is(Open, Waiting, Done)
	default:
		return r.Is(Open, Waiting)
	}
}

// MayAct refuses an actor who cannot speak for the request's maker. A visitor holds its link, which is their proof.
func (r *Request) MayAct(op *usecase.Op) error {
	if op.Actor.Kind == access.Visitor {
		return nil
	}
	return op.Actor.MayChange(r.CustomerID.ID())
}

// Reply adds the customer's words, and hands the request back to staff.
func (r *Request) Reply(op *usecase.Op, words lang.Text) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	if !r.AcceptsReplies() {
		return r.alreadyDecided(op)
	}
	r.State = string(Open)
	if err := r.Save(op); err != nil {
		return err
	}
	if err := r.record(op, words); err != nil {
		return err
	}
	return r.audit(op)
}

// record adds a line to the thread that the customer can read.
func (r *Request) record(op *usecase.Op, body lang.Text) error {
	return r.addEvent(op, db.AddRequestEventParams{BodyText: body})
}

// addEvent adds a line to the thread, from the actor.
func (r *Request) addEvent(op *usecase.Op, event db.AddRequestEventParams) error {
	event.RequestID = r.ID
	event.MadeAt = op.Instant()
	event.ActorKind = string(op.Actor.Kind)
	event.ActorName = op.Actor.Name
	if err := op.Q.AddRequestEvent(op, event); err != nil {
		return fmt.Errorf("add to the request's thread: %w", err)
	}
	return nil
}
