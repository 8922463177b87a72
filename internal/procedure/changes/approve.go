package changes

import (
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
)

// Approve carries out a change that waited for staff.
// If its day has passed meanwhile, it takes the next that is possible.
func Approve(op *usecase.Op, r *requests.Request, note lang.Text) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	c, data, err := load(op, r)
	if err != nil {
		return err
	}
	if c.Ended(op.Today) {
		return errAlreadyEnded
	}
	switch requests.Kind(r.Kind) {
	case requests.Plan:
		return approvePlan(op, r, c, data, note)
	case requests.Size:
		return approveSize(op, r, c, data, note)
	case requests.Extension:
		return approveExtension(op, r, c, note)
	default:
		return approveInspections(op, r, c, data, note)
	}
}
