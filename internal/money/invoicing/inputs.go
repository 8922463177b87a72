// Package invoicing turns contracts and readings into issued bills.
package invoicing

import (
	"maps"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/lang"
	"mypage/store/db"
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
}

// Reason returns why the bill was corrected, as a sentence that more can follow.
func (in *Inputs) Reason() lang.Text { return lang.Sentence(in.Correction) }

// Gatherer collects bills' inputs, looking shared ones up once.
type Gatherer struct {
	op     *usecase.Op
	asOf   int64
	prices map[billing.Month][]db.MonthlyPrice
	// The rest are those of the contracts with ids from first to last.
	first, last int64
	charges     []db.Charge
	reliefs     []db.GrantedReliefsBetweenRow
	mandates    receivables.Mandates
	asks        []db.RegistrationAsk
}

// NewGatherer sees the readings imported so far.
func NewGatherer(op *usecase.Op) (*Gatherer, error) {
	asOf, err := op.Q.Count(op, metering.SequenceCounter)
	return &Gatherer{op: op, asOf: asOf, prices: map[billing.Month][]db.MonthlyPrice{}}, err
}

// cover loads what bills need to know of a range of contracts, a query for all of them.
func (g *Gatherer) cover(first, last int64) (err error) {
	if g.first <= first && last <= g.last {
		return nil
	}
	if g.charges, err = g.op.Q.ChargesBetween(g.op, first, last); err != nil {
		return err
	}
	if g.reliefs, err = g.op.Q.GrantedReliefsBetween(g.op, first, last); err != nil {
		return err
	}
	if g.mandates, err = receivables.MandatesBetween(g.op, first, last); err != nil {
		return err
	}
	if g.asks, err = g.op.Q.RegistrationAsksBetween(g.op, first, last); err != nil {
		return err
	}
	g.first, g.last = first, last
	return nil
}

// addSlips turns a customer who has not registered to slips, with their fee, from the second bill after we asked.
func (g *Gatherer) addSlips(c *contracts.Contract, in *Inputs) error {
	if err := g.cover(c.ID, c.ID); err != nil {
		return err
	}
	i := slices.IndexFunc(g.asks, func(ask db.RegistrationAsk) bool { return ask.ContractID == c.ID })
	if i < 0 || g.mandates.Collector(c, in.Payment) != db.ByCustomer {
		return nil
	}
	askedOn, err := notices.SentOn(g.op, c.ID, notices.ForRegister, g.asks[i].AskedOn)
	if err != nil || askedOn.IsZero() {
		return err
	}
	bills, err := g.op.Q.OwnContractBills(g.op, c.ID, c.CustomerID)
	if err != nil {
		return err
	}
	// Bills that we issue on one day count as one, as the customer had no time between them.
	if slices.ContainsFunc(bills, func(b db.Bill) bool {
		return b.Kind == KindMonthly && b.ReplacesID == 0 && b.IssuedOn > askedOn && b.IssuedOn < in.IssuedOn
	}) {
		in.Payment = billing.Slip
	}
	return nil
}

// NextPayment returns the way of paying, and so the fee, that a contract's next bill will have.
func NextPayment(op *usecase.Op, c *contracts.Contract) (billing.Payment, error) {
	in := &Inputs{Input: billing.Input{Payment: c.On(op.Today).Payment, IssuedOn: op.Today + 1}}
	err := (&Gatherer{op: op}).addSlips(c, in)
	return in.Payment, err
}

// ReliefOf turns stored measures into what pricing takes.
func ReliefOf(r db.Relief, disaster billing.Date) billing.Relief {
	return billing.Relief{On: disaster, Defer: r.DeferDue, NoUse: r.NoUse, Works: r.Works, Unusable: billing.Unusable{Size: r.UnusableSize, Until: r.UnusableUntilOn}}
}

func (g *Gatherer) addReliefs(c *contracts.Contract, in *Inputs) error {
	err := g.cover(c.ID, c.ID)
	for _, row := range g.reliefs {
		if row.Relief.ContractID != c.ID || in.Period.From > billing.ReliefLimit(row.OccurredOn) {
			continue
		}
		relief := ReliefOf(row.Relief, row.OccurredOn)
		if in.Reliefs = append(in.Reliefs, relief); relief.NoUse {
			in.ReadingSpan.From = min(in.ReadingSpan.From, relief.On)
		}
	}
	return err
}

// Inputs gathers a contract's bill month. What is missing is left for pricing to name.
func (g *Gatherer) Inputs(c *contracts.Contract, m billing.Month, issuedOn billing.Date) (*Inputs, error) {
	in, err := g.Expected(c, m, issuedOn)
	if err != nil {
		return nil, err
	}
	return in, g.addReadings(c, in)
}

// Expected is Inputs without the readings, for a month that is still running.
func (g *Gatherer) Expected(c *contracts.Contract, m billing.Month, issuedOn billing.Date) (*Inputs, error) {
	in, err := g.Terms(c, m, issuedOn)
	if err != nil {
		return nil, err
	}
	if err := g.addSlips(c, in); err != nil {
		return nil, err
	}
	return in, g.addReliefs(c, in)
}

