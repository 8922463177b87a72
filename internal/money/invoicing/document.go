package invoicing

import (
	"mypage/billing"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/format/slipcode"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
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
	// Barcode is that of its slip, if a convenience store can take that.
	Barcode *slipcode.Code
}

// Present gathers what an invoice's page and PDF show.
func Present(op *usecase.Op, invoice *Invoice) (*Document, error) {
	position, err := receivables.PositionOf(op, invoice.Bill)
	if err != nil {
		return nil, err
	}
	doc := &Document{Invoice: invoice, Position: position}
	if err := doc.addReplaced(op); err != nil {
		return nil, err
	}
	if err := doc.addReturnedWorks(op); err != nil {
		return nil, err
	}
	if err := doc.addCancellation(op); err != nil {
		return nil, err
	}
	if err := doc.addBarcode(op); err != nil {
		return nil, err
	}
	return doc, nil
}

// DueDates returns the days by which it asks to be paid. One that gives money back asks for none of its own.
func (doc *Document) DueDates() billing.Dues {
	lowered := doc.Replaced != nil && doc.Total < doc.Replaced.Total
	if lowered && doc.Outstanding == 0 {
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
		refusal := lang.T("二重のお支払いになるため、払込票は出せません。")
		return fault.Conflict(lang.Sentences(refusal, doc.Position.Words()))
	}
	return nil
}

// SlipGoesWithInvoice reports whether the terms have the whole invoice printed with a slip,
// as they do above low voltage.
func (doc *Document) SlipGoesWithInvoice() bool { return doc.Priced.Class.SlipsNeedAgreement() }

// Item is an amount that stands between a bill's total and what is left to pay.
type Item struct {
	Label lang.Text
	Yen   int64
}

// Reckoning lists what is added to a bill's total, and taken off it, to give what it has outstanding.
func Reckoning(bill db.Bill) (items []Item) {
	if isVoid(bill) {
		return nil
	}
	possible := []Item{
		{Label: lang.T("前回までの不足額"), Yen: bill.Carried},
		{Label: lang.T("お支払い済み・お預かり金からの充当"), Yen: -ledger.Paid(bill)},
		{Label: lang.T("請求の免除"), Yen: -bill.WrittenOff},
		{Label: lang.T("お預かり金への振替"), Yen: -min(0, ledger.Owed(bill))},
	}
	for _, item := range possible {
		if item.Yen != 0 {
			items = append(items, item)
		}
	}
	return items
}
