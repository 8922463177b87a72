package invoicing

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Document is an invoice as it is shown or printed today. Its lines never change; what is left to pay does.
type Document struct {
	*Invoice
	Position receivables.Position
	// Replaced is the bill that it corrects, if it corrects one.
	Replaced *Invoice
	// Returns are the taxed amounts that it gives back. Each makes it a 適格返還請求書 too.
	Returns []Return
	// Cancelled is set for a bill that is void with none in its place, so that all of it is given back.
	Cancelled bool
}

// Return is a taxed amount given back on an earlier transaction.
type Return struct {
	// Number is the earlier bill's, if there is one. What and Days describe the transaction.
	Number   string
	What     lang.Text
	Days     billing.Span
	On       billing.Date
	Yen, Tax int64
}

// Present gathers what an invoice's page and PDF show.
func Present(op *usecase.Op, inv *Invoice) (*Document, error) {
	position, err := receivables.PositionOf(op, inv.Bill)
	if err != nil {
		return nil, err
	}
	doc := &Document{Invoice: inv, Position: position}
	for _, add := range []func(*usecase.Op) error{doc.addReplaced, doc.addSettledWorks, doc.addCancellation} {
		if err := add(op); err != nil {
			return nil, err
		}
	}
	return doc, nil
}

// DueDates returns the days by which it asks to be paid. One that gives money back asks for none of its own.
func (doc *Document) DueDates() billing.Dues {
	if doc.Replaced != nil && doc.Total < doc.Replaced.Total && doc.Outstanding == 0 {
		return nil
	}
	return ledger.Dues(doc.Bill)
}

// CheckSlip refuses a slip that would bring money that is not owed, or is being collected.
func (doc *Document) CheckSlip() error {
	switch {
	case doc.Outstanding == 0:
		return fault.Conflict(lang.T("このご請求に、お支払いいただく額はありません。"))
	case doc.Position.Has(receivables.AtBank):
		return fault.Conflict(lang.Sentences(lang.T("二重のお支払いになるため、払込票は出せません。"), doc.Position.Words()))
	}
	return nil
}

// SlipGoesWithInvoice reports whether the terms have the whole invoice printed with a slip, as they do above low voltage.
func (doc *Document) SlipGoesWithInvoice() bool { return doc.Priced.Class.SlipsNeedAgreement() }

func (inv *Invoice) returnOf(on billing.Date, yen, tax int64) Return {
	return Return{Number: inv.Number, What: Title(inv.Bill), Days: inv.Priced.Supply, On: on, Yen: yen, Tax: tax}
}

func (doc *Document) addReplaced(op *usecase.Op) error {
	if doc.ReplacesID == 0 {
		return nil
	}
	old, err := op.Q.Bill(op, doc.ReplacesID.ID())
	if err != nil {
		return err
	}
	if doc.Replaced, err = Load(op, old); err != nil {
		return err
	}
	if lowered := doc.Replaced.Priced.Taxable() - doc.Priced.Taxable(); lowered > 0 {
		doc.Returns = append(doc.Returns, doc.Replaced.returnOf(doc.IssuedOn, lowered, old.Tax-doc.Tax))
	}
	return nil
}

// addSettledWorks finds, for each return of construction costs, the bill that last charged any.
func (doc *Document) addSettledWorks(op *usecase.Op) error {
	if len(doc.Inputs.Extras) == 0 {
		return nil
	}
	charges, err := op.Q.ChargesBetween(op, doc.ContractID, doc.ContractID)
	if err != nil {
		return err
	}
	var charged db.Charge
	for _, charge := range charges {
		switch {
		case charge.Kind != string(billing.LineConstruction):
		case charge.Amount > 0 && charge.BillID != 0:
			charged = charge
		case charge.Amount < 0 && charge.BillID.ID() == doc.ID:
			if err := doc.addSettled(op, charge, charged); err != nil {
				return err
			}
		}
	}
	return nil
}

func (doc *Document) addSettled(op *usecase.Op, settled, charged db.Charge) error {
	applied := BasisOf(settled).AppliedOn
	back := Return{
		What: display.LineKind(billing.LineConstruction),
		Days: billing.Span{From: applied, To: applied},
		On:   doc.Inputs.IssuedOn,
		Yen:  -settled.Amount,
		Tax:  billing.TaxIn(-settled.Amount, doc.Priced.TaxPercent),
	}
	if charged.ID != 0 {
		bill, err := op.Q.Bill(op, charged.BillID.ID())
		if err != nil {
			return err
		}
		back.Number, back.Days = bill.Number, billing.Span{From: bill.IssuedOn, To: bill.IssuedOn}
	}
	doc.Returns = append(doc.Returns, back)
	return nil
}

func (doc *Document) addCancellation(op *usecase.Op) error {
	if doc.VoidedOn.IsZero() {
		return nil
	}
	_, replaced, err := db.Optional(op.Q.Replacement(op, db.Ref(doc.ID)))
	if err != nil || replaced {
		return err
	}
	doc.Cancelled = true
	if taxable := doc.Priced.Taxable(); taxable > 0 {
		doc.Returns = append(doc.Returns, doc.returnOf(doc.VoidedOn, taxable, doc.Tax))
	}
	return nil
}

// Item is an amount that stands between a bill's total and what is left to pay.
type Item struct {
	Label lang.Text
	Yen   int64
}

// Reckoning lists what is added to a bill's total, and taken off it, to give what it has outstanding.
func Reckoning(bill db.Bill) (items []Item) {
	if !bill.VoidedOn.IsZero() {
		return nil
	}
	for _, item := range []Item{
		{Label: lang.T("前回までの不足額"), Yen: bill.Carried},
		{Label: lang.T("お支払い済み・お預かり金からの充当"), Yen: -ledger.Paid(bill)},
		{Label: lang.T("請求の免除"), Yen: -bill.WrittenOff},
		{Label: lang.T("お預かり金への振替"), Yen: -min(0, ledger.Owed(bill))},
	} {
		if item.Yen != 0 {
			items = append(items, item)
		}
	}
	return items
}