// Terms is what the contract alone says of a month.
func (g *Gatherer) Terms(c *contracts.Contract, m billing.Month, issuedOn billing.Date) (*Inputs, error) {
	period, supply := c.Cycle().Period(m), c.Supplied(m)
	// The way of paying and the paper option are those in force when the bill is issued.
	paying := c.On(max(issuedOn, supply.To))
	in := &Inputs{ReadingSpan: supply, Input: billing.Input{
		Service: c.On(supply.From).Service, Changes: c.ServiceChanges(supply), Period: period, IssuedOn: issuedOn,
		Payment: paying.Payment, PaperStatement: paying.Paper, SurchargeRelief: c.SurchargeRelief,
		Snow: billing.Snow{MinimumFrom: c.On(supply.To).SnowFrom, Detector: c.SnowDetector}, Calendar: g.op.Calendar,
	}}
	if supply != period {
		in.Supply = supply
	}
	for _, add := range []func(*contracts.Contract, *Inputs) error{g.addPrices, g.addPowerFactor, g.addDemands, g.addStandby, g.addReserve} {
		if err := add(c, in); err != nil {
			return nil, err
		}
	}
	return in, nil
}

func (g *Gatherer) addReadings(c *contracts.Contract, in *Inputs) error {
	usage, err := metering.Billable(g.op, c.SupplyPoint, in.ReadingSpan, g.asOf)
	in.Readings = usage.Readings
	in.AgreedDays = slices.DeleteFunc(slices.Sorted(maps.Keys(usage.Agreed)), func(d billing.Date) bool { return !in.Supplied().Contains(d) })
	return err
}

// Prices returns a month's unit prices for a class, or nil.
func (g *Gatherer) Prices(m billing.Month, class billing.Class) (prices *billing.Prices, sample bool, err error) {
	rows, seen := g.prices[m]
	if !seen {
		if rows, err = g.op.Q.MonthPrices(g.op, m); err != nil {
			return nil, false, err
		}
		g.prices[m] = rows
	}
	for _, row := range rows {
		if row.Class == class {
			return &billing.Prices{Adjustment: row.AdjustmentPrice, Subsidy: row.SubsidyPrice, Surcharge: row.SurchargePrice}, row.Sample, nil
		}
	}
	return nil, false, nil
}

func (g *Gatherer) addPrices(c *contracts.Contract, in *Inputs) (err error) {
	in.Prices, in.SamplePrices, err = g.Prices(in.Month(), c.PlanOn(in.Supplied().To).Class)
	return err
}

func (g *Gatherer) addPowerFactor(c *contracts.Contract, in *Inputs) (err error) {
	if c.PlanOn(in.Supplied().From).PowerFactor || c.PlanOn(in.Supplied().To).PowerFactor {
		in.PowerFactor, err = g.op.Q.PowerFactor(g.op, c.SupplyPoint, in.Month())
	}
	return err
}

func (g *Gatherer) addDemands(c *contracts.Contract, in *Inputs) error {
	if !in.Measured && !slices.ContainsFunc(in.Changes, func(ch billing.Change) bool { return ch.Measured }) {
		return nil
	}
	demands, err := g.Demands(c, in.Month()-billing.EarlierPeriods, in.Month()-1)
	for _, m := range slices.Sorted(maps.Keys(demands)) {
		in.EarlierDemands = append(in.EarlierDemands, demands[m])
	}
	return err
}

// Demands returns the known demands of a run of bill months: from a month's bill,
// else from what the contract was imported with, else from its readings.
func (g *Gatherer) Demands(c *contracts.Contract, first, last billing.Month) (map[billing.Month]int64, error) {
	bills, err := g.op.Q.OwnContractBills(g.op, c.ID, c.CustomerID)
	if err != nil {
		return nil, err
	}
	known, firstBilled := map[billing.Month]int64{}, last+1
	bills = slices.DeleteFunc(bills, func(b db.Bill) bool { return !InForce(b) })
	if len(bills) > 0 {
		firstBilled = min(firstBilled, bills[len(bills)-1].Month)
	}
	maps.Copy(known, c.ImportedDemands(firstBilled))
	for _, bill := range bills {
		known[bill.Month] = bill.Demand
	}
	demands := map[billing.Month]int64{}
	for m := first; m <= last; m++ {
		if kw, ok := known[m]; ok {
			demands[m] = kw
			continue
		}
		usage, err := metering.Billable(g.op, c.SupplyPoint, c.Supplied(m), g.asOf)
		if err != nil {
			return nil, err
		}
		if len(usage.Readings) > 0 {
			demands[m] = usage.Readings.Demand(c.Supplied(m))
		}
	}
	return demands, nil
}

func (g *Gatherer) addStandby(c *contracts.Contract, in *Inputs) error {
	if c.PlanOn(in.Supplied().From).Kind != billing.KindStandby && c.PlanOn(in.Supplied().To).Kind != billing.KindStandby {
		return nil
	}
	days, err := g.op.Q.InspectionDays(g.op, c.ID)
	if err != nil {
		return err
	}
	in.Standby.InspectionDays = slices.DeleteFunc(days, func(d billing.Date) bool { return !in.Period.Contains(d) })
	previous := c.Supplied(in.Month() - 1)
	usage, err := metering.Billable(g.op, c.SupplyPoint, previous, g.asOf)
	in.Standby.CarryOverDays = billing.CarryOverDays(usage.Readings, previous)
	return err
}

func (g *Gatherer) addReserve(c *contracts.Contract, in *Inputs) error {
	in.Reserve = billing.Reserve{MainPlan: c.MainPlan, OtherVoltage: c.OtherVoltage}
	if c.MainContractID == 0 {
		return nil
	}
	main, err := contracts.ByID(g.op, c.MainContractID.ID())
	if err != nil {
		return err
	}
	in.Reserve.MainPlan, in.Reserve.MainChanges = main.On(in.Supplied().From).Plan, main.ServiceChanges(in.Supplied())
	return nil
}
