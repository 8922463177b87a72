package invoicing

import (
	"errors"
	"fmt"

	"mypage/billing"
	"mypage/internal/contracts"
	"mypage/internal/core"
	"mypage/internal/db"
	"mypage/internal/lang"
	"mypage/internal/ledger"
	"mypage/internal/notices"
	"mypage/internal/requests"
	"mypage/internal/say"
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
	customer db.Customer
	// charges ride on it. One without an id is interest, stored when the bill is.
	charges        []db.Charge
	kind           string
	asOf, replaces int64
	details        db.AddBillDetailsParams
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
	d.customer, err = op.Q.Customer(op, c.CustomerID)
	to := d.customer
	d.asOf, d.details = g.asOf, db.AddBillDetailsParams{Input: db.JSON(in), Priced: db.JSON(d.Priced), Heading: db.JSON(Heading{
		Issuer: op.App.Settings.Retailer, Intermediary: op.App.Settings.Intermediary, CustomerNumber: to.Number, Name: to.Name,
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

// issue numbers a draft, stores it, posts it to the ledger and tells the customer.
func issue(op *core.Op, d *Draft, on billing.Date) (bill db.Bill, err error) {
	c, priced := d.Contract, d.Priced
	n, err := op.Q.NextCount(op, NumberCounter(priced.Month))
	if err != nil {
		return bill, err
	}
	bill = db.Bill{
		Number: Number(priced.Month, n), CustomerID: c.CustomerID, ContractID: c.ID, Kind: d.kind, Month: priced.Month,
		FromOn: priced.Supply.From, ToOn: priced.Supply.To, IssuedOn: on, DueOn: priced.DueOn, Deferred: priced.Deferred, Payment: d.Inputs.Payment,
		Paper: d.Inputs.PaperStatement, Kwh: priced.KWh, Demand: priced.Demand, Total: priced.Total, Tax: priced.Tax,
		ReplacesID: db.Ref(d.replaces), PlanFileID: op.PlanFileID, ReadingsAsOf: d.asOf, CreatedAt: op.Instant(),
	}
	if bill.ID, err = op.Q.AddBill(op, db.AddBillParams{
		Number: bill.Number, CustomerID: bill.CustomerID, ContractID: bill.ContractID, Kind: bill.Kind, Month: bill.Month, FromOn: bill.FromOn,
		ToOn: bill.ToOn, IssuedOn: on, DueOn: bill.DueOn, Deferred: bill.Deferred, Payment: bill.Payment, Paper: bill.Paper, Kwh: bill.Kwh,
		Demand: bill.Demand, Total: bill.Total, Tax: bill.Tax, ReplacesID: bill.ReplacesID, PlanFileID: bill.PlanFileID,
		ReadingsAsOf: bill.ReadingsAsOf, CreatedAt: bill.CreatedAt,
	}); err != nil {
		return bill, err
	}
	d.details.BillID = bill.ID
	return bill, errors.Join(op.Q.AddBillDetails(op, d.details), attach(op, d.charges, bill.ID), ledger.Charge(op, bill),
		notices.SendTo(op, d.customer, issuedNotice(d, bill)), askForAgreedSize(op, d))
}

func issuedNotice(d *Draft, bill db.Bill) notices.Notice {
	n := notices.Notice{Title: lang.F("%sを発行しました", "Your bill is ready: %s", Title(bill)), Link: "/bills/" + bill.Number,
		Body: lang.F("ご請求額は%s、支払期日は%sです（%s）。", "It comes to %s, due on %s (%s).", say.Yen(bill.Total), say.Date(bill.DueOn), d.Contract.Label())}
	if d.replaces != 0 {
		n.Title = lang.F("%sを訂正しました", "We have corrected your bill: %s", Title(bill))
		n.Body = lang.Sentences(d.Inputs.Correction, n.Body, lang.T("お支払い済みの額は、新しいご請求に充てます。", "What you have paid counts towards the new bill."))
	}
	return n
}

// Title names a bill.
func Title(b db.Bill) lang.Text {
	if b.Kind == KindOneOff {
		return lang.F("%sの個別のご請求", "One-off charges, %s", say.Month(b.Month))
	}
	return lang.F("%sのご請求", "%s", say.BillMonth(b.Month))
}

func askForAgreedSize(op *core.Op, d *Draft) error {
	if d.kind != KindMonthly || !d.Priced.NeedsAgreedSize() {
		return nil
	}
	return requests.AddTask(op, requests.New{
		CustomerID: d.Contract.CustomerID, ContractID: d.Contract.ID, Subject: requests.Subject("agree size", d.Contract.ID),
		Next: lang.F("実量制の契約電力が%d kWに達しました。お客さまと協議して、契約電力を決めてください。",
			"The measured size has reached %d kW. Agree a size with the customer.", d.Priced.LastSegment().Size),
	})
}
