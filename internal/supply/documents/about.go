package documents

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// About is a contract with its holder, as a document about it needs them.
type About struct {
	op       *usecase.Op
	customer db.Customer
	contract *contracts.Contract
}

// For starts on a contract's documents.
func For(op *usecase.Op, c *contracts.Contract) (About, error) {
	customer, err := op.Q.Customer(op, c.CustomerID)
	if err != nil {
		return About{}, fmt.Errorf("load the contract's holder: %w", err)
	}
	return About{op: op, customer: customer, contract: c}, nil
}

// Write makes one document about a contract. Contract, Renewal and the like return one.
type Write func(About) (Document, error)

// IssueFor writes a document about a contract, and puts it on its customer's shelf and a request's.
//
//access:step
func IssueFor(op *usecase.Op, c *contracts.Contract, requestID int64, write Write) (int64, error) {
	about, err := For(op, c)
	if err != nil {
		return 0, err
	}
	document, err := write(about)
	if err != nil {
		return 0, err
	}
	return Issue(op, c.CustomerID, requestID, document)
}

func (a About) particulars(more ...Row) Section {
	rows := []Row{
		Is("ご契約者", a.customer.Name),
		Is("お客さま番号", a.customer.Number),
		Is("ご使用場所", a.contract.Address),
		Is("供給地点特定番号", display.SupplyPoint(a.contract.SupplyPoint).JA),
		Is("契約年月日", display.Date(a.contract.FormedOn).JA),
	}
	return Section{Heading: "ご契約", Rows: append(rows, more...)}
}

// supplyOn returns what the contract says from a day.
func (a About) supplyOn(on billing.Date) (Supply, error) {
	c := a.contract
	main, err := c.MainPlanOn(a.op, on)
	if err != nil {
		return Supply{}, err
	}
	return Supply{
		Plan:         c.PlanOn(on),
		Service:      c.On(on).Service,
		Working:      c.Working(on),
		StartOn:      on,
		EndOn:        c.EndOn,
		OffHours:     c.ForbiddenHours(on),
		Main:         main,
		OtherVoltage: c.OtherVoltage,
	}, nil
}

// brief is a document that leaves out what has not changed.
func (a About) brief(title lang.Text, sections ...Section) (Document, error) {
	plan := a.contract.PlanOn(a.op.Today)
	return Document{Title: title, Sections: slices.Concat(sections, parties(a.op, plan, noSale))}, nil
}

func (a About) service(s billing.Service) string {
	plan := a.op.Catalog.Plan(s.Plan)
	return plan.Name + "、" + display.ServiceSize(s, plan.Unit).JA
}
