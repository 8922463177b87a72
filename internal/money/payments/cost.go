package payments

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
)

const monthsInYear = 12

// Cost is what a choice of payment and paper would mean for a contract.
type Cost struct {
	Monthly, Was int64
	// FirstMonth is the first bill to carry it.
	FirstMonth billing.Month
	// Fallback is the plan that the choice would move the contract to, from FallbackOn.
	Fallback   *billing.Plan
	FallbackOn billing.Date
}

// CostOf works out a choice before it is made.
func CostOf(op *usecase.Op, contract *contracts.Contract, payment billing.Payment, paper bool) (Cost, error) {
	billedAs, err := invoicing.NextPayment(op, contract)
	if err != nil {
		return Cost{}, err
	}
	firstMonth, err := invoicing.NextMonth(op, contract)
	if err != nil {
		return Cost{}, err
	}
	now := contract.On(op.Today)
	fees := op.Catalog.FeesOn(contract.PlanOn(op.Today).Class, op.Today)
	cost := Cost{
		Monthly:    fees.For(payment, paper),
		Was:        fees.For(billedAs, now.Paper),
		FirstMonth: firstMonth,
	}
	// A change of plan that is booked for that day or sooner leaves nothing to fall back from.
	fallbackOn := max(contract.Cycle().NextReadingDay(op.Today), contract.StartOn)
	planThen := contract.PlanOn(fallbackOn)
	if payment != now.Payment && !planThen.Accepts(payment) {
		cost.Fallback = op.Catalog.Plan(planThen.Fallback)
		cost.FallbackOn = fallbackOn
	}
	return cost, nil
}

// CostOfPaper is CostOf for a choice that leaves the way of paying as it is, slips for want of a mandate included.
func CostOfPaper(op *usecase.Op, contract *contracts.Contract, paper bool) (Cost, error) {
	billedAs, err := invoicing.NextPayment(op, contract)
	if err != nil {
		return Cost{}, err
	}
	cost, err := CostOf(op, contract, billedAs, paper)
	if err != nil {
		return Cost{}, err
	}
	cost.Fallback = nil
	return cost, nil
}

// Words gives the monthly and yearly fees, and the first bill affected.
func (cost Cost) Words() lang.Text {
	return lang.F(
		"%sのご請求から、手数料は月%s（年%s）になります。いまは月%sです。",
		display.BillMonth(cost.FirstMonth),
		display.Yen(cost.Monthly),
		display.Yen(monthsInYear*cost.Monthly),
		display.Yen(cost.Was),
	)
}

// Warning says which plan the choice forfeits, if any.
func (cost Cost) Warning() lang.Text {
	if cost.Fallback == nil {
		return lang.Text{}
	}
	return lang.F(
		"いまのプランは、口座振替かカードでのお支払いが条件です。払込票にすると、%sから%sに変わります。",
		display.Date(cost.FallbackOn),
		display.Plan(cost.Fallback),
	)
}
