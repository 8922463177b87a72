package decisions

import (
	"fmt"
	"slices"

	"mypage/billing"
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

// Halves lists what can still be withdrawn of a move, given either of its requests, with the likeliest first.
// It is empty for any other request.
func Halves(op *usecase.Op, r *requests.Request) ([]Half, error) {
	application, end, err := bothOf(op, r)
	if err != nil {
		return nil, err
	}
	if end == nil {
		return nil, nil
	}
	endIsAhead := changes.Withdrawable(end, op.Today)
	givenTheEnd := r.PartOfID != 0
	switch {
	case application.Undecided() && endIsAhead && givenTheEnd:
		return []Half{OldAddress, Both, NewAddress}, nil
	case application.Undecided() && endIsAhead:
		return []Half{Both, NewAddress, OldAddress}, nil
	case application.Undecided():
		return []Half{NewAddress}, nil
	case !endIsAhead:
		return nil, nil
	case !application.Is(requests.Done):
		return []Half{OldAddress}, nil
	}
	formed, err := contracts.ByID(op, application.ContractID.ID())
	if err != nil {
		return nil, err
	}
	if changes.NotYetSupplied(formed, op.Today) {
		return []Half{OldAddress, Both}, nil
	}
	return []Half{OldAddress}, nil
}

// bothOf returns a move's two requests, given either. For any other request the end is nil.
func bothOf(op *usecase.Op, r *requests.Request) (application, end *requests.Request, err error) {
	application, err = r.Whole(op)
	if err != nil {
		return nil, nil, err
	}
	end, err = application.Part(op)
	if err != nil {
		return nil, nil, err
	}
	return application, end, nil
}

// decisionsOnMove offers to take the end back only while that can be done.
func decisionsOnMove(op *usecase.Op, r *requests.Request) ([]Decision, error) {
	end, err := r.Part(op)
	if err != nil {
		return nil, err
	}
	switch {
	case changes.Withdrawable(end, op.Today):
		return []Decision{AskMore, Decline, DeclineNewAddress}, nil
	case hasTakenEffect(end, op.Today):
		return []Decision{AskMore, DeclineNewAddress}, nil
	}
	return []Decision{AskMore, Decline}, nil
}

// hasTakenEffect is true from an end's day on, whether or not the scheduled work has closed it.
func hasTakenEffect(end *requests.Request, today billing.Date) bool {
	return end.Is(requests.Booked, requests.Done) && !changes.Withdrawable(end, today)
}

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
	application, end, err := bothOf(op, r)
	if err != nil {
		return err
	}
	if half != NewAddress && changes.Withdrawable(end, op.Today) {
		staying := lang.T("いまの場所の終了を取り下げました。ご契約は、これまでどおり続きます。")
		if err := changes.Drop(op, end, requests.Withdrawn, staying); err != nil {
			return err
		}
	}
	if half == OldAddress {
		return nil
	}
	if application.Is(requests.Done) {
		_, err := Cancel(op.ForCustomer(application.CustomerID.ID()), application.ContractID.ID())
		return err
	}
	reminder, err := remindOfOldAddress(op, end)
	if err != nil {
		return err
	}
	if !reminder.IsZero() {
		said = lang.Sentences(lang.Sentence(said), reminder)
	}
	return application.Move(op, to, said)
}

// remindOfOldAddress tells one who gets no new address of an end at the old one that still stands, if it does.
func remindOfOldAddress(op *usecase.Op, end *requests.Request) (lang.Text, error) {
	if changes.Withdrawable(end, op.Today) {
		return lang.F(
			"いまの場所のご契約は、予定どおり%sに終了します。住み続けるときは、このページから取り下げてください。",
			display.Date(end.EffectiveOn),
		), nil
	}
	if !hasTakenEffect(end, op.Today) {
		return lang.Text{}, nil
	}
	customer, err := op.Q.Customer(op, end.CustomerID.ID())
	if err != nil {
		return lang.Text{}, fmt.Errorf("load the moving customer: %w", err)
	}
	return lang.F(
		"引越し前の場所のご契約は、%sに終了しています。郵便の送り先は%sです。「お客さま情報」から変更できます。",
		display.Date(end.EffectiveOn), customer.Address,
	), nil
}
