package changes

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// noSupply is the size that an end goes down to.
const noSupply = 0

// Estimate is what a reduction or an end would cost beyond the usual bills.
type Estimate struct {
	// Applies is set when something is withdrawn within its first year.
	Applies bool
	// Priced is set when the plan has a matching 臨時電力. Yen then covers the bills so far.
	Priced bool
	Yen    int64
}

// EstimateSettlement estimates the first-year settlement of going down to a size, or to 0.
func EstimateSettlement(op *usecase.Op, c *contracts.Contract, on billing.Date, size int64) (Estimate, error) {
	cut := c.FirstYearCut(on, size)
	if len(cut) == 0 {
		return Estimate{}, nil
	}
	if !settlesByFormula(c, on) {
		return Estimate{Applies: true}, nil
	}
	settlement, err := invoicing.Settle(op, c, cut, on)
	if err != nil {
		return Estimate{}, err
	}
	return Estimate{Applies: true, Priced: true, Yen: settlement.Yen()}, nil
}

// Words puts the estimate in a sentence, or in none if nothing is settled.
func (e Estimate) Words() lang.Text {
	switch {
	case e.Priced:
		return lang.F(
			"1年未満での減少・廃止のため、精算があります。これまでのご請求分で%sの見込みで、変更日までの分と、送配電事業者の工事費の精算が加わります。災害などやむを得ない理由のときは、かかりません。",
			display.Yen(e.Yen),
		)
	case e.Applies:
		return lang.T(
			"1年未満での減少・廃止のため、送配電事業者の工事費などの精算がかかることがあります。かかる場合は、金額をお知らせします。",
		)
	}
	return lang.Text{}
}

// settlesByFormula reports whether the plan before a day has a matching 臨時電力, at whose prices it is settled.
func settlesByFormula(c *contracts.Contract, on billing.Date) bool {
	return len(c.PlanOn(on-1).SettleAs) > 0
}

// reduces reports whether a change lowers an agreed size, within one unit.
func reduces(op *usecase.Op, from, to billing.Service) bool {
	if to.Measured || to.Size >= from.Size {
		return false
	}
	return op.Catalog.Plan(from.Plan).Unit == op.Catalog.Plan(to.Plan).Unit
}

// settlementFact estimates the settlement of a change, for its check page.
func settlementFact(
	op *usecase.Op, c *contracts.Contract, from, to billing.Service, on billing.Date,
) (requests.Fact, error) {
	if !reduces(op, from, to) {
		return requests.Fact{}, nil
	}
	estimate, err := EstimateSettlement(op, c, on, to.Size)
	if err != nil {
		return requests.Fact{}, err
	}
	return requests.Is(lang.T("精算"), estimate.Words()), nil
}

// bookSettlement leaves a charge that the last bill before the day will work out.
func bookSettlement(op *usecase.Op, r *requests.Request, c *contracts.Contract, size int64) error {
	cut := c.FirstYearCut(r.EffectiveOn, size)
	if len(cut) == 0 || !settlesByFormula(c, r.EffectiveOn) {
		return nil
	}
	return invoicing.AddCharge(op, db.Charge{
		ContractID: c.ID,
		Kind:       string(billing.LineSettlement),
		RequestID:  r.ID,
		Basis:      db.JSON(invoicing.Basis{Cut: cut, Before: r.EffectiveOn}),
	})
}

// settleByHand asks staff for what no formula gives:
// the grid's works, and the settlement of plans with no matching 臨時電力.
func settleByHand(op *usecase.Op, c *contracts.Contract, on billing.Date, size int64) error {
	if len(c.FirstYearCut(on, size)) == 0 {
		return nil
	}
	return addTask(op, c, settleSubject, lang.T(
		"1年未満の減少・廃止です。送配電事業者の工事費の精算があれば計上してください。融雪・深夜・自家発補給・予備の各プランでは、料金の精算額も計上してください。",
	))
}
