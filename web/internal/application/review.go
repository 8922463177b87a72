package application

import (
	"mypage/internal/app/fault"
	"mypage/internal/usage"
	"mypage/views/applicationview"
	"mypage/views/ui"
	"mypage/web/internal/fields"
)

// Review is what the law wants on the last screen: term, price and fees, payment, start and how to cancel.
func (a *Application) Review() (ui.Node, error) {
	op := a.c.Op
	supply, err := a.Supply(op)
	if err != nil {
		return nil, unlessRefusal(err)
	}
	sized, err := a.Sized(op)
	if err != nil {
		return nil, unlessRefusal(err)
	}
	estimator, err := usage.NewEstimator(op)
	if err != nil {
		return nil, err
	}
	return applicationview.Review(applicationview.ReviewData{
		Supply:    supply,
		Exception: sized.Exception,
		Bank:      fields.BankFound(op, a.Account),
		Prices:    supply.Plan.VersionOn(a.StartOn),
		Fees:      op.Catalog.FeesOn(supply.Plan.Class, a.StartOn),
		Payment:   a.Payment,
		Paper:     a.Paper,
		Estimate:  a.estimate(estimator, supply.Service),
	}), nil
}

// unlessRefusal drops a refusal, as the check page shows the same one from the rehearsal.
func unlessRefusal(err error) error {
	if fault.As(err) != nil {
		return nil
	}
	return err
}
