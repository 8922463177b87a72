package invoicing

import (
	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/text/display"
	"mypage/lang"
	"mypage/store/db"
)

// Return is a taxed amount given back on an earlier transaction.
type Return struct {
	// Number is the earlier bill's, if there is one. What and Days describe the transaction.
	Number   string
	What     lang.Text
	Days     billing.Span
	On       billing.Date
	Yen, Tax int64
}

// returnOf describes an amount given back on this invoice.
func (inv *Invoice) returnOf(on billing.Date, yen, tax int64) Return {
	return Return{
		Number: inv.Number,
		What:   Title(inv.Bill),
		Days:   inv.Priced.Supply,
		On:     on,
		Yen:    yen,
		Tax:    tax,
	}
}

// addReplaced finds the bill that this one corrects, and gives back the difference if it is lower.
func (doc *Document) addReplaced(op *usecase.Op) error {
	if doc.ReplacesID == 0 {
		return nil
	}
	old, err := billByID(op, doc.ReplacesID.ID())
	if err != nil {
		return err
	}
	doc.Replaced, err = Load(op, old)
	if err != nil {
		return err
	}
	loweredBy := doc.Replaced.Priced.Taxable() - doc.Priced.Taxable()
	if loweredBy > 0 {
		doc.Returns = append(doc.Returns, doc.Replaced.returnOf(doc.IssuedOn, loweredBy, old.Tax-doc.Tax))
	}
	return nil
}

// addReturnedWorks finds, for each return of construction costs, the bill that last charged any.
func (doc *Document) addReturnedWorks(op *usecase.Op) error {
	if len(doc.Inputs.Extras) == 0 {
		return nil
	}
	charges, err := storedCharges(op, doc.ContractID)
	if err != nil {
		return err
	}
	var lastChargedBy db.Ref
	for _, charge := range charges {
		if charge.Kind != string(billing.LineConstruction) {
			continue
		}
		if charge.Amount > 0 && charge.BillID != 0 {
			lastChargedBy = charge.BillID
		}
		returnedHere := charge.Amount < 0 && charge.BillID.ID() == doc.ID
		if !returnedHere {
			continue
		}
		returned, err := doc.returnOfWorks(op, charge, lastChargedBy)
		if err != nil {
			return err
		}
		doc.Returns = append(doc.Returns, returned)
	}
	return nil
}

// returnOfWorks names the bill that charged for the works, or with none the day on which they were applied for.
func (doc *Document) returnOfWorks(op *usecase.Op, charge db.Charge, chargedBy db.Ref) (Return, error) {
	returned := Return{
		What: display.LineKind(billing.LineConstruction),
		Days: oneDay(BasisOf(charge).AppliedOn),
		On:   doc.Inputs.IssuedOn,
		Yen:  -charge.Amount,
		Tax:  billing.TaxIn(-charge.Amount, doc.Priced.TaxPercent),
	}
	if chargedBy == 0 {
		return returned, nil
	}
	bill, err := billByID(op, chargedBy.ID())
	if err != nil {
		return Return{}, err
	}
	returned.Number = bill.Number
	returned.Days = oneDay(bill.IssuedOn)
	return returned, nil
}

func oneDay(day billing.Date) billing.Span { return billing.Span{From: day, To: day} }

// addCancellation gives back all of a bill that is void with none in its place.
func (doc *Document) addCancellation(op *usecase.Op) error {
	if !isVoid(doc.Bill) {
		return nil
	}
	_, replaced, err := replacementOf(op, doc.ID)
	if err != nil {
		return err
	}
	if replaced {
		return nil
	}
	doc.Cancelled = true
	taxable := doc.Priced.Taxable()
	if taxable > 0 {
		doc.Returns = append(doc.Returns, doc.returnOf(doc.VoidedOn, taxable, doc.Tax))
	}
	return nil
}
