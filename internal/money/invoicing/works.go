package invoicing

import (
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
func checkWorksCase(op *usecase.Op, contract *contracts.Contract, basis Basis) error {
	if err := checkWorksWithoutRelief(op, contract, basis.Works); err != nil {
		return err
	}
	reliefs, err := reliefsOf(op, contract.CustomerID)
	if err != nil {
		return err
	}
	g, err := NewGatherer(op)
	if err != nil {
		return err
	}
	var refusal error
	for _, row := range reliefs {
		undecided := row.State == string(requests.Open) || row.State == string(requests.Waiting)
		standing := row.Relief.Granted || undecided
		if !standing || !ReliefOf(row.Relief, row.OccurredOn).WaivesWorks(basis.Works, basis.AppliedOn) {
			continue
		}
		unmet, err := g.unmetCondition(contract, basis, row)
		if err != nil {
			return err
		}
		if unmet.IsZero() {
			return nil // one relief that fits is enough
		}
		refusal = fault.Invalid("works", unmet)
	}
	return refusal
}

func checkWorksWithoutRelief(op *usecase.Op, contract *contracts.Contract, works billing.WorksCase) error {
	switch works {
	case billing.WorksSameSize:
		return checkFollowsEndedContract(op, contract)
	case billing.WorksRelocation:
		return checkFirstRelocation(op, contract)
	default:
		return nil
	}
}

func checkFollowsEndedContract(op *usecase.Op, contract *contracts.Contract) error {
	own, err := contracts.OfCustomer(op, contract.CustomerID)
	if err != nil {
		return err
	}
	for _, old := range own {
		if old.ID != contract.ID && !old.EndOn.IsZero() && contract.SameSite(old) {
			return nil
		}
	}
	return fault.Invalid("works", lang.T("このお客さまには、同じ場所で終了した契約がありません。"))
}

func checkFirstRelocation(op *usecase.Op, contract *contracts.Contract) error {
	charges, err := storedCharges(op, contract.ID)
	if err != nil {
		return err
	}
	for _, charge := range charges {
		if BasisOf(charge).Works == billing.WorksRelocation {
			return fault.Invalid("works", lang.T("移設が無償になるのは、最初の1回だけです。"))
		}
	}
	return nil
}

// unmetCondition says why a relief does not make a contract's works free. It is empty if it does.
func (g *Gatherer) unmetCondition(
	contract *contracts.Contract, basis Basis, row db.CustomerReliefsRow,
) (lang.Text, error) {
	relieved, err := contracts.ByID(g.op, row.Relief.ContractID)
	if err != nil {
		return lang.Text{}, err
	}
	relocating := basis.Works == billing.WorksRelocation
	isRelieved := contract.ID == relieved.ID
	switch {
	case !contract.SameSite(relieved), relocating && !isRelieved:
		return lang.F("特別措置の対象は、別の場所の契約（%s）です。", relieved.Label()), nil
	case relocating && contract.PlanOn(basis.AppliedOn).Class != contract.PlanOn(row.OccurredOn).Class:
		return lang.T("供給方法が、被災した日と異なります。"), nil
	case relocating:
		return lang.Text{}, nil
	case isRelieved:
		return lang.T("無償になるのは、被災のあとに申し込む新しい契約の工事です。"), nil
	case basis.Works == billing.WorksTemporary:
		return lang.Text{}, nil
	}
	return g.unmetForSameSize(contract, relieved, row.OccurredOn, basis.AppliedOn)
}

// unmetForSameSize holds a new contract to the terms: the old one has ended, was unused without a break,
// and was no smaller.
func (g *Gatherer) unmetForSameSize(
	contract, old *contracts.Contract, disaster, appliedOn billing.Date,
) (lang.Text, error) {
	if old.EndOn.IsZero() || old.EndOn > appliedOn {
		return lang.T("被災した契約が、お申込みの日までに終了していません。"), nil
	}
	unmet, err := g.unmetNonUse(old, disaster)
	if err != nil {
		return lang.Text{}, err
	}
	if !unmet.IsZero() {
		return unmet, nil
	}
	return g.unmetSize(contract, old, disaster)
}

// unmetNonUse says why an ended contract does not count as unused from a disaster to its last day.
func (g *Gatherer) unmetNonUse(old *contracts.Contract, disaster billing.Date) (lang.Text, error) {
	since := billing.Span{From: disaster, To: old.EndOn - 1}
	usage, err := metering.Billable(g.op, old.SupplyPoint, since, g.readingsAsOf)
	if err != nil {
		return lang.Text{}, err
	}
	unused, gap := billing.Relief{On: disaster}.UnusedRun(usage.Readings, since.To)
	switch {
	case gap.Count > 0:
		return lang.F("%sの検針値がないため、続けて使っていないことを確認できません。", display.Date(gap.Day)), nil
	case unused.To < since.To:
		return lang.F("被災のあと、%sに電気を使っています。", display.Date(unused.To+1)), nil
	}
	return lang.Text{}, nil
}

// unmetSize says so if a new contract is larger than the old one was on the day of the disaster.
func (g *Gatherer) unmetSize(contract, old *contracts.Contract, disaster billing.Date) (lang.Text, error) {
	oldSize, err := g.sizeOn(old, disaster)
	if err != nil {
		return lang.Text{}, err
	}
	newSize, err := g.sizeOn(contract, contract.StartOn)
	if err != nil {
		return lang.Text{}, err
	}
	oldUnit := old.PlanOn(disaster).Unit
	newUnit := contract.PlanOn(contract.StartOn).Unit
	if inAmperes(newSize, newUnit) <= inAmperes(oldSize, oldUnit) {
		return lang.Text{}, nil
	}
	return lang.F(
		"新しい契約（%s）が、被災した日の大きさ（%s）を超えています。",
		display.Size(newSize, newUnit),
		display.Size(oldSize, oldUnit),
	), nil
}

// inAmperes makes sizes comparable: 1 kVA or kW is 10 A at 100 V.
func inAmperes(size int64, unit billing.Unit) int64 {
	if unit == billing.Amperes {
		return size
	}
	return 10 * size
}

// sizeOn returns a contract's size on a day. A measured one is 0 while no demand is known.
func (g *Gatherer) sizeOn(contract *contracts.Contract, day billing.Date) (int64, error) {
	state := contract.On(day)
	if !state.Measured {
		return state.Size, nil
	}
	month := contract.Cycle().MonthOf(day)
	demands, err := g.Demands(contract, month-billing.EarlierPeriods, month)
	if err != nil {
		return 0, err
	}
	var size int64
	for _, kw := range demands {
		size = max(size, kw)
	}
	return size, nil
}
