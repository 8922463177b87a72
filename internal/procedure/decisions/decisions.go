// Package decisions passes a decision on a request to the package that knows its kind.
package decisions

import (
	"fmt"
	"slices"

	"mypage/internal/app/access"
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
	switch {
	case !r.Undecided():
		return decisionsOnDecided(r), nil
	case requests.IsMove(r.Request):
		return decisionsOnMove(op, r)
	}
	return decisionsOnUndecided(r), nil
}

func decisionsOnDecided(r *requests.Request) []Decision {
	kind := requests.Kind(r.Kind)
	grantedRelief := kind == requests.Relief && r.Is(requests.Done)
	comingEnd := kind == requests.Imposed && r.Is(requests.Booked)
	if grantedRelief || comingEnd {
		return []Decision{Revoke}
	}
	return nil
}

func decisionsOnUndecided(r *requests.Request) []Decision {
	kind := requests.Kind(r.Kind)
	unmatchedNotice := kind == requests.CoolingOff && r.ContractID == 0
	switch {
	case kind == requests.Termination:
		return []Decision{Revoke}
	case kind == requests.Application, kind == requests.Holder, unmatchedNotice:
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
// Some kinds need a higher role than support, which claiming the request checks.
func Decide(op *usecase.Op, reference string, version int64, d Decision, words string) ([]invoicing.Correction, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return nil, err
	}
	r, err := requests.ForStaff(op, reference)
	if err != nil {
		return nil, err
	}
	if err := r.Claim(op, version); err != nil {
		return nil, err
	}
	if err := checkPossible(op, r, d); err != nil {
		return nil, err
	}
	if words == "" && NeedsWords(r, d) {
		return nil, fault.Invalid("words", lang.T("理由や回答を書いてください。記録に残ります。"))
	}
	note := lang.Same(words)
	switch d {
	case AskMore:
		return nil, setState(op, r, requests.Waiting, note)
	case Decline:
		return nil, decline(op, r, note)
	case DeclineNewAddress:
		return nil, dropMove(op, r, NewAddress, requests.Rejected, note)
	case Revoke:
		return revoke(op, r, note)
	default:
		return approve(op, r, note)
	}
}

func checkPossible(op *usecase.Op, r *requests.Request, d Decision) error {
	possible, err := Decisions(op, r)
	if err != nil {
		return err
	}
	// The answer to a question would pass the request on to staff with its email address unproven.
	skipsVerification := d == AskMore && r.Is(requests.Unverified)
	if !slices.Contains(possible, d) || skipsVerification {
		return fault.Conflict(lang.T("いまの状態では、この操作はできません。"))
	}
	return nil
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
		return nil, finishTask(op, r, note)
	case requests.Plan, requests.Size, requests.Extension, requests.Inspection:
		return nil, changes.Approve(op, r, note)
	default:
		return nil, finish(op, r, note)
	}
}

func finishTask(op *usecase.Op, task *requests.Request, note lang.Text) error {
	if err := receivables.TaskDone(op, task); err != nil {
		return err
	}
	return finish(op, task, note)
}

func finish(op *usecase.Op, r *requests.Request, note lang.Text) error {
	return r.Move(op, requests.Done, note.Or(requests.Done.Label()))
}

func correct(op *usecase.Op, r *requests.Request, note lang.Text) ([]invoicing.Correction, error) {
	number, err := requests.Data[string](r)
	if err != nil {
		return nil, err
	}
	bill, err := op.Q.BillByNumber(op, number)
	if err != nil {
		return nil, fmt.Errorf("load bill %s: %w", number, err)
	}
	made, err := invoicing.Correct(op, bill, note.Or(lang.T("検針値や単価が訂正されたため、計算し直しました。")))
	if err != nil {
		return nil, err
	}
	if made == nil {
		return nil, nil
	}
	return []invoicing.Correction{*made}, nil
}

func decline(op *usecase.Op, r *requests.Request, note lang.Text) error {
	if requests.IsMove(r.Request) {
		return dropMove(op, r, Both, requests.Rejected, note)
	}
	return drop(op, r, requests.Rejected, note)
}

func revoke(op *usecase.Op, r *requests.Request, note lang.Text) ([]invoicing.Correction, error) {
	switch requests.Kind(r.Kind) {
	case requests.Relief:
		return relief.Revoke(op, r, note)
	case requests.Imposed:
		return nil, changes.Revoke(op, r, note)
	default:
		return nil, r.Move(op, requests.Withdrawn, note)
	}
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
	return setState(op, r, to, note)
}

// setState moves a request on. Whether a mandate waits on us or on the customer decides who collects its bills.
func setState(op *usecase.Op, r *requests.Request, to requests.State, note lang.Text) error {
	if err := r.Move(op, to, note); err != nil {
		return err
	}
	if requests.Kind(r.Kind) != requests.Mandate {
		return nil
	}
	return receivables.ReviewMandate(op, r.ContractID.ID())
}
