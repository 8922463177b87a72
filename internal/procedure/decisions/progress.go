package decisions

import (
	"cmp"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/applications"
	"mypage/internal/procedure/changes"
)

// Progress is a request as its maker sees it: what has happened, and what they can do next.
type Progress struct {
	Thread []requests.Message
	Shelf  requests.Shelf
	// NeedsConsent says that prices or terms have changed since an application was made.
	NeedsConsent bool
	// CanAgreeToMail says that a sale's document, due on paper, could come electronically.
	CanAgreeToMail bool
	CanReply       bool
	CanWithdraw    bool
	// OffersAgain are the changes that an end called off, and that can be asked for anew.
	OffersAgain []changes.Offer
}

// ProgressOf reads a request's progress.
func ProgressOf(op *usecase.Op, r *requests.Request) (p Progress, err error) {
	thread, err := r.Thread(op)
	if err != nil {
		return Progress{}, err
	}
	p.Thread = requests.Messages(thread)
	if p.Shelf, err = r.Shelf(op); err != nil {
		return Progress{}, err
	}
	if p.NeedsConsent, err = applications.NeedsConsent(op, r); err != nil {
		return Progress{}, err
	}
	if p.CanAgreeToMail, err = applications.CanAgreeToMail(op, r); err != nil {
		return Progress{}, err
	}
	oldAddress, err := r.Part(op)
	if err != nil {
		return Progress{}, err
	}
	if p.OffersAgain, err = changes.OffersAgain(op, cmp.Or(oldAddress, r)); err != nil {
		return Progress{}, err
	}
	halves, err := Halves(op, r)
	if err != nil {
		return Progress{}, err
	}
	p.CanReply = r.AcceptsReplies()
	p.CanWithdraw = Withdrawable(r, op.Today) || len(halves) > 0
	return p, nil
}

// WithdrawingCosts reports whether taking the request back leaves its maker to bear what has been spent.
func WithdrawingCosts(op *usecase.Op, r *requests.Request) (bool, error) {
	if requests.Kind(r.Kind) != requests.Application {
		return false, nil
	}
	asked, asApplicant, err := applications.FormOf(op, r)
	if err != nil {
		return false, err
	}
	return asked.BearsCosts(asApplicant, op.Today), nil
}
