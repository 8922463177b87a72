package receivables

import (
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// CollectAhead is how many days before its due date a card is charged, or a deferred bill may be debited.
const CollectAhead = 7

// Way is how an amount will leave the customer.
type Way int

// The ways. A step's day is its due date, but for AtBank and ByCard, where it is the day of collection.
const (
	// AtBank is a debit that the bank has been asked for.
	AtBank Way = iota + 1
	// ByDebit is one that it has not been asked for yet.
	ByDebit
	ByCard
	// OnceRegistered waits for a mandate that we or the bank still have to confirm.
	OnceRegistered
	BySlip
	ToPartner
)

// Step is one amount that will be taken or must be sent.
type Step struct {
	Way  Way
	Yen  int64
	On   billing.Date
	Late bool
	// Partner is whom to pay, for ToPartner.
	Partner string
}

// Position is what will become of a bill. Every page, mail and PDF takes its amounts and days from here.
type Position struct {
	Steps []Step
	// ComesBack is the part of a debit at the bank that is no longer owed.
	ComesBack int64
	// Recovers is the part of it that has been written off since.
	Recovers int64
	// Failed is set once a collection has failed or gone back.
	Failed bool
}

// Yen returns all that will be taken or must be sent.
func (p Position) Yen() (yen int64) {
	for _, step := range p.Steps {
		yen += step.Yen
	}
	return yen
}

// Has reports whether any of it goes this way.
func (p Position) Has(way Way) bool {
	return slices.ContainsFunc(p.Steps, func(step Step) bool { return step.Way == way })
}

// Facts is what a bill's position rests on, besides the bill.
type Facts struct {
	Attempts []db.Collection
	// Mandate is the way of the contract's mandate in use, if it has one.
	Mandate billing.Payment
	Partner string
}

// PositionOf returns a bill's position today.
func PositionOf(op *usecase.Op, bill db.Bill) (Position, error) {
	attempts, err := op.Q.BillCollections(op, bill.ID)
	if err != nil {
		return Position{}, err
	}
	facts := Facts{Attempts: attempts}
	if bill.Outstanding > 0 && bill.Collector == db.ByUs {
		m, err := contracts.MandateOf(op, bill.ContractID, contracts.MandateActive)
		if err != nil {
			return Position{}, err
		}
		facts.Mandate = m.Payment
	}
	if bill.Collector == db.ByPartner {
		c, err := op.Q.Contract(op, bill.ContractID)
		if err != nil {
			return Position{}, err
		}
		facts.Partner = c.AssignedTo
	}
	return facts.Position(bill, op.Today), nil
}

// Position works a bill's position out, for a caller that has the facts already.
func (f Facts) Position(bill db.Bill, today billing.Date) Position {
	p := Position{Failed: slices.ContainsFunc(f.Attempts, wentWrong)}
	open := ledger.OpenDues(bill)
	if i := slices.IndexFunc(f.Attempts, isPending); i >= 0 && !Stopped(f.Attempts[i]) {
		k, way := f.Attempts[i], ByCard
		if isAtBank(k) {
			way = AtBank
		}
		p.Steps = append(p.Steps, Step{Way: way, Yen: k.Amount, On: k.CollectOn})
		p.ComesBack = max(0, k.Amount-bill.Outstanding-bill.WrittenOff)
		p.Recovers = max(0, k.Amount-bill.Outstanding-p.ComesBack)
		_, open = open.Split(k.Amount)
	}
	for _, due := range open {
		step := Step{Way: f.way(bill), Yen: due.Yen, On: due.On, Partner: f.Partner}
		step.Late = step.Way == BySlip && due.On < today
		if step.Way == ByCard {
			step.On = max(due.On-CollectAhead, bill.IssuedOn, today)
		}
		p.add(step)
	}
	return p
}

func (f Facts) way(bill db.Bill) Way {
	switch {
	case bill.Collector == db.ByPartner:
		return ToPartner
	case bill.Collector == db.ByCustomer:
		return BySlip
	case f.Mandate == billing.Debit:
		return ByDebit
	case f.Mandate == billing.Card:
		return ByCard
	}
	return OnceRegistered
}

// add joins a step to one that goes the same way on the same day.
func (p *Position) add(step Step) {
	i := slices.IndexFunc(p.Steps, func(other Step) bool {
		return other.Way == step.Way && other.On == step.On && other.Partner == step.Partner
	})
	if i < 0 {
		p.Steps = append(p.Steps, step)
		return
	}
	p.Steps[i].Yen += step.Yen
}
