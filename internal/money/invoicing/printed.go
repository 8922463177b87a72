package invoicing

import (
	"mypage/billing"
	"mypage/internal/format/slipcode"
	"mypage/internal/money/ledger"
	"mypage/lang"
)

// PrintedInvoice is all that an invoice says on paper today.
type PrintedInvoice struct {
	Number   string
	Title    lang.Text
	Heading  Heading
	IssuedOn billing.Date
	VoidedOn billing.Date
	// Cancelled is set for a bill that is void with none in its place.
	Cancelled bool
	// Monthly is set for a period's bill, as against one of one-off charges alone.
	Monthly bool
	// Corrects is the bill that it replaces, if it replaces one.
	Corrects *CorrectedBill

	Total   int64
	Priced  billing.Bill
	Catalog *billing.Catalog
	Remarks []lang.Text
	Returns []Return

	// Reckoning leads from Total to ToPay, which is what will be taken or must be sent.
	Reckoning []Item
	ToPay     int64
	HowToPay  []lang.Text
	Dues      billing.Dues
}

// CorrectedBill names a bill on the invoice that replaces it.
type CorrectedBill struct {
	Number   string
	IssuedOn billing.Date
	Total    int64
}

// Printed returns the invoice for printing.
func (doc *Document) Printed() PrintedInvoice {
	return PrintedInvoice{
		Number:    doc.Number,
		Title:     Title(doc.Bill),
		Heading:   doc.Heading,
		IssuedOn:  doc.IssuedOn,
		VoidedOn:  doc.VoidedOn,
		Cancelled: doc.Cancelled,
		Monthly:   doc.Kind == KindMonthly,
		Corrects:  doc.correctedBill(),
		Total:     doc.Total,
		Priced:    doc.Priced,
		Catalog:   doc.Catalog,
		Remarks:   doc.Remarks(),
		Returns:   doc.Returns,
		Reckoning: doc.reckoningWithDebit(),
		ToPay:     doc.Position.Yen(),
		HowToPay:  doc.Position.Sentences(),
		Dues:      doc.DueDates(),
	}
}

func (doc *Document) correctedBill() *CorrectedBill {
	old := doc.Replaced
	if old == nil {
		return nil
	}
	return &CorrectedBill{Number: old.Number, IssuedOn: old.IssuedOn, Total: old.Total}
}

// reckoningWithDebit adds what a debit that is already at the bank will take beyond what is owed.
func (doc *Document) reckoningWithDebit() []Item {
	items := Reckoning(doc.Bill)
	beyond := doc.Position.Yen() - doc.Outstanding
	if beyond > 0 {
		items = append(items, Item{Label: lang.Same("依頼済みの口座振替との差"), Yen: beyond})
	}
	return items
}

// PrintedSlip is what a slip says of its bill.
type PrintedSlip struct {
	Number  string
	Title   lang.Text
	Heading Heading
	Yen     int64
	Dues    billing.Dues
	// Barcode is nil for one that is paid by transfer alone. Tax is the part of Yen that a store's receipt names.
	Barcode *slipcode.Code
	Tax     int64
}

// PrintedSlip returns the slip for what is left to pay of the invoice.
func (doc *Document) PrintedSlip() PrintedSlip {
	return PrintedSlip{
		Number:  doc.Number,
		Title:   Title(doc.Bill),
		Heading: doc.Heading,
		Yen:     doc.Outstanding,
		Dues:    ledger.OpenDues(doc.Bill),
		Barcode: doc.Barcode,
		Tax:     doc.taxOutstanding(),
	}
}

// PrintedReceipt is all that a bill's receipt says.
type PrintedReceipt struct {
	Number   string
	Title    lang.Text
	Heading  Heading
	IssuedOn billing.Date
	// Total is the bill's, and Carried the shortfall that it asked for besides.
	Total   int64
	Carried int64
	Priced  billing.Bill

	Paid []Paid
	// Received is the sum of Paid, and InPart says that it falls short of what the bill asked for.
	Received int64
	InPart   bool
}

// PrintedReceipt returns the receipt, issued on a day, for some payments of the invoice.
func (inv *Invoice) PrintedReceipt(paid []Paid, on billing.Date) PrintedReceipt {
	var received int64
	for _, payment := range paid {
		received += payment.Yen
	}
	return PrintedReceipt{
		Number:   inv.Number,
		Title:    Title(inv.Bill),
		Heading:  inv.Heading,
		IssuedOn: on,
		Total:    inv.Total,
		Carried:  inv.Carried,
		Priced:   inv.Priced,
		Paid:     paid,
		Received: received,
		InPart:   received < ledger.Owed(inv.Bill),
	}
}
