package requests

import (
	"cmp"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/lang"
	"mypage/store/db"
)

// Move changes the state, says why in the thread, and tells the customer.
//
//access:step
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
	if err := whole.record(op, said); err != nil {
		return err
	}
	return whole.tell(op, title, said)
}

// MoveQuietly is Move for a caller that tells the customer itself.
//
//access:step
func (r *Request) MoveQuietly(op *usecase.Op, to State, said lang.Text) error {
	r.State = string(to)
	if err := r.Save(op); err != nil {
		return err
	}
	if err := r.recallLetters(op); err != nil {
		return err
	}
	if err := r.record(op, said); err != nil {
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
//
//access:step
func (r *Request) Say(op *usecase.Op, said lang.Text) error {
	if err := r.Save(op); err != nil {
		return err
	}
	if err := r.record(op, said); err != nil {
		return err
	}
	return r.tell(op, r.Label(), said)
}

func (r *Request) audit(op *usecase.Op) error {
	summary := lang.F("%s %s：%s", r.Label(), r.Reference, State(r.State).Label())
	return op.Audit("request."+r.Kind, r.CustomerID.ID(), summary)
}

// Acknowledge tells whoever a new request is from that we have it.
//
//access:step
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

// tell sends a notice to the request's customer, or a mail to a maker who is none.
func (r *Request) tell(op *usecase.Op, title, body lang.Text) error {
	n := notices.Notice{Title: title, Body: r.signed(op, body), Link: r.Path(), Formal: r.formal}
	r.formal = notices.Formal{}
	switch {
	case r.Internal:
		return nil
	case r.CustomerID != 0:
		return notices.Send(op, r.CustomerID.ID(), n)
	}
	n.Link = r.FollowPath(op.App, Mailed)
	return notices.Mail(op, r.Email, r.Lang, n)
}

// signed ends a notice with the reference, and with the name of the staff member who acts.
func (r *Request) signed(op *usecase.Op, body lang.Text) lang.Text {
	lines := []lang.Text{body, lang.F("受付番号：%s", r.Reference)}
	if op.Actor.Kind == access.Staff {
		lines = append(lines, lang.F("担当：%s", op.Actor.Name))
	}
	return lang.Join(lang.Same("\n"), lines...)
}
