// Package decisions passes a decision on a request to the package that knows its kind.
package decisions

import (
	"errors"
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/money/receivables"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/procedure/relief"
	"mypage/lang"
)

// Decision is what staff can say of a request.
type Decision string

// The decisions. An application or a new holder is accepted through its own package, which needs more than a note.
const (
	Approve Decision = "approve"
	Decline Decision = "decline"
	AskMore Decision = "ask"
	Revoke  Decision = "revoke"
	// DeclineNewAddress declines a move's application, and leaves its end booked. Decline takes both.
	DeclineNewAddress Decision = "decline-new"
)

// Decisions lists what can be said of a request now.
func Decisions(op *usecase.Op, r *requests.Request) ([]Decision, error) {
	if requests.IsMove(r.Request) && r.Undecided() {
		return decisionsOnMove(op, r)
	}
	return decisionsByKind(r), nil
}

func decisionsByKind(r *requests.Request) []Decision {
	switch kind := requests.Kind(r.Kind); {
	case kind == requests.Relief && r.Is(requests.Done), kind == requests.Imposed && r.Is(requests.Booked):
		return []Decision{Revoke}
	case !r.Undecided():
		return nil
	case kind == requests.Termination:
		return []Decision{Revoke}
	case kind == requests.Application, kind == requests.Holder, kind == requests.CoolingOff && r.ContractID == 0:
		return []Decision{AskMore, Decline}
	case r.Internal:
		return []Decision{Approve, Decline}
	case kind == requests.Enquiry:
		return []Decision{Approve, AskMore}
	}
	return []Decision{Approve, AskMore, Decline}
}

// NeedsWords reports whether a decision must come with a reason or an answer.
func NeedsWords(r *requests.Request, d Decision) bool {
	return d != Approve || r.IsException || requests.Kind(r.Kind) == requests.Enquiry
}

// Decide acts on the version of a request that the staff member read. It returns the bills that this corrected.
func Decide(op *usecase.Op, reference string, version int64, d Decision, words string) ([]invoicing.Correction, error) {
	r, err := requests.ForStaff(op, reference)
	if err != nil {
		return nil, err
	}
	if err := r.Claim(op, version); err != nil {
		return nil, err
	}
	possible, err := Decisions(op, r)
	if err != nil {
		return nil, err
	}
	note := lang.Same(words)
	switch {
	case !slices.Contains(possible, d), d == AskMore && r.Is(requests.Unverified):
		return nil, fault.Conflict(lang.T("いまの状態では、この操作はできません。"))
	case words == "" && NeedsWords(r, d):
		return nil, fault.Invalid("words", lang.T("理由や回答を書いてください。記録に残ります。"))
	case d == AskMore:
		return nil, move(op, r, requests.Waiting, note)
	case d == Decline && requests.IsMove(r.Request):
		return nil, dropMove(op, r, Both, requests.Rejected, note)
	case d == DeclineNewAddress:
		return nil, dropMove(op, r, NewAddress, requests.Rejected, note)
	case d == Decline:
		return nil, drop(op, r, requests.Rejected, note)
	case d == Revoke && requests.Kind(r.Kind) == requests.Relief:
		return relief.Revoke(op, r, note)
	case d == Revoke && requests.Kind(r.Kind) == requests.Imposed:
		return nil, changes.Revoke(op, r, note)
	case d == Revoke:
		return nil, r.Move(op, requests.Withdrawn, note)
	}
	return approve(op, r, note)
}

func approve(op *usecase.Op, r *requests.Request, note lang.Text) ([]invoicing.Correction, error) {
	switch requests.Kind(r.Kind) {
	case requests.Relief:
		return relief.Approve(op, r, note)
	case requests.Correction:
		return correct(op, r, note)
	case requests.CoolingOff:
		return nil, coolingoff.Grant(op, r, note)
	case requests.Mandate:
		return nil, payments.ConfirmMandate(op, r, note)
	case requests.Slips:
		return nil, payments.AgreeToSlips(op, r, note)
	case requests.Task:
		if err := receivables.TaskDone(op, r); err != nil {
			return nil, err
		}
		return nil, r.Move(op, requests.Done, note.Or(requests.Done.Label()))
	case requests.Plan, requests.Size, requests.Extension, requests.Inspection:
		return nil, changes.Approve(op, r, note)
	default:
		return nil, r.Move(op, requests.Done, note.Or(requests.Done.Label()))
	}
}

func correct(op *usecase.Op, r *requests.Request, note lang.Text) ([]invoicing.Correction, error) {
	number, dataErr := requests.Data[string](r)
	bill, err := op.Q.BillByNumber(op, number)
	if err := errors.Join(dataErr, err); err != nil {
		return nil, err
	}
	made, err := invoicing.Correct(op, bill, note.Or(lang.T("検針値や単価が訂正されたため、計算し直しました。")))
	if made == nil {
		return nil, err
	}
	return []invoicing.Correction{*made}, err
}

// move changes a request's state. Whether a mandate waits on us or on the customer decides who collects its bills.
func move(op *usecase.Op, r *requests.Request, to requests.State, note lang.Text) error {
	if err := r.Move(op, to, note); err != nil || requests.Kind(r.Kind) != requests.Mandate {
		return err
	}
	return receivables.ReviewMandate(op, r.ContractID.ID())
}

// drop undoes what a request has set in motion, and closes it.
func drop(op *usecase.Op, r *requests.Request, to requests.State, note lang.Text) error {
	if r.Is(requests.Booked) {
		return changes.Drop(op, r, to, note)
	}
	if requests.Kind(r.Kind) == requests.Mandate {
		if err := payments.DropMandate(op, r); err != nil {
			return err
		}
	}
	return move(op, r, to, note)
}
