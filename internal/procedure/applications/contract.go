package applications

import (
	"cmp"
	"fmt"

	"mypage/internal/app/usecase"
	"mypage/internal/customer/auth"
	"mypage/internal/customer/customers"
	"mypage/internal/customer/requests"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// formContract stores the customer, if they are new, and the contract.
func (a Acceptance) formContract(op *usecase.Op, r *requests.Request, f Form) (*contracts.Contract, error) {
	row := f.contractRow()
	row.ReadingDay = max(1, a.ReadingDay)
	row.FormedOn = op.Today
	if f.Channel.IsSolicited() {
		row.Salesperson = cmp.Or(a.Salesperson, f.Salesperson, op.Actor.Name)
	}
	if err := contracts.CheckPointFree(op, row); err != nil {
		return nil, err
	}
	sized, err := f.Sized(op)
	if err != nil {
		return nil, err
	}
	main, err := f.mainContract(op)
	if err != nil {
		return nil, err
	}
	if main != nil {
		row.MainContractID = db.Ref(main.ID)
		row.MainPlan = main.On(a.StartOn).Plan
		row.OtherVoltage = f.OtherVoltage
	}
	row.CustomerID, err = saveHolder(op, r, f)
	if err != nil {
		return nil, err
	}
	return openFor(op, r, row, contracts.State{
		Service: sized.Service,
		Payment: f.Payment,
		Paper:   f.Paper,
		Working: sized.Working,
	})
}

func (f *Form) contractRow() db.Contract {
	row := db.Contract{
		SupplyPoint:        f.SupplyPoint,
		SiteName:           f.SiteName,
		PostalCode:         f.PostalCode,
		Address:            f.Address,
		ReadingDay:         1,
		StartOn:            f.StartOn,
		EndOn:              f.EndOn,
		Channel:            string(f.Channel),
		DocumentReceivedOn: f.ReceivedOn,
	}
	if !f.EndOn.IsZero() {
		row.EndReason = contracts.EndTemporary
	}
	return row
}

// openFor opens an application's contract, and puts the application and its documents on that contract's account.
func openFor(op *usecase.Op, r *requests.Request, row db.Contract, first contracts.State) (*contracts.Contract, error) {
	c, err := contracts.Open(op, row, first, contracts.ReasonStart)
	if err != nil {
		return nil, err
	}
	r.CustomerID = db.Ref(c.CustomerID)
	r.ContractID = db.Ref(c.ID)
	r.EffectiveOn = c.StartOn
	if err := op.Q.ShelveDocuments(op, db.Ref(r.ID), r.CustomerID); err != nil {
		return nil, fmt.Errorf("put the application's documents on the account: %w", err)
	}
	return c, nil
}

// saveHolder returns the id of the application's customer, whose documents from now on come as it says.
func saveHolder(op *usecase.Op, r *requests.Request, f Form) (int64, error) {
	if r.CustomerID == 0 {
		return addCustomer(op, f)
	}
	customer, err := customerOf(op, r)
	if err != nil {
		return 0, err
	}
	customer.ByPost = !f.Electronic
	if err := customers.Save(op, customer); err != nil {
		return 0, err
	}
	return customer.ID, nil
}

func customerOf(op *usecase.Op, r *requests.Request) (db.Customer, error) {
	customer, err := op.Q.Customer(op, r.CustomerID.ID())
	if err != nil {
		return db.Customer{}, fmt.Errorf("load the application's customer: %w", err)
	}
	return customer, nil
}

// addCustomer stores a new customer, and invites them to sign in. Their post goes to the site once they live there.
func addCustomer(op *usecase.Op, f Form) (int64, error) {
	site := customers.Address{PostalCode: f.PostalCode, Line: f.Address}
	movesLater := f.PostUntilStart.Line != "" && f.StartOn > op.Today
	home := site
	if movesLater {
		home = f.PostUntilStart
	}
	f.Customer.PostalCode = home.PostalCode
	f.Customer.Address = home.Line
	f.Customer.ByPost = !f.Electronic
	customer, err := customers.Add(op, f.Customer)
	if err != nil {
		return 0, err
	}
	if movesLater {
		if err := customers.ForwardPost(op, customer.ID, site, f.StartOn); err != nil {
			return 0, err
		}
	}
	if customer.Email != "" {
		if err := auth.InviteOwner(op, customer); err != nil {
			return 0, err
		}
	}
	return customer.ID, nil
}
