package invoicing

import (
	"fmt"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// Draft is a priced bill that is not yet issued.
type Draft struct {
	Contract *contracts.Contract
	Inputs   *Inputs
	Priced   *billing.Bill

	kind     string
	customer db.Customer
	// charges ride on it. One without an id is interest, stored when the bill is.
	charges      []db.Charge
	readingsAsOf int64
	mandates     receivables.Mandates
	details      db.AddBillDetailsParams
}

// Draft prices a contract's bill month. A [*billing.PriceError] says what holds it.
func (g *Gatherer) Draft(contract *contracts.Contract, month billing.Month, issuedOn billing.Date) (*Draft, error) {
	in, err := g.Inputs(contract, month, issuedOn)
	if err != nil {
		return nil, err
	}
	// A first-year settlement rests on the month's own price, so that comes before the charges.
	priced, err := g.op.Catalog.Price(in.Input)
	if err != nil {
		return nil, err
	}
	charges, err := g.dueCharges(contract, priced, issuedOn)
	if err != nil {
		return nil, err
	}
	draft := &Draft{Contract: contract, Inputs: in, Priced: priced, kind: KindMonthly, charges: charges}
	if err := g.finish(draft); err != nil {
		return nil, err
	}
	return draft, nil
}

// finish prices a draft with its charges, and does all that can be done before a transaction.
func (g *Gatherer) finish(draft *Draft) (err error) {
	draft.Inputs.Extras, err = g.extras(draft.Contract, draft.charges)
	if err != nil {
		return err
	}
	draft.Priced, err = draft.priceWithExtras(g.op.Catalog)
	if err != nil {
		return err
	}
	draft.customer, err = g.op.Q.Customer(g.op, draft.Contract.CustomerID)
	if err != nil {
		return fmt.Errorf("load the bill's customer: %w", err)
	}
	draft.mandates = g.mandates
	draft.readingsAsOf = g.readingsAsOf
	draft.details = db.AddBillDetailsParams{
		Input:   db.JSON(draft.Inputs),
		Priced:  db.JSON(draft.Priced),
		Heading: db.JSON(draft.heading(g.op)),
	}
	return nil
}

func (d *Draft) priceWithExtras(catalog *billing.Catalog) (*billing.Bill, error) {
	in := d.Inputs
	if d.kind == KindOneOff {
		return catalog.OneOff(catalog.Plan(in.Plan), in.Extras, in.IssuedOn, in.Calendar), nil
	}
	if d.Priced != nil && len(in.Extras) == 0 {
		return d.Priced, nil // most bills have none, and a run saves pricing each of them twice
	}
	return catalog.Price(in.Input)
}

func (d *Draft) heading(op *usecase.Op) Heading {
	return Heading{
		Issuer:         op.App.Settings.Retailer,
		Intermediary:   op.App.Settings.IntermediaryFor(d.Contract.PlanOn(d.Priced.Supply.To)),
		CustomerNumber: d.customer.Number,
		Name:           d.customer.Name,
		Company:        d.customer.Company,
		PostalCode:     d.customer.PostalCode,
		Address:        d.customer.Address,
		Site:           d.Contract.Address,
		SupplyPoint:    d.Contract.SupplyPoint,
	}
}

// bill returns the row that the draft would be stored as.
func (d *Draft) bill(op *usecase.Op, on billing.Date) db.Bill {
	return db.Bill{
		CustomerID:   d.Contract.CustomerID,
		ContractID:   d.Contract.ID,
		Kind:         d.kind,
		Month:        d.Priced.Month,
		FromOn:       d.Priced.Supply.From,
		ToOn:         d.Priced.Supply.To,
		IssuedOn:     on,
		DueOn:        d.Priced.DueOn,
		Deferred:     d.Priced.Deferred,
		Payment:      d.Inputs.Payment,
		Paper:        d.Inputs.PaperStatement,
		Kwh:          d.Priced.KWh,
		Demand:       d.Priced.Demand,
		Total:        d.Priced.Total,
		Tax:          d.Priced.Tax,
		PlanFileID:   op.PlanFileID,
		ReadingsAsOf: d.readingsAsOf,
		CreatedAt:    op.Instant(),
	}
}
