// Package payments takes a bill from issue to settled: ways of paying, collection,
// payments, refunds, write-offs and reminders.
package payments

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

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
func CostOf(op *usecase.Op, c *contracts.Contract, payment billing.Payment, paper bool) (cost Cost, err error) {
	plan, now := c.PlanOn(op.Today), c.On(op.Today)
	fees := op.Catalog.FeesOn(plan.Class, op.Today)
	billedAs, err := invoicing.NextPayment(op, c)
	if err != nil {
		return cost, err
	}
	cost = Cost{Monthly: fees.For(payment, paper), Was: fees.For(billedAs, now.Paper)}
	// A change of plan that is booked for that day or sooner leaves nothing to fall back from.
	on := max(c.Cycle().NextReadingDay(op.Today), c.StartOn)
	if then := c.PlanOn(on); payment != now.Payment && !then.Accepts(payment) {
		cost.Fallback, cost.FallbackOn = op.Catalog.Plan(then.Fallback), on
	}
	cost.FirstMonth, err = invoicing.NextMonth(op, c)
	return cost, err
}

// Words gives the monthly and yearly fees, and the first bill affected.
func (cost Cost) Words() lang.Text {
	return lang.F("%sのご請求から、手数料は月%s（年%s）になります。いまは月%sです。",
		display.BillMonth(cost.FirstMonth), display.Yen(cost.Monthly), display.Yen(12*cost.Monthly), display.Yen(cost.Was))
}

// Warning says which plan the choice forfeits, if any.
func (cost Cost) Warning() lang.Text {
	if cost.Fallback == nil {
		return lang.Text{}
	}
	return lang.F("いまのプランは、口座振替かカードでのお支払いが条件です。払込票にすると、%sから%sに変わります。", display.Date(cost.FallbackOn), display.Plan(cost.Fallback))
}

func done(op *usecase.Op, c *contracts.Contract, kind requests.Kind, choice lang.Text, cost Cost) (*requests.Request, error) {
	return requests.Add(op, requests.New{
		Kind: kind, State: requests.Done, CustomerID: c.CustomerID, ContractID: c.ID,
		Facts: []requests.Fact{c.SiteFact(), requests.Is(lang.T("way of paying|変更後"), choice)}, Next: lang.Sentences(cost.Words(), cost.Warning()),
	})
}

var noChange = lang.T("すでに、そのようになっています。")

// SetPaper turns the paper statement on or off, from the next bill issued.
func SetPaper(op *usecase.Op, contractID int64, paper bool) (*requests.Request, error) {
	c, err := contracts.ToChange(op, contractID)
	if err != nil {
		return nil, err
	}
	if c.On(op.Today).Paper == paper {
		return nil, fault.Invalid("paper", noChange)
	}
	cost, err := CostOfPaper(op, c, paper)
	if err != nil {
		return nil, err
	}
	r, err := done(op, c, requests.Paper, display.YesNo(paper), cost)
	if err != nil {
		return nil, err
	}
	return r, c.Append(op, db.ContractChange{EffectiveOn: op.Today, Reason: contracts.ReasonPaper, Paper: contracts.PaperValue(paper)})
}

// CostOfPaper is CostOf for a choice that leaves the way of paying as it is, slips for want of a mandate included.
func CostOfPaper(op *usecase.Op, c *contracts.Contract, paper bool) (Cost, error) {
	billedAs, err := invoicing.NextPayment(op, c)
	if err != nil {
		return Cost{}, err
	}
	cost, err := CostOf(op, c, billedAs, paper)
	cost.Fallback = nil
	return cost, err
}

// activate makes a mandate the contract's way of paying. A fallback that has not yet taken effect is called off.
func activate(op *usecase.Op, c *contracts.Contract, mandateID int64, payment billing.Payment) error {
	was, err := c.Mandate(op, contracts.MandateActive)
	if err != nil {
		return err
	}
	if err := op.Q.RetireMandates(op, c.ID); err != nil {
		return err
	}
	if err := op.Q.SetMandateState(op, mandateID, contracts.MandateActive); err != nil {
		return err
	}
	for _, booked := range c.Booked(op.Today) {
		if booked.Reason != contracts.ReasonFallback {
			continue
		}
		if err := op.Q.WithdrawChange(op, booked.ID, op.Instant()); err != nil {
			return err
		}
	}
	if err := c.Append(op, db.ContractChange{EffectiveOn: op.Today, Reason: contracts.ReasonPayment, Payment: payment}); err != nil {
		return err
	}
	if was.Payment != payment {
		if err := receivables.TellNewWay(op, c); err != nil {
			return err
		}
	}
	return receivables.ReviewMandate(op, c.ID)
}
