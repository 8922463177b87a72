package privacy

import (
	"fmt"
	"math"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/lang"
	"mypage/store/db"
)

// account is account.json. The names of these types' fields are its keys.
type account struct {
	Customer  db.Customer
	SignIns   []string
	Contracts []contract
	Payments  []db.Payment
	Requests  []request
	Documents []documents.Document
	Notices   []db.Notice
}

type contract struct {
	db.Contract
	History  []db.ContractChange
	Mandates []lang.Text
	Bills    []bill
}

type bill struct {
	db.Bill
	Lines []billing.Line
}

type request struct {
	Reference, Kind, State string
	Facts                  []requests.Fact
	Thread                 []db.RequestEvent
}

func gatherAccount(op *usecase.Op, customerID int64, own []*contracts.Contract) (*account, error) {
	customer, err := op.Q.Customer(op, customerID)
	if err != nil {
		return nil, fmt.Errorf("load the customer: %w", err)
	}
	a := &account{Customer: customer}
	if a.SignIns, err = gatherSignIns(op, customerID); err != nil {
		return nil, fmt.Errorf("gather the sign-ins: %w", err)
	}
	if a.Contracts, err = gatherContracts(op, own); err != nil {
		return nil, fmt.Errorf("gather the contracts: %w", err)
	}
	if a.Payments, err = op.Q.CustomerPayments(op, db.Ref(customerID)); err != nil {
		return nil, fmt.Errorf("gather the payments: %w", err)
	}
	if a.Requests, err = gatherRequests(op, customerID); err != nil {
		return nil, fmt.Errorf("gather the requests: %w", err)
	}
	if a.Documents, err = gatherDocuments(op, customerID); err != nil {
		return nil, fmt.Errorf("gather the documents: %w", err)
	}
	if a.Notices, err = gatherNotices(op, customerID); err != nil {
		return nil, fmt.Errorf("gather the notices: %w", err)
	}
	return a, nil
}

func gatherSignIns(op *usecase.Op, customerID int64) (addresses []string, err error) {
	members, err := op.Q.Members(op, customerID)
	if err != nil {
		return nil, err
	}
	for _, member := range members {
		addresses = append(addresses, member.User.Email)
	}
	return addresses, nil
}

func gatherContracts(op *usecase.Op, own []*contracts.Contract) (all []contract, err error) {
	for _, c := range own {
		mandates, err := gatherMandates(op, c)
		if err != nil {
			return nil, err
		}
		bills, err := gatherBills(op, c)
		if err != nil {
			return nil, err
		}
		all = append(all, contract{Contract: c.Contract, History: c.Changes, Mandates: mandates, Bills: bills})
	}
	return all, nil
}

func gatherMandates(op *usecase.Op, c *contracts.Contract) (masked []lang.Text, err error) {
	mandates, err := op.Q.Mandates(op, c.ID)
	if err != nil {
		return nil, err
	}
	for _, mandate := range mandates {
		masked = append(masked, payments.Masked(op, mandate))
	}
	return masked, nil
}

func gatherBills(op *usecase.Op, c *contracts.Contract) (all []bill, err error) {
	rows, err := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		inv, err := invoicing.Load(op, row)
		if err != nil {
			return nil, err
		}
		all = append(all, bill{Bill: row, Lines: inv.Priced.Lines})
	}
	return all, nil
}

// gatherRequests leaves out staff's own tasks and notes.
func gatherRequests(op *usecase.Op, customerID int64) (all []request, err error) {
	rows, err := op.Q.CustomerRequests(op, db.Ref(customerID))
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		if row.Internal {
			continue
		}
		r, err := requests.Load(op, row)
		if err != nil {
			return nil, err
		}
		thread, err := r.Thread(op)
		if err != nil {
			return nil, err
		}
		all = append(all, request{Reference: r.Reference, Kind: r.Kind, State: r.State, Facts: r.Facts, Thread: thread})
	}
	return all, nil
}

func gatherDocuments(op *usecase.Op, customerID int64) (all []documents.Document, err error) {
	shelf, err := op.Q.CustomerDocuments(op, db.Ref(customerID))
	if err != nil {
		return nil, err
	}
	for _, listed := range shelf {
		shelved, err := documents.FromShelf(op, customerID, listed.ID)
		if err != nil {
			return nil, err
		}
		all = append(all, shelved.Document)
	}
	return all, nil
}

func gatherNotices(op *usecase.Op, customerID int64) (all []db.Notice, err error) {
	before := int64(math.MaxInt64)
	for {
		page, err := op.Q.Notices(op, customerID, before)
		if err != nil {
			return nil, err
		}
		if len(page) == 0 {
			return all, nil
		}
		all = append(all, page...)
		before = page[len(page)-1].ID
	}
}
