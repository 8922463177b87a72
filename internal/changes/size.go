package changes

import (
	"errors"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/fault"
	"mypage/internal/lang"
	"mypage/internal/requests"
	"mypage/internal/say"
)

// RequestSize asks for another agreed size from a day. Staff agree it, as the grid may have work to do.
func RequestSize(op *core.Op, contractID, size int64, on billing.Date, attested bool) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	plan, before := c.PlanOn(on), c.On(on).Service
	to := billing.Service{Plan: plan.ID, Size: size}
	if to == before {
		return nil, fault.Invalid("size", lang.T("いまのご契約と同じ大きさです。", "That is the size you have now."))
	}
	estimate, err := EstimateSettlement(op, c, on, size)
	if err := errors.Join(checkAhead(op, c, on), contracts.CheckSize(plan, to), requests.RequireAttestation(attested), err); err != nil {
		return nil, err
	}
	r, err := requests.Add(op, about(c, requests.Size, on, asked{Service: to}, requests.Is("変更前", "Before", say.ServiceSize(before, plan.Unit)),
		requests.Is("変更後", "After", say.Size(size, plan.Unit)), requests.Is("精算", "Settlement", estimate.Words())))
	if err != nil {
		return nil, err
	}
	return r, explain(op, r, c, to)
}

func bookSize(op *core.Op, r *requests.Request, c *contracts.Contract, to billing.Service) error {
	if err := errors.Join(checkAhead(op, c, r.EffectiveOn), contracts.CheckSize(c.PlanOn(r.EffectiveOn), to)); err != nil {
		return err
	}
	return errors.Join(bookSettlement(op, r, c, to.Size),
		c.Append(op, db.ContractChange{EffectiveOn: r.EffectiveOn, Reason: contracts.ReasonSize, Size: to.Size, RequestID: r.ID}), checkBookedSizes(op, c))
}
