package applications

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/procedure/changes"
)

// AcceptanceDraft is an acceptance of an application as it was asked for, for staff to complete.
type AcceptanceDraft struct {
	Acceptance
	// CanEndPrevious says that someone is moving in, and that the actor may end the contract before theirs.
	CanEndPrevious bool
	// NamesSalesperson says that it is a sale, whose document must.
	NamesSalesperson bool
}

// DraftAcceptance starts the acceptance of an application.
func DraftAcceptance(op *usecase.Op, r *requests.Request) (AcceptanceDraft, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return AcceptanceDraft{}, err
	}
	asked, _, err := FormOf(op, r)
	if err != nil {
		return AcceptanceDraft{}, err
	}
	return AcceptanceDraft{
		Acceptance: Acceptance{
			SupplyPoint: asked.SupplyPoint,
			StartOn:     asked.StartOn,
			ReadingDay:  1,
			Salesperson: asked.Salesperson,
		},
		CanEndPrevious:   !asked.Switching && changes.MayEndPreviousOccupant(op.Actor),
		NamesSalesperson: asked.Channel.IsSolicited(),
	}, nil
}
