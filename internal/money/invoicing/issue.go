package invoicing

import (
	"fmt"
	"slices"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/internal/customer/requests"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// issue stores a new bill, posts it to the ledger and tells the customer. It takes up any credit or shortfall.
func issue(op *usecase.Op, draft *Draft, on billing.Date) (db.Bill, error) {
	bill := draft.bill(op, on)
	credit, err := ledger.CreditsOf(op, bill.CustomerID)
	if err != nil {
		return db.Bill{}, err
	}
	bill.Carried = credit.Shortfall()
	bill.Collector = draft.mandates.Collector(draft.Contract, bill.Payment)
	bill.ExcusedOn, err = draft.excuseIfBackdated(op, bill)
	if err != nil {
		return db.Bill{}, err
	}
	dues := op.Calendar.FirstDues(draft.Priced.Terms, wholeDue(bill), on)
	bill, err = draft.store(op, bill, dues)
	if err != nil {
		return db.Bill{}, err
	}
	bill, err = post(op, bill, credit)
	if err != nil {
		return db.Bill{}, err
	}
	if err := draft.tellIssued(op, bill); err != nil {
		return db.Bill{}, err
	}
	return bill, nil
}

// store numbers a bill, and keeps it with its details and charges. It returns the bill as it was stored.
func (d *Draft) store(op *usecase.Op, bill db.Bill, dues billing.Dues) (db.Bill, error) {
	if err := op.App.Settings.CheckReal(); err != nil {
		return db.Bill{}, err
	}
	number, err := takeNumber(op, bill.Month)
	if err != nil {
		return db.Bill{}, err
	}
	bill.Number = number
	// A bill that is all due on its one due date needs no list of dues.
	if !slices.Equal(dues, ledger.IssuedDues(bill)) {
		bill.Dues = dues
	}
	bill.ID, err = op.Q.AddBill(op, addBillParams(bill))
	if err != nil {
		return db.Bill{}, fmt.Errorf("store bill %s: %w", bill.Number, err)
	}
	d.details.BillID = bill.ID
	if err := op.Q.AddBillDetails(op, d.details); err != nil {
		return db.Bill{}, fmt.Errorf("store the details of bill %s: %w", bill.Number, err)
	}
	for _, charge := range d.charges {
		if err := attachCharge(op, charge, bill.ID); err != nil {
			return db.Bill{}, err
		}
	}
	if err := d.askForAgreedSize(op); err != nil {
		return db.Bill{}, err
	}
	return bill, nil
}

func addBillParams(bill db.Bill) db.AddBillParams {
	return db.AddBillParams{
		Number:       bill.Number,
		CustomerID:   bill.CustomerID,
		ContractID:   bill.ContractID,
		Kind:         bill.Kind,
		Month:        bill.Month,
		FromOn:       bill.FromOn,
		ToOn:         bill.ToOn,
		IssuedOn:     bill.IssuedOn,
		DueOn:        bill.DueOn,
		Deferred:     bill.Deferred,
		Dues:         bill.Dues,
		ExcusedOn:    bill.ExcusedOn,
		Payment:      bill.Payment,
		Paper:        bill.Paper,
		Collector:    bill.Collector,
		Kwh:          bill.Kwh,
		Demand:       bill.Demand,
		Total:        bill.Total,
		Tax:          bill.Tax,
		Carried:      bill.Carried,
		ReplacesID:   bill.ReplacesID,
		PlanFileID:   bill.PlanFileID,
		ReadingsAsOf: bill.ReadingsAsOf,
		CreatedAt:    bill.CreatedAt,
	}
}

// askForAgreedSize gives staff a task once a measured size has grown to where the terms want it agreed.
func (d *Draft) askForAgreedSize(op *usecase.Op) error {
	if d.kind != KindMonthly || !d.Priced.NeedsAgreedSize() {
		return nil
	}
	return requests.AddTask(op, requests.New{
		CustomerID: d.Contract.CustomerID,
		ContractID: d.Contract.ID,
		Subject:    requests.Subject("agree size", d.Contract.ID),
		Next: lang.F(
			"実量制の契約電力が%d kWに達しました。お客さまと協議して、契約電力を決めてください。",
			d.Priced.LastSegment().Size,
		),
	})
}

// post charges a stored bill to the ledger, and returns it as it then stands.
func post(op *usecase.Op, bill db.Bill, credit ledger.Credits) (db.Bill, error) {
	if err := ledger.Charge(op, bill, credit); err != nil {
		return db.Bill{}, err
	}
	if len(credit) > 0 || ledger.Owed(bill) < 0 {
		return reviewed(op, bill)
	}
	// Most bills meet no credit, and a run saves reading each of them back.
	bill.Outstanding = ledger.Owed(bill)
	return bill, nil
}

// reviewed reviews a bill's account, and reads the bill again.
func reviewed(op *usecase.Op, bill db.Bill) (db.Bill, error) {
	if err := receivables.Review(op, bill.CustomerID); err != nil {
		return db.Bill{}, err
	}
	return billByID(op, bill.ID)
}

func (d *Draft) tellIssued(op *usecase.Op, bill db.Bill) error {
	facts := receivables.Facts{Mandate: d.mandates[bill.ContractID], Partner: d.Contract.AssignedTo}
	return notices.SendTo(op, d.customer, notices.Notice{
		Title: lang.F("%sを発行しました", Title(bill)),
		Body:  lang.Sentences(d.amounts(bill), facts.Position(bill, op.Today).Words()),
		Link:  billLink(bill),
	})
}

// amounts gives a bill's total, and whatever makes the amount to pay differ from it.
func (d *Draft) amounts(bill db.Bill) lang.Text {
	words := lang.F("ご請求額は%sです（%s）。", display.Yen(bill.Total), d.Contract.Label())
	for _, item := range Reckoning(bill) {
		words = lang.Sentences(words, lang.F("%s：%s。", item.Label, display.SignedYen(item.Yen)))
	}
	return words
}

func billLink(bill db.Bill) string { return "/bills/" + bill.Number }

// auditIssue records a bill that was issued outside a run.
func auditIssue(op *usecase.Op, action string, bill db.Bill) error {
	return op.Audit(action, bill.CustomerID, lang.F("請求 %s を発行（%s）", bill.Number, display.Yen(bill.Total)))
}
