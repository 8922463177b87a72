package changes

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

func approvePlan(op *usecase.Op, r *requests.Request, c *contracts.Contract, data asked, note lang.Text) error {
	plan := op.Catalog.Plan(data.Service.Plan)
	if plan == nil {
		return fault.Conflict(display.Barrier(billing.BarrierClosed))
	}
	option := OptionFor(op, c, plan)
	mendedBySize := option.NeedsSize && data.Resized
	if !option.Refusal.IsZero() && !mendedBySize {
		return fault.Conflict(option.Refusal)
	}
	if r.EffectiveOn <= op.Today {
		r.EffectiveOn = nextDayForPlan(op, r, c, option)
	}
	if err := checkReservesFollow(op, c, plan, r.EffectiveOn); err != nil {
		return err
	}
	if err := r.Move(op, requests.Booked, lang.Sentences(bookedFor(r.EffectiveOn), note)); err != nil {
		return err
	}
	return bookPlan(op, r, c)
}

// nextDayForPlan replaces a day that has passed. An exception to a lock need not wait for the lock to open.
func nextDayForPlan(op *usecase.Op, r *requests.Request, c *contracts.Contract, option Option) billing.Date {
	if r.IsException && option.Lock != billing.NoLock {
		return firstDayFor(c, c.PlanOn(op.Today), option.Plan, op.Today+1)
	}
	return option.Earliest
}

// bookPlan puts an agreed change of plan into the contract's history.
func bookPlan(op *usecase.Op, r *requests.Request, c *contracts.Contract) error {
	data, err := requests.Data[asked](r)
	if err != nil {
		return err
	}
	to := data.Service
	on := r.EffectiveOn
	change := db.ContractChange{
		EffectiveOn: on,
		Reason:      contracts.ReasonPlan,
		Plan:        to.Plan,
		RequestID:   r.ID,
	}
	if data.Resized || op.Catalog.Plan(to.Plan).Unit != c.PlanOn(on).Unit {
		change.Size = to.Size
		change.Measured = to.Measured
		change.WorkingText = data.Working
	}
	if data.Resized && reduces(op, c.On(on).Service, to) {
		if err := bookSettlement(op, r, c, to.Size); err != nil {
			return err
		}
	}
	if err := withdrawFallbacksFrom(op, c, on); err != nil {
		return err
	}
	if err := c.Append(op, change); err != nil {
		return err
	}
	return lapseOutdated(op, c)
}

// withdrawFallbacksFrom stops a later fallback from taking the contract off the plan that the customer has now chosen.
func withdrawFallbacksFrom(op *usecase.Op, c *contracts.Contract, on billing.Date) error {
	for _, booked := range c.Booked(on - 1) {
		if booked.Reason != contracts.ReasonFallback {
			continue
		}
		if err := op.Q.WithdrawChange(op, booked.ID, op.Instant()); err != nil {
			return fmt.Errorf("withdraw the fallback plan: %w", err)
		}
	}
	return nil
}

// restoreFallback moves a customer who chose slips off a plan that does not take them, once the change
// of plan that would have done so is gone.
func restoreFallback(op *usecase.Op, c *contracts.Contract) error {
	on := max(c.Cycle().NextReadingDay(op.Today), c.StartOn)
	plan := c.PlanOn(on)
	latest := latestPayment(c)
	choseUnacceptedWay := latest.Reason == contracts.ReasonPayment && !plan.Accepts(latest.Payment)
	if !choseUnacceptedWay || plan.Fallback == "" {
		return nil
	}
	return c.Append(op, db.ContractChange{
		EffectiveOn: on,
		Reason:      contracts.ReasonFallback,
		Plan:        plan.Fallback,
	})
}

// latestPayment returns the last row of the history that sets a way of paying, or an empty one.
func latestPayment(c *contracts.Contract) db.ContractChange {
	for _, change := range slices.Backward(c.Changes) {
		if change.Payment != "" {
			return change
		}
	}
	return db.ContractChange{}
}
