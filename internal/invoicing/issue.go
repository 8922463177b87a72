package invoicing

import (
	"encoding/json"
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/ledger"
	"mypage/internal/settings"
)

// The kinds of bill.
const (
	KindMonthly = "monthly"
	// KindOneOff carries only one-off charges.
	KindOneOff = "one_off"
)

// Heading is who a bill was from and to when it was issued.
type Heading struct {
	Issuer         settings.Retailer `json:"issuer"`
	Intermediary   settings.Party    `json:"intermediary,omitzero"`
	CustomerNumber string            `json:"customer_number"`
	Name           string            `json:"name"`
	Company        bool              `json:"company,omitempty"`
	PostalCode     string            `json:"postal_code"`
	Address        string            `json:"address"`
	Site           string            `json:"site"`
	SupplyPoint    string            `json:"supply_point"`
}

// Draft is a priced bill that is not yet issued.
type Draft struct {
	Contract *contracts.Contract
	Inputs   *Inputs
	Priced   *billing.Bill
	kind     string
	asOf     int64
	replaces int64
}

// Draft prices a contract's bill month. A [*billing.PriceError] says what holds it.
func (g *Gatherer) Draft(c *contracts.Contract, m billing.Month, issuedOn billing.Date) (*Draft, error) {
	in, err := g.Inputs(c, m, issuedOn)
	if err != nil {
		return nil, err
	}
	priced, err := g.op.Catalog.Price(in.Input)
	return &Draft{Contract: c, Inputs: in, Priced: priced, kind: KindMonthly, asOf: g.asOf}, err
}

// NumberCounter names the counter of a month's bill numbers, which have no gaps.
func NumberCounter(m billing.Month) string { return "bill " + m.String() }

// Number returns the number of a month's nth bill.
func Number(m billing.Month, n int64) string {
	return fmt.Sprintf("%04d%02d-%07d", m.Year(), m.OfYear(), n)
}

// issue numbers a draft, stores it and posts it to the ledger.
func issue(op *core.Op, d *Draft, on billing.Date) (bill db.Bill, err error) {
	c, priced := d.Contract, d.Priced
	customer, err := op.Q.Customer(op, c.CustomerID)
	if err != nil {
		return bill, err
	}
	n, err := op.Q.NextCount(op, NumberCounter(priced.Month))
	if err != nil {
		return bill, err
	}
	row := db.AddBillParams{
		Number: Number(priced.Month, n), CustomerID: c.CustomerID, ContractID: c.ID, Kind: d.kind, Month: priced.Month,
		FromOn: priced.Supply.From, ToOn: priced.Supply.To, IssuedOn: on, DueOn: priced.DueOn, Payment: d.Inputs.Payment,
		Paper: d.Inputs.PaperStatement, Kwh: priced.KWh, Demand: priced.Demand, Total: priced.Total, Tax: priced.Tax,
		ReplacesID: db.Ref(d.replaces), PlanFileID: op.PlanFileID, ReadingsAsOf: d.asOf, CreatedAt: op.Instant(),
	}
	if bill, err = op.Q.AddBill(op, row); err != nil {
		return bill, err
	}
	heading := Heading{
		Issuer: op.App.Settings.Retailer, Intermediary: op.App.Settings.Intermediary, CustomerNumber: customer.Number, Name: customer.Name,
		Company: customer.Company, PostalCode: customer.PostalCode, Address: customer.Address, Site: c.Address, SupplyPoint: c.SupplyPoint,
	}
	if err := op.Q.AddBillDetails(op, db.AddBillDetailsParams{
		BillID: bill.ID, Input: db.JSON(d.Inputs), Priced: db.JSON(priced), Heading: db.JSON(heading),
	}); err != nil {
		return bill, err
	}
	return bill, ledger.Charge(op, bill)
}

// Invoice is an issued bill with everything that explains it.
type Invoice struct {
	db.Bill
	Heading Heading
	Inputs  Inputs
	Priced  billing.Bill
	// Catalog is the plan file that it was priced with.
	Catalog *billing.Catalog
}

// Own returns a bill of the customer whom the actor is, or acts for.
func Own(op *core.Op, number string) (*Invoice, error) {
	bill, err := op.Q.OwnBill(op, number, op.Actor.CustomerID)
	if err != nil {
		return nil, err
	}
	return Load(op, bill)
}

// Load reads a bill's details.
func Load(op *core.Op, bill db.Bill) (*Invoice, error) {
	details, err := op.Q.BillDetails(op, bill.ID)
	if err != nil {
		return nil, err
	}
	inv := &Invoice{Bill: bill}
	if inv.Catalog, err = op.CatalogOf(bill.PlanFileID); err != nil {
		return nil, err
	}
	return inv, errors.Join(
		json.Unmarshal([]byte(details.Input), &inv.Inputs),
		json.Unmarshal([]byte(details.Priced), &inv.Priced),
		json.Unmarshal([]byte(details.Heading), &inv.Heading))
}
