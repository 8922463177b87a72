package invoicing

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/lang"
	"mypage/store/db"
)

// The kinds of bill.
const (
	KindMonthly = "monthly"
	KindOneOff  = receivables.KindOneOff
)

// Invoice is an issued bill with everything that explains it.
type Invoice struct {
	db.Bill
	Heading Heading
	Inputs  Inputs
	Priced  billing.Bill
	// Catalog is the plan file that it was priced with.
	Catalog *billing.Catalog
}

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

// Title names a bill.
func Title(bill db.Bill) lang.Text { return receivables.Title(bill) }

// Own returns a bill of the customer whom the actor is, or acts for.
func Own(op *usecase.Op, number string) (*Invoice, error) {
	customerID := op.Actor.CustomerID
	if err := op.Actor.MaySee(customerID); err != nil {
		return nil, err
	}
	bill, err := op.Q.OwnBill(op, number, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the customer's bill: %w", err)
	}
	return Load(op, bill)
}

// Load reads a bill's details.
func Load(op *usecase.Op, bill db.Bill) (*Invoice, error) {
	details, err := op.Q.BillDetails(op, bill.ID)
	if err != nil {
		return nil, fmt.Errorf("load the bill's details: %w", err)
	}
	catalog, err := op.CatalogOf(bill.PlanFileID)
	if err != nil {
		return nil, err
	}
	invoice := &Invoice{Bill: bill, Catalog: catalog}
	if err := json.Unmarshal([]byte(details.Input), &invoice.Inputs); err != nil {
		return nil, fmt.Errorf("read the bill's inputs: %w", err)
	}
	if err := json.Unmarshal([]byte(details.Priced), &invoice.Priced); err != nil {
		return nil, fmt.Errorf("read the bill's lines: %w", err)
	}
	if err := json.Unmarshal([]byte(details.Heading), &invoice.Heading); err != nil {
		return nil, fmt.Errorf("read the bill's heading: %w", err)
	}
	return invoice, nil
}

// firstNumber returns the number that the bill had before any correction.
func (inv *Invoice) firstNumber() string { return cmp.Or(inv.Inputs.Origin, inv.Number) }

// Input returns what a monthly bill was priced from, with the readings as they then stood.
func (inv *Invoice) Input(op *usecase.Op) (billing.Input, error) {
	usage, err := metering.Billable(op, inv.Heading.SupplyPoint, inv.Inputs.ReadingSpan, inv.ReadingsAsOf)
	if err != nil {
		return billing.Input{}, err
	}
	in := inv.Inputs.Input
	in.Readings = usage.Readings
	return in, nil
}

// Reprice prices the bill again from its stored inputs and plan file.
func (inv *Invoice) Reprice(op *usecase.Op) (*billing.Bill, error) {
	if inv.Kind == KindOneOff {
		plan := inv.Catalog.Plan(inv.Inputs.Plan)
		if plan == nil {
			return nil, errors.New("its plan is not in its plan file")
		}
		return inv.Catalog.OneOff(plan, inv.Inputs.Extras, inv.Inputs.IssuedOn, inv.Inputs.Calendar), nil
	}
	in, err := inv.Input(op)
	if err != nil {
		return nil, err
	}
	return inv.Catalog.Price(in)
}

// Standing follows a bill's corrections to the one that stands now. It is void if there is none.
func Standing(op *usecase.Op, bill db.Bill) (db.Bill, error) {
	for isVoid(bill) {
		next, found, err := replacementOf(op, bill.ID)
		if err != nil {
			return db.Bill{}, err
		}
		if !found {
			break
		}
		bill = next
	}
	return bill, nil
}

// Monthly returns a contract's monthly bills in force, newest first.
func Monthly(op *usecase.Op, contract *contracts.Contract) ([]db.Bill, error) {
	bills, err := billsOf(op, contract)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(bills, func(bill db.Bill) bool { return !InForce(bill) }), nil
}

// NextMonth returns the bill month that a contract will be billed for next.
func NextMonth(op *usecase.Op, contract *contracts.Contract) (billing.Month, error) {
	bills, err := Monthly(op, contract)
	if err != nil {
		return 0, err
	}
	if len(bills) > 0 {
		return bills[0].Month + 1, nil
	}
	cycle := contract.Cycle()
	lastOver := cycle.MonthOf(op.Today) - 1
	return max(contract.FirstBillMonth, cycle.MonthOf(contract.StartOn), lastOver), nil
}
