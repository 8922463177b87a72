package invoicing

import (
	"encoding/json"
	"errors"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/metering"
	"mypage/store/db"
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

// Own returns a bill of the customer whom the actor is, or acts for.
func Own(op *usecase.Op, number string) (*Invoice, error) {
	bill, err := op.Q.OwnBill(op, number, op.Actor.CustomerID)
	if err != nil {
		return nil, err
	}
	return Load(op, bill)
}

// Load reads a bill's details.
func Load(op *usecase.Op, bill db.Bill) (*Invoice, error) {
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

// Input returns what a monthly bill was priced from, with the readings as they then stood.
func (inv *Invoice) Input(op *usecase.Op) (billing.Input, error) {
	in := inv.Inputs.Input
	usage, err := metering.Billable(op, inv.Heading.SupplyPoint, inv.Inputs.ReadingSpan, inv.ReadingsAsOf)
	in.Readings = usage.Readings
	return in, err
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
	for !bill.VoidedOn.IsZero() {
		next, found, err := db.Optional(op.Q.Replacement(op, db.Ref(bill.ID)))
		if !found {
			return bill, err
		}
		bill = next
	}
	return bill, nil
}

// Monthly returns a contract's monthly bills in force, newest first.
func Monthly(op *usecase.Op, c *contracts.Contract) ([]db.Bill, error) {
	bills, err := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	return slices.DeleteFunc(bills, func(b db.Bill) bool { return !InForce(b) }), err
}

// NextMonth returns the bill month that a contract will be billed for next.
func NextMonth(op *usecase.Op, c *contracts.Contract) (billing.Month, error) {
	bills, err := Monthly(op, c)
	if len(bills) > 0 {
		return bills[0].Month + 1, err
	}
	return max(c.FirstBillMonth, c.Cycle().MonthOf(c.StartOn), c.Cycle().MonthOf(op.Today)-1), err
}
