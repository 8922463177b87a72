package invoicing

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/supply/contracts"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// The kinds of bill.
const (
	KindMonthly = "monthly"
	KindOneOff  = receivables.KindOneOff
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
	customer db.Customer
	// charges ride on it. One without an id is interest, stored when the bill is.
	charges  []db.Charge
	kind     string
	asOf     int64
	mandates receivables.Mandates
	details  db.AddBillDetailsParams
}

// Draft prices a contract's bill month. A [*billing.PriceError] says what holds it.
func (g *Gatherer) Draft(c *contracts.Contract, m billing.Month, issuedOn billing.Date) (*Draft, error) {
	in, err := g.Inputs(c, m, issuedOn)
	if err != nil {
		return nil, err
	}
	d := &Draft{Contract: c, Inputs: in, kind: KindMonthly}
	if d.Priced, err = g.op.Catalog.Price(in.Input); err != nil {
		return nil, err
	}
	if d.charges, err = g.dueCharges(c, d.Priced, issuedOn); err != nil {
		return nil, err
	}
	return d, g.finish(d)
}

// finish prices the draft with its charges, and does all that can be done before a transaction.
func (g *Gatherer) finish(d *Draft) (err error) {
	op, c, in := g.op, d.Contract, d.Inputs
	if in.Extras, err = g.extras(c, d.charges); err != nil {
		return err
	}
	if d.kind == KindOneOff {
		d.Priced = op.Catalog.OneOff(op.Catalog.Plan(in.Plan), in.Extras, in.IssuedOn, in.Calendar)
	} else if d.Priced == nil || len(in.Extras) > 0 {
		if d.Priced, err = op.Catalog.Price(in.Input); err != nil {
			return err
		}
	}
	d.mandates = g.mandates
	d.customer, err = op.Q.Customer(op, c.CustomerID)
	to := d.customer
	d.asOf, d.details = g.asOf, db.AddBillDetailsParams{Input: db.JSON(in), Priced: db.JSON(d.Priced), Heading: db.JSON(Heading{
		Issuer: op.App.Settings.Retailer, Intermediary: op.App.Settings.IntermediaryFor(c.PlanOn(d.Priced.Supply.To)),
		CustomerNumber: to.Number, Name: to.Name,
		Company: to.Company, PostalCode: to.PostalCode, Address: to.Address, Site: c.Address, SupplyPoint: c.SupplyPoint,
	})}
	return err
}

// NumberCounter names the counter of a month's bill numbers, which have no gaps.
func NumberCounter(m billing.Month) string { return "bill " + m.String() }

// Number returns the number of a month's nth bill.
func Number(m billing.Month, n int64) string {
	return fmt.Sprintf("%04d%02d-%07d", m.Year(), m.OfYear(), n)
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
		ReadingsAsOf: d.asOf,
		CreatedAt:    op.Instant(),
	}
}

// store numbers a bill, and keeps it with its details and charges.
func (d *Draft) store(op *usecase.Op, bill *db.Bill, dues billing.Dues) error {
	n, err := op.Q.NextCount(op, NumberCounter(bill.Month))
	if err != nil {
		return err
	}
	bill.Number = Number(bill.Month, n)
	if !slices.Equal(dues, ledger.IssuedDues(*bill)) {
		bill.Dues = dues
	}
	bill.ID, err = op.Q.AddBill(op, db.AddBillParams{
		Number: bill.Number, CustomerID: bill.CustomerID, ContractID: bill.ContractID, Kind: bill.Kind,
		Month: bill.Month, FromOn: bill.FromOn, ToOn: bill.ToOn, IssuedOn: bill.IssuedOn,
		DueOn: bill.DueOn, Deferred: bill.Deferred, Dues: bill.Dues, ExcusedOn: bill.ExcusedOn,
		Payment: bill.Payment, Paper: bill.Paper, Collector: bill.Collector,
		Kwh: bill.Kwh, Demand: bill.Demand, Total: bill.Total, Tax: bill.Tax, Carried: bill.Carried,
		ReplacesID: bill.ReplacesID, PlanFileID: bill.PlanFileID, ReadingsAsOf: bill.ReadingsAsOf, CreatedAt: bill.CreatedAt,
	})
	if err != nil {
		return err
	}
	d.details.BillID = bill.ID
	if err := op.Q.AddBillDetails(op, d.details); err != nil {
		return err
	}
	if err := attach(op, d.charges, bill.ID); err != nil {
		return err
	}
	return askForAgreedSize(op, d)
}

