package decisions

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/lang"
	"mypage/store/db"
)

var (
	errTooLate    = fault.Conflict(lang.T("このお手続きは、もう取り下げられません。"))
	atYourRequest = lang.T("お申出により、取り下げました。")
)

// withdrawnUntilDecided lists the kinds of request, other than changes to a contract, that their maker can take back.
var withdrawnUntilDecided = []requests.Kind{
	requests.Application, requests.Holder, requests.Slips, requests.Mandate, requests.Relief,
}

// Withdrawable reports whether whoever made a request can still take it back. A move has [Halves].
func Withdrawable(r *requests.Request, today billing.Date) bool {
	if slices.Contains(withdrawnUntilDecided, requests.Kind(r.Kind)) {
		return r.Undecided()
	}
	return changes.Withdrawable(r, today)
}

// Withdraw takes a request back, and of a move the first of its [Halves].
// The caller has found it through its owner or its link.
func Withdraw(op *usecase.Op, r *requests.Request) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	halves, err := Halves(op, r)
	if err != nil {
		return err
	}
	if len(halves) > 0 {
		return WithdrawMove(op, r, halves[0])
	}
	if !Withdrawable(r, op.Today) {
		return errTooLate
	}
	return drop(op, r, requests.Withdrawn, atYourRequest)
}

// WithdrawWith is Withdraw, or with a half WithdrawMove.
// It names the other requests that lapsed, as they rested on this one.
func WithdrawWith(op *usecase.Op, r *requests.Request, half Half) ([]lang.Text, error) {
	if err := r.MayAct(op); err != nil {
		return nil, err
	}
	wereLive, err := op.Q.LiveCustomerRequests(op, r.CustomerID)
	if err != nil {
		return nil, fmt.Errorf("load the customer's live requests: %w", err)
	}
	if half == "" {
		err = Withdraw(op, r)
	} else {
		err = WithdrawMove(op, r, half)
	}
	if err != nil {
		return nil, err
	}
	return citeLapsed(op, wereLive)
}

// citeLapsed names those of the requests that have lapsed since they were read.
func citeLapsed(op *usecase.Op, rows []db.Request) ([]lang.Text, error) {
	var lapsed []lang.Text
	for _, row := range rows {
		r, err := requests.ByID(op, row.ID)
		if err != nil {
			return nil, err
		}
		if r.Is(requests.Lapsed) {
			lapsed = append(lapsed, r.Cite())
		}
	}
	return lapsed, nil
}

// Cancel cancels a contract before supply. While it can be cooled off, it is, as that costs the customer nothing.
func Cancel(op *usecase.Op, contractID int64) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if changes.NotYetSupplied(c, op.Today) && c.CoolingOff().Allows(op.Today) {
		return coolingoff.Send(op, c.ID, coolingoff.Notice{})
	}
	return changes.Cancel(op, c.ID)
}
