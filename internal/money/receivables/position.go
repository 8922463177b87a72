package receivables

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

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
	// WithNextCharge is too little to charge to a card by itself.
	WithNextCharge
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
	// NeedsHolder is set while a charge that failed can still be made, with the card's holder present.
	NeedsHolder bool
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

// PositionOf returns a bill's position today.
func PositionOf(op *usecase.Op, bill db.Bill) (Position, error) {
	facts, err := factsOf(op, bill)
	if err != nil {
		return Position{}, err
	}
	return facts.Position(bill, op.Today), nil
}

// Facts is what a bill's position rests on, besides the bill.
type Facts struct {
	Attempts []db.Collection
	// Mandate is the way of the contract's mandate in use, if it has one.
	Mandate billing.Payment
	Partner string
}

// factsOf reads only those that can bear on the bill.
func factsOf(op *usecase.Op, bill db.Bill) (Facts, error) {
	attempts, err := attemptsOn(op, bill.ID)
	if err != nil {
		return Facts{}, err
	}
	facts := Facts{Attempts: attempts}
	if bill.Outstanding > 0 && bill.Collector == db.ByUs {
		mandate, err := contracts.MandateOf(op, bill.ContractID, contracts.MandateActive)
		if err != nil {
			return Facts{}, err
		}
		facts.Mandate = mandate.Payment
	}
	if bill.Collector == db.ByPartner {
		contract, err := op.Q.Contract(op, bill.ContractID)
		if err != nil {
			return Facts{}, fmt.Errorf("load the bill's contract: %w", err)
		}
		facts.Partner = contract.AssignedTo
	}
	return facts, nil
}

// Position works a bill's position out, for a caller that has the facts already.
func (f Facts) Position(bill db.Bill, today billing.Date) Position {
	position := Position{Failed: slices.ContainsFunc(f.Attempts, wentWrong)}
	_, position.NeedsHolder = AwaitingHolder(bill, f.Attempts)
	open := ledger.OpenDues(bill)
	collection, underWay := f.collectionUnderWay()
	if underWay {
		position.addCollection(bill, collection)
		_, open = open.Split(collection.Amount)
	}
	for _, due := range open {
		position.add(f.stepFor(bill, due, today))
	}
	return position
}

// collectionUnderWay returns the pending collection, unless the bank has stopped it.
func (f Facts) collectionUnderWay() (collection db.Collection, found bool) {
	i := slices.IndexFunc(f.Attempts, isPending)
	if i < 0 || Stopped(f.Attempts[i]) {
		return db.Collection{}, false
	}
	return f.Attempts[i], true
}

// addCollection counts all that a collection will take, though the bill may ask for less by now.
func (p *Position) addCollection(bill db.Bill, collection db.Collection) {
	way := ByCard
	if isAtBank(collection) {
		way = AtBank
	}
	p.add(Step{Way: way, Yen: collection.Amount, On: collection.CollectOn})
	excess := collection.Amount - bill.Outstanding
	p.ComesBack = max(0, excess-bill.WrittenOff)
	p.Recovers = max(0, excess-p.ComesBack)
}

// stepFor says what will become of an amount that is in no collection.
func (f Facts) stepFor(bill db.Bill, due billing.Due, today billing.Date) Step {
	step := Step{Way: f.way(bill), Yen: due.Yen, On: due.On, Partner: f.Partner}
	step.Late = step.Way == BySlip && due.On < today
	if step.Way == ByCard && due.Yen < LeastCharge {
		step.Way = WithNextCharge
	}
	if step.Way == ByCard {
		step.On = max(due.On-CollectAhead, bill.IssuedOn, today)
	}
	return step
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
