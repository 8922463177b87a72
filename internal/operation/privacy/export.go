package privacy

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"io"
	"math"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/internal/format/table"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/internal/supply/contracts"
	"mypage/internal/supply/documents"
	"mypage/internal/usage"
	"mypage/lang"
	"mypage/store/db"
)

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

// Export writes the actor's account as a ZIP archive: account.json, and every reading in readings.csv.
func Export(op *usecase.Op, out io.Writer) error {
	own, ownErr := contracts.OfCustomer(op, op.Actor.CustomerID)
	a, err := gather(op, own)
	if err := errors.Join(ownErr, err); err != nil {
		return err
	}
	archive := zip.NewWriter(out)
	file, err := archive.CreateHeader(&zip.FileHeader{Name: "account.json", Method: zip.Deflate, Modified: op.Now})
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(file)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(a); err != nil {
		return err
	}
	if file, err = archive.CreateHeader(&zip.FileHeader{Name: "readings.csv", Method: zip.Deflate, Modified: op.Now}); err != nil {
		return err
	}
	csv := table.NewWriter(file, table.ForExcel)
	return errors.Join(usage.Export{Contracts: own, Span: billing.Span{To: op.Today}, Resolution: usage.Daily}.Write(op, csv.Write), csv.Flush(), archive.Close())
}

func gather(op *usecase.Op, own []*contracts.Contract) (a account, err error) {
	id := op.Actor.CustomerID
	keep := func(failure error) { err = errors.Join(err, failure) }
	var failure error
	a.Customer, err = op.Q.Customer(op, id)
	a.Payments, failure = op.Q.CustomerPayments(op, db.Ref(id))
	keep(failure)
	members, failure := op.Q.Members(op, id)
	keep(failure)
	for _, m := range members {
		a.SignIns = append(a.SignIns, m.User.Email)
	}
	for _, c := range own {
		whole, failure := gatherContract(op, c)
		a.Contracts = append(a.Contracts, whole)
		keep(failure)
	}
	shelf, failure := op.Q.CustomerDocuments(op, db.Ref(id))
	keep(failure)
	for _, listed := range shelf {
		row, rowErr := op.Q.OwnDocument(op, listed.ID, db.Ref(id))
		document, failure := documents.Read(row)
		a.Documents = append(a.Documents, document)
		keep(errors.Join(rowErr, failure))
	}
	for before := int64(math.MaxInt64); ; {
		page, failure := op.Q.Notices(op, id, before)
		if keep(failure); len(page) == 0 {
			break
		}
		a.Notices, before = append(a.Notices, page...), page[len(page)-1].ID
	}
	a.Requests, failure = gatherRequests(op)
	return a, errors.Join(err, failure)
}

func gatherContract(op *usecase.Op, c *contracts.Contract) (contract, error) {
	whole := contract{Contract: c.Contract, History: c.Changes}
	mandates, err := op.Q.Mandates(op, c.ID)
	if err != nil {
		return whole, err
	}
	for _, m := range mandates {
		whole.Mandates = append(whole.Mandates, payments.Masked(op, m))
	}
	bills, err := op.Q.OwnContractBills(op, c.ID, c.CustomerID)
	for _, row := range bills {
		inv, err := invoicing.Load(op, row)
		if err != nil {
			return whole, err
		}
		whole.Bills = append(whole.Bills, bill{row, inv.Priced.Lines})
	}
	return whole, err
}

func gatherRequests(op *usecase.Op) (all []request, err error) {
	rows, err := op.Q.CustomerRequests(op, db.Ref(op.Actor.CustomerID))
	for _, row := range slices.DeleteFunc(rows, func(r db.Request) bool { return r.Internal }) {
		r, err := requests.Load(op, row)
		if err != nil {
			return nil, err
		}
		thread, err := r.Thread(op)
		if err != nil {
			return nil, err
		}
		all = append(all, request{r.Reference, r.Kind, r.State, r.Facts, thread})
	}
	return all, err
}
