package invoicing

import (
	"fmt"
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/lang"
)

// Inputs is what a bill was priced from, as it is stored with the bill.
type Inputs struct {
	billing.Input
	// ReadingSpan is the days whose readings it used.
	ReadingSpan billing.Span `json:"reading_span"`
	// AgreedDays hold values agreed with the customer in place of readings.
	AgreedDays   []billing.Date `json:"agreed_days,omitempty"`
	SamplePrices bool           `json:"sample_prices,omitempty"`
	// Origin is the number of the first bill that this one corrects, and Correction says why.
	Origin     string    `json:"origin,omitempty"`
	Correction lang.Text `json:"correction,omitzero"`

	// agreed marks the half hours of AgreedDays, while the bill is being drafted.
	agreed map[billing.Date]metering.Slots
}

// Reason returns why the bill was corrected, as a sentence that more can follow.
func (in *Inputs) Reason() lang.Text { return lang.Sentence(in.Correction) }

// Inputs gathers a contract's bill month. What is missing is left for pricing to name.
func (g *Gatherer) Inputs(contract *contracts.Contract, month billing.Month, issuedOn billing.Date) (*Inputs, error) {
	in, err := g.Expected(contract, month, issuedOn)
	if err != nil {
		return nil, err
	}
	if err := g.addReadings(contract, in); err != nil {
		return nil, err
	}
	return in, nil
}

// Expected is Inputs without the readings, for a month that is still running.
func (g *Gatherer) Expected(contract *contracts.Contract, month billing.Month, issuedOn billing.Date) (*Inputs, error) {
	in, err := g.Terms(contract, month, issuedOn)
	if err != nil {
		return nil, err
	}
	in.Payment, err = g.paymentBilled(contract, in.Payment, issuedOn)
	if err != nil {
		return nil, err
	}
	if err := g.addReliefs(contract, in); err != nil {
		return nil, err
	}
	return in, nil
}

// Terms is what the contract alone says of a month.
func (g *Gatherer) Terms(contract *contracts.Contract, month billing.Month, issuedOn billing.Date) (*Inputs, error) {
	in := g.fromHistory(contract, month, issuedOn)
	lookUps := []func(*contracts.Contract, *Inputs) error{
		g.addPrices,
		g.addPowerFactor,
		g.addDemands,
		g.addStandby,
		g.addReserve,
	}
	for _, add := range lookUps {
		if err := add(contract, in); err != nil {
			return nil, err
		}
	}
	return in, nil
}

// fromHistory starts the inputs with all that needs no query.
func (g *Gatherer) fromHistory(contract *contracts.Contract, month billing.Month, issuedOn billing.Date) *Inputs {
	period := contract.Cycle().Period(month)
	supply := contract.Supplied(month)
	// The way of paying and the paper option are those in force when the bill is issued.
	atIssue := contract.On(max(issuedOn, supply.To))
	input := billing.Input{
		Service:         contract.On(supply.From).Service,
		Changes:         contract.ServiceChanges(supply),
		Period:          period,
		IssuedOn:        issuedOn,
		Payment:         atIssue.Payment,
		PaperStatement:  atIssue.Paper,
		SurchargeRelief: contract.SurchargeRelief,
		Snow:            billing.Snow{MinimumFrom: contract.On(supply.To).SnowFrom, Detector: contract.SnowDetector},
		Calendar:        g.op.Calendar,
	}
	if supply != period {
		input.Supply = supply
	}
	return &Inputs{Input: input, ReadingSpan: supply}
}

func (g *Gatherer) addReadings(contract *contracts.Contract, in *Inputs) error {
	usage, err := metering.Billable(g.op, contract.SupplyPoint, in.ReadingSpan, g.readingsAsOf)
	if err != nil {
		return err
	}
	in.Readings = usage.Readings
	in.agreed = usage.Agreed
	for _, day := range slices.Sorted(maps.Keys(usage.Agreed)) {
		if in.Supplied().Contains(day) {
			in.AgreedDays = append(in.AgreedDays, day)
		}
	}
	return nil
}

func (g *Gatherer) addPrices(contract *contracts.Contract, in *Inputs) (err error) {
	class := contract.PlanOn(in.Supplied().To).Class
	in.Prices, in.SamplePrices, err = g.Prices(in.Month(), class)
	return err
}

// plansAtEnds returns a contract's plans on the first and last of a bill's days.
func plansAtEnds(contract *contracts.Contract, in *Inputs) (first, last *billing.Plan) {
	return contract.PlanOn(in.Supplied().From), contract.PlanOn(in.Supplied().To)
}

func (g *Gatherer) addPowerFactor(contract *contracts.Contract, in *Inputs) error {
	first, last := plansAtEnds(contract, in)
	if !first.PowerFactor && !last.PowerFactor {
		return nil
	}
	percent, err := g.op.Q.PowerFactor(g.op, contract.SupplyPoint, in.Month())
	if err != nil {
		return fmt.Errorf("load the power factor: %w", err)
	}
	in.PowerFactor = percent
	return nil
}

func (g *Gatherer) addStandby(contract *contracts.Contract, in *Inputs) error {
	first, last := plansAtEnds(contract, in)
	if first.Kind != billing.KindStandby && last.Kind != billing.KindStandby {
		return nil
	}
	days, err := g.op.Q.InspectionDays(g.op, contract.ID)
	if err != nil {
		return fmt.Errorf("load the inspection days: %w", err)
	}
	in.Standby.InspectionDays = slices.DeleteFunc(days, func(day billing.Date) bool { return !in.Period.Contains(day) })

	previous := contract.Supplied(in.Month() - 1)
	usage, err := metering.Billable(g.op, contract.SupplyPoint, previous, g.readingsAsOf)
	if err != nil {
		return err
	}
	in.Standby.CarryOverDays = billing.CarryOverDays(usage.Readings, previous)
	return nil
}

func (g *Gatherer) addReserve(contract *contracts.Contract, in *Inputs) error {
	in.Reserve = billing.Reserve{MainPlan: contract.MainPlan, OtherVoltage: contract.OtherVoltage}
	if contract.MainContractID == 0 {
		return nil
	}
	main, err := contracts.ByID(g.op, contract.MainContractID.ID())
	if err != nil {
		return err
	}
	in.Reserve.MainPlan = main.On(in.Supplied().From).Plan
	in.Reserve.MainChanges = main.ServiceChanges(in.Supplied())
	return nil
}
