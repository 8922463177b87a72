package decisions

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
	"mypage/internal/procedure/coolingoff"
	"mypage/internal/supply/contracts"
	"mypage/lang"
)

// Withdrawable reports whether whoever made a request can still take it back. A move has [Halves].
func Withdrawable(r *requests.Request, today billing.Date) bool {
	waits := []requests.Kind{requests.Application, requests.Holder, requests.Slips, requests.Mandate, requests.Relief}
	return changes.Withdrawable(r, today) || r.Undecided() && slices.Contains(waits, requests.Kind(r.Kind))
}

var (
	errTooLate    = fault.Conflict(lang.T("このお手続きは、もう取り下げられません。"))
	atYourRequest = lang.T("お申出により、取り下げました。")
)

// Withdraw takes a request back, and of a move the first of its [Halves]. The caller has found it through its owner or its link.
func Withdraw(op *usecase.Op, r *requests.Request) error {
	if err := r.MayAct(op); err != nil {
		return err
	}
	halves, err := Halves(op, r)
	switch {
	case err != nil:
		return err
	case len(halves) > 0:
		return WithdrawMove(op, r, halves[0])
	case !Withdrawable(r, op.Today):
		return errTooLate
	}
	return drop(op, r, requests.Withdrawn, atYourRequest)
}

// WithdrawWith is Withdraw, or with a half WithdrawMove. It names the other requests that lapsed, as they rested on this one.
func WithdrawWith(op *usecase.Op, r *requests.Request, half Half) (lapsed []lang.Text, err error) {
	live, err := op.Q.LiveCustomerRequests(op, r.CustomerID)
	if err != nil {
		return nil, err
	}
	if half == "" {
		err = Withdraw(op, r)
	} else {
		err = WithdrawMove(op, r, half)
	}
	if err != nil {
		return nil, err
	}
	for _, row := range live {
		other, err := requests.ByID(op, row.ID)
		if err != nil {
			return nil, err
		}
		if other.Is(requests.Lapsed) {
			lapsed = append(lapsed, other.Cite())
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
