package decisions

import (
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

// Half says what to take back of a move.
type Half string

// The halves.
const (
	Both Half = "both"
	// NewAddress is the application, and OldAddress the end.
	NewAddress Half = "new"
	OldAddress Half = "old"
)

// Halves lists what can still be withdrawn of a move, given either of its requests. It is empty for any other request.
func Halves(op *usecase.Op, r *requests.Request) ([]Half, error) {
	whole, end, err := bothOf(op, r)
	if err != nil || end == nil {
		return nil, err
	}
	endStands := changes.Withdrawable(end, op.Today)
	switch {
	case whole.Undecided() && endStands && r.PartOfID != 0:
		return []Half{OldAddress, Both, NewAddress}, nil
	case whole.Undecided() && endStands:
		return []Half{Both, NewAddress, OldAddress}, nil
	case whole.Undecided():
		return []Half{NewAddress}, nil
	case !endStands:
		return nil, nil
	case !whole.Is(requests.Done):
		return []Half{OldAddress}, nil
	}
	formed, err := contracts.ByID(op, whole.ContractID.ID())
	if err != nil || !changes.NotYetSupplied(formed, op.Today) {
		return []Half{OldAddress}, err
	}
	return []Half{OldAddress, Both}, nil
}

func bothOf(op *usecase.Op, r *requests.Request) (whole, end *requests.Request, err error) {
	if whole, err = r.Whole(op); err != nil {
		return nil, nil, err
	}
	end, err = whole.Part(op)
	return whole, end, err
}

// decisionsOnMove offers to take the end back only while that can be done.
func decisionsOnMove(op *usecase.Op, r *requests.Request) ([]Decision, error) {
	end, err := r.Part(op)
	switch {
	case err != nil:
		return nil, err
	case changes.Withdrawable(end, op.Today):
		return []Decision{AskMore, Decline, DeclineNewAddress}, nil
	case hasTakenEffect(end):
		return []Decision{AskMore, DeclineNewAddress}, nil
	}
	return []Decision{AskMore, Decline}, nil
}

// hasTakenEffect is for an end that can no longer be withdrawn.
func hasTakenEffect(end *requests.Request) bool { return end.Is(requests.Booked, requests.Done) }

// WithdrawMove takes back one half of a move, or both.
func WithdrawMove(op *usecase.Op, r *requests.Request, half Half) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	halves, err := Halves(op, r)
	if err != nil {
		return err
	}
	if !slices.Contains(halves, half) {
		return errTooLate
	}
	return dropMove(op, r, half, requests.Withdrawn, atYourRequest)
}

func dropMove(op *usecase.Op, r *requests.Request, half Half, to requests.State, said lang.Text) error {
	whole, end, err := bothOf(op, r)
	if err != nil {
		return err
	}
	endStands := changes.Withdrawable(end, op.Today)
	if half != NewAddress && endStands {
		staying := lang.T("いまの場所の終了を取り下げました。ご契約は、これまでどおり続きます。")
		if err := changes.Drop(op, end, requests.Withdrawn, staying); err != nil {
			return err
		}
	}
	switch {
	case half == OldAddress:
		return nil
	case whole.Is(requests.Done):
		_, err := Cancel(op.ForCustomer(whole.CustomerID.ID()), whole.ContractID.ID())
		return err
	case half == NewAddress && endStands:
		said = lang.Sentences(lang.Sentence(said), lang.F("いまの場所のご契約は、予定どおり%sに終了します。住み続けるときは、このページから取り下げてください。", display.Date(end.EffectiveOn)))
	case !endStands && hasTakenEffect(end):
		customer, err := op.Q.Customer(op, whole.CustomerID.ID())
		if err != nil {
			return err
		}
		said = lang.Sentences(lang.Sentence(said), lang.F("引越し前の場所のご契約は、%sに終了しています。郵便の送り先は%sです。「お客さま情報」から変更できます。", display.Date(end.EffectiveOn), customer.Address))
	}
	return whole.Move(op, to, said)
}
