package invoicing

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// checkWorksCase refuses a case of free works whose conditions are not met. Relief may be asked for after the
// works are charged, so with none on record it checks what it can. The waiver itself checks them all again.
func checkWorksCase(op *usecase.Op, c *contracts.Contract, basis Basis) error {
	if err := checkWorksWithoutRelief(op, c, basis.Works); err != nil {
		return err
	}
	reliefs, err := op.Q.CustomerReliefs(op, db.Ref(c.CustomerID))
	if err != nil {
		return err
	}
	g, err := NewGatherer(op)
	if err != nil {
		return err
	}
	var refusal error
	for _, row := range reliefs {
		standing := row.Relief.Granted || row.State == string(requests.Open) || row.State == string(requests.Waiting)
		if !standing || !ReliefOf(row.Relief, row.OccurredOn).WaivesWorks(basis.Works, basis.AppliedOn) {
			continue
		}
		unmet, err := g.unmetCondition(c, basis, row)
		if err != nil || unmet.IsZero() {
			return err
		}
		refusal = fault.Invalid("works", unmet)
	}
	return refusal
}

func checkWorksWithoutRelief(op *usecase.Op, c *contracts.Contract, works billing.WorksCase) error {
	own, err := contracts.OfCustomer(op, c.CustomerID)
	if err != nil {
		return err
	}
	charges, err := op.Q.ChargesBetween(op, c.ID, c.ID)
	if err != nil {
		return err
	}
	follows := func(old *contracts.Contract) bool { return old.ID != c.ID && !old.EndOn.IsZero() && c.SameSite(old) }
	switch {
	case works == billing.WorksSameSize && !slices.ContainsFunc(own, follows):
		return fault.Invalid("works", lang.T("このお客さまには、同じ場所で終了した契約がありません。"))
	case works == billing.WorksRelocation && slices.ContainsFunc(charges, func(ch db.Charge) bool { return BasisOf(ch).Works == works }):
		return fault.Invalid("works", lang.T("移設が無償になるのは、最初の1回だけです。"))
	}
	return nil
}

// unmetCondition says why a relief does not make a contract's works free. It is empty if it does.
func (g *Gatherer) unmetCondition(c *contracts.Contract, basis Basis, row db.CustomerReliefsRow) (lang.Text, error) {
	relieved, err := contracts.ByID(g.op, row.Relief.ContractID)
	if err != nil {
		return lang.Text{}, err
	}
	switch {
	case !c.SameSite(relieved), basis.Works == billing.WorksRelocation && c.ID != relieved.ID:
		return lang.F("特別措置の対象は、別の場所の契約（%s）です。", relieved.Label()), nil
	case basis.Works == billing.WorksRelocation && c.PlanOn(basis.AppliedOn).Class != c.PlanOn(row.OccurredOn).Class:
		return lang.T("供給方法が、被災した日と異なります。"), nil
	case basis.Works == billing.WorksRelocation:
		return lang.Text{}, nil
	case c.ID == relieved.ID:
		return lang.T("無償になるのは、被災のあとに申し込む新しい契約の工事です。"), nil
	case basis.Works == billing.WorksTemporary:
		return lang.Text{}, nil
	}
	return g.unmetForSameSize(c, relieved, row.OccurredOn, basis.AppliedOn)
}

// unmetForSameSize holds a new contract to the terms: the old one was unused without a break, has ended, and was no smaller.
func (g *Gatherer) unmetForSameSize(c, old *contracts.Contract, disaster, appliedOn billing.Date) (lang.Text, error) {
	if old.EndOn.IsZero() || old.EndOn > appliedOn {
		return lang.T("被災した契約が、お申込みの日までに終了していません。"), nil
	}
	last := old.EndOn - 1
	usage, err := metering.Billable(g.op, old.SupplyPoint, billing.Span{From: disaster, To: last}, g.asOf)
	if err != nil {
		return lang.Text{}, err
	}
	switch run, gap := (billing.Relief{On: disaster}).UnusedRun(usage.Readings, last); {
	case gap.Count > 0:
		return lang.F("%sの検針値がないため、続けて使っていないことを確認できません。", display.Date(gap.Day)), nil
	case run.To < last:
		return lang.F("被災のあと、%sに電気を使っています。", display.Date(run.To+1)), nil
	}
	was, err := g.sizeOn(old, disaster)
	if err != nil {
		return lang.Text{}, err
	}
	now, err := g.sizeOn(c, c.StartOn)
	if err != nil {
		return lang.Text{}, err
	}
	oldUnit, newUnit := old.PlanOn(disaster).Unit, c.PlanOn(c.StartOn).Unit
	if inAmperes(now, newUnit) > inAmperes(was, oldUnit) {
		return lang.F("新しい契約（%s）が、被災した日の大きさ（%s）を超えています。",
			display.Size(now, newUnit), display.Size(was, oldUnit)), nil
	}
	return lang.Text{}, nil
}

// inAmperes makes sizes comparable: 1 kVA or kW is 10 A at 100 V.
func inAmperes(size int64, unit billing.Unit) int64 {
	if unit == billing.Amperes {
		return size
	}
	return 10 * size
}

// sizeOn returns a contract's size on a day. A measured one is 0 while no demand is known.
func (g *Gatherer) sizeOn(c *contracts.Contract, day billing.Date) (size int64, err error) {
	if state := c.On(day); !state.Measured {
		return state.Size, nil
	}
	month := c.Cycle().MonthOf(day)
	demands, err := g.Demands(c, month-billing.EarlierPeriods, month)
	for _, kw := range demands {
		size = max(size, kw)
	}
	return size, err
}
