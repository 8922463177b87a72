package invoicing

import (
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Redraft prices an issued bill from today's data. It keeps its first issue date, its fees and its one-off charges.
func Redraft(op *usecase.Op, bill db.Bill, why lang.Text) (*Draft, error) {
	invoice, err := Load(op, bill)
	if err != nil {
		return nil, err
	}
	contract, err := contracts.ByID(op, bill.ContractID)
	if err != nil {
		return nil, err
	}
	g, err := NewGatherer(op)
	if err != nil {
		return nil, err
	}
	in, err := g.correctedInputs(contract, invoice, why)
	if err != nil {
		return nil, err
	}
	overloads, err := newOverloads(op, contract, in, invoice)
	if err != nil {
		return nil, err
	}
	if len(overloads) > 0 {
		return nil, fault.Conflict(lang.F("%s：%s", Title(bill), OverloadWords(overloads)))
	}
	charges, err := g.chargesOf(contract)
	if err != nil {
		return nil, err
	}
	charges = slices.DeleteFunc(charges, func(charge db.Charge) bool { return charge.BillID.ID() != bill.ID })

	draft := &Draft{Contract: contract, Inputs: in, kind: bill.Kind, charges: charges}
	err = g.finish(draft)
	cause, held := errors.AsType[*billing.PriceError](err)
	if held {
		return nil, fault.Conflict(lang.F("%s：%s", Title(bill), display.PriceError(cause)))
	}
	if err != nil {
		return nil, err
	}
	return draft, nil
}

// correctedInputs gathers a monthly bill's inputs afresh. A one-off invoice keeps those that it had.
func (g *Gatherer) correctedInputs(contract *contracts.Contract, old *Invoice, why lang.Text) (in *Inputs, err error) {
	in = new(old.Inputs)
	if old.Kind == KindMonthly {
		in, err = g.Inputs(contract, old.Month, old.Inputs.IssuedOn)
		if err != nil {
			return nil, err
		}
	}
	in.Payment = old.Inputs.Payment
	in.PaperStatement = old.Inputs.PaperStatement
	in.Origin = old.firstNumber()
	in.Correction = why
	return in, nil
}

// Differs reports whether the draft would change anything that the customer is asked for.
func (d *Draft) Differs(bill db.Bill) bool {
	priced := d.Priced
	otherDays := d.kind == KindMonthly && priced.Supply != daysOf(bill)
	otherAmount := priced.Total != bill.Total || priced.Tax != bill.Tax
	// A demand matters only where it sets the size of later bills.
	otherUse := priced.KWh != bill.Kwh || (d.Inputs.Measured && priced.Demand != bill.Demand)
	return otherDays || otherAmount || otherUse || priced.DueOn != bill.DueOn
}

func daysOf(bill db.Bill) billing.Span { return billing.Span{From: bill.FromOn, To: bill.ToOn} }
