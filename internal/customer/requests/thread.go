package requests

import (
	"errors"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// Thread returns what was said and done, without staff's own notes.
func (r *Request) Thread(op *usecase.Op) ([]db.RequestEvent, error) {
	events, err := op.Q.RequestEvents(op, r.ID)
	return slices.DeleteFunc(events, func(e db.RequestEvent) bool { return e.Internal }), err
}

// ThreadWithNotes is the thread as staff see it.
func (r *Request) ThreadWithNotes(op *usecase.Op) ([]db.RequestEvent, error) {
	return op.Q.RequestEvents(op, r.ID)
}

// Note adds a line that only staff see.
func (r *Request) Note(op *usecase.Op, note lang.Text) error { return r.record(op, note, true) }

// AcceptsReplies reports whether the customer can add to the thread.
func (r *Request) AcceptsReplies() bool {
	return r.Is(Open, Waiting) && Kind(r.Kind) != Termination || Kind(r.Kind) == Enquiry && r.Is(Done)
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
	return errors.Join(r.Save(op), r.record(op, words, false), r.audit(op))
}

// Claim refuses a decision on a request that has changed since the staff member read it.
func (r *Request) Claim(op *usecase.Op, version int64) error {
	if err := op.Actor.Require(Kind(r.Kind).Role()); err != nil {
		return err
	}
	if r.Version != version {
		return r.alreadyDecided(op)
	}
	return nil
}

// MustBeUndecided refuses a request that is already decided.
func (r *Request) MustBeUndecided(op *usecase.Op) error {
	if !r.Undecided() {
		return r.alreadyDecided(op)
	}
	return nil
}

func (r *Request) alreadyDecided(op *usecase.Op) error {
	events, err := r.Thread(op)
	if err != nil {
		return err
	}
	by := lang.T("先に")
	if len(events) > 0 && events[len(events)-1].ActorName != "" {
		by = lang.F("%s さんが先に", events[len(events)-1].ActorName)
	}
	return fault.Conflict(lang.F("このお手続きは%s更新しています（現在：%s）。今回の操作は行っていません。最新の内容をご確認ください。", by, State(r.State).Label()))
}

// Assign gives the request to a staff member, or to nobody.
func (r *Request) Assign(op *usecase.Op, userID int64) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	note := lang.T("担当を外しました。")
	if userID != 0 {
		staff, err := op.Q.StaffUsers(op)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(staff, func(u db.User) bool { return u.ID == userID && u.DisabledAt == 0 })
		if i < 0 {
			return fault.NotFound()
		}
		note = lang.F("担当を %s にしました。", staff[i].Name)
	}
	r.AssigneeID = db.Ref(userID)
	return errors.Join(r.Save(op), r.Note(op, note))
}

// Enquire opens a thread from the contact form.
func Enquire(op *usecase.Op, name, email, topic, words string) (*Request, error) {
	if id := op.Actor.CustomerID; id != 0 {
		if err := op.Actor.MayChange(id); err != nil {
			return nil, err
		}
	}
	return Add(op, New{
		Kind: Enquiry, CustomerID: op.Actor.CustomerID, Name: name, Email: email, Lang: lang.Of(op),
		Facts: []Fact{Is(lang.T("件名"), lang.Same(topic)), Is(lang.T("内容"), lang.Same(words))},
		Next:  lang.T("担当者が確認し、このページとメールでお返事します。"),
	})
}