// issue stores a new bill, posts it to the ledger and tells the customer. It takes up any credit or shortfall.
func issue(op *usecase.Op, d *Draft, on billing.Date) (db.Bill, error) {
	bill := d.bill(op, on)
	credit, err := ledger.CreditsOf(op, bill.CustomerID)
	if err != nil {
		return bill, err
	}
	bill.Carried = credit.Shortfall()
	bill.Collector = d.mandates.Collector(d.Contract, bill.Payment)
	if bill.ExcusedOn, err = d.excuseIfBackdated(op, bill); err != nil {
		return bill, err
	}
	if err := d.store(op, &bill, op.Calendar.FirstDues(d.Priced.Terms, whole(bill), on)); err != nil {
		return bill, err
	}
	if err := ledger.Charge(op, bill, credit); err != nil {
		return bill, err
	}
	// Most bills meet no credit, and a run saves reading each of them back.
	bill.Outstanding = ledger.Owed(bill)
	if len(credit) > 0 || bill.Outstanding < 0 {
		if bill, err = reviewed(op, bill); err != nil {
			return bill, err
		}
	}
	facts := receivables.Facts{Mandate: d.mandates[bill.ContractID], Partner: d.Contract.AssignedTo}
	return bill, notices.SendTo(op, d.customer, notices.Notice{
		Title: lang.F("%sを発行しました", Title(bill)),
		Body:  lang.Sentences(d.amounts(bill), facts.Position(bill, op.Today).Words()),
		Link:  "/bills/" + bill.Number,
	})
}

// excuseIfBackdated gives time from today for a bill that is already due, and dated before one that has gone out.
// It cannot have been sent on its date, as one may that records a past month in its turn.
func (d *Draft) excuseIfBackdated(op *usecase.Op, bill db.Bill) (until billing.Date, err error) {
	if bill.IssuedOn >= op.Today || bill.DueOn > op.Today {
		return 0, nil
	}
	others, err := op.Q.OwnContractBills(op, bill.ContractID, bill.CustomerID)
	if err != nil {
		return 0, err
	}
	if !slices.ContainsFunc(others, func(other db.Bill) bool { return other.IssuedOn > bill.IssuedOn }) {
		return 0, nil
	}
	return op.Calendar.DueIfIssued(d.Priced.Terms, op.Today), nil
}

// whole returns all that a bill asks for, on the due date of its terms.
func whole(bill db.Bill) billing.Due { return billing.Due{Yen: ledger.Owed(bill), On: bill.DueOn} }

// reviewed reviews a bill's account, and reads the bill again.
func reviewed(op *usecase.Op, bill db.Bill) (db.Bill, error) {
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return bill, err
	}
	return op.Q.Bill(op, bill.ID)
}

// amounts gives a bill's total, and whatever makes the amount to pay differ from it.
func (d *Draft) amounts(bill db.Bill) lang.Text {
	words := lang.F("ご請求額は%sです（%s）。", display.Yen(bill.Total), d.Contract.Label())
	for _, item := range Reckoning(bill) {
		words = lang.Sentences(words, lang.F("%s：%s。", item.Label, display.SignedYen(item.Yen)))
	}
	return words
}

// Title names a bill.
func Title(b db.Bill) lang.Text { return receivables.Title(b) }

func askForAgreedSize(op *usecase.Op, d *Draft) error {
	if d.kind != KindMonthly || !d.Priced.NeedsAgreedSize() {
		return nil
	}
	return requests.AddTask(op, requests.New{
		CustomerID: d.Contract.CustomerID, ContractID: d.Contract.ID, Subject: requests.Subject("agree size", d.Contract.ID),
		Next: lang.F("実量制の契約電力が%d kWに達しました。お客さまと協議して、契約電力を決めてください。", d.Priced.LastSegment().Size),
	})
}
