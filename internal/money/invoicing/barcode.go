package invoicing

import (
	"regexp"
	"strings"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/format/slipcode"
	"mypage/internal/money/ledger"
	"mypage/internal/money/receivables"
	"mypage/store/db"
)

// stampFrom is the amount, before tax, from which a store's receipt bears a revenue stamp.
const stampFrom = 50_000

// ownDigits is how a barcode carries a bill's number. Slips that are out rely on it.
var ownDigits = regexp.MustCompile(`^000(20\d{4})(\d{7})$`)

// BillOnSlip returns the number of the bill that a barcode is for, or "" if it is not one of ours.
func BillOnSlip(ours settings.Slip, code slipcode.Code) string {
	parts := ownDigits.FindStringSubmatch(code.Own)
	if parts == nil || code.Issuer != ours.IssuerCode || code.Company != ours.CompanyCode {
		return ""
	}
	return parts[1] + "-" + parts[2]
}

// addBarcode gives one to a bill that a store could take.
func (doc *Document) addBarcode(op *usecase.Op) error {
	ours := op.App.Settings.Slip
	payable := doc.CheckSlip() == nil && doc.Outstanding <= slipcode.MaxYen && !doc.Position.Has(receivables.ToPartner)
	if ours.IssuerCode == "" || !payable || op.App.Settings.CheckReal() != nil {
		return nil
	}
	reissued, err := correctionsBefore(op, doc.Bill)
	if err != nil {
		return err
	}
	doc.Barcode = &slipcode.Code{
		Issuer:   ours.IssuerCode,
		Company:  ours.CompanyCode,
		Own:      "000" + strings.ReplaceAll(doc.Number, "-", ""),
		Reissued: reissued,
		LastDay:  slipcode.NoLastDay, // a customer who is late must not be turned away
		Stamp:    doc.Outstanding-doc.taxOutstanding() >= stampFrom,
		Yen:      doc.Outstanding,
	}
	return nil
}

// taxOutstanding is the bill's tax, or its share of what is left to pay.
func (doc *Document) taxOutstanding() int64 {
	owed := ledger.Owed(doc.Bill)
	if owed <= 0 || doc.Outstanding > slipcode.MaxYen {
		return 0
	}
	return max(0, doc.Tax) * doc.Outstanding / owed
}

func correctionsBefore(op *usecase.Op, bill db.Bill) (count int, err error) {
	for ; bill.ReplacesID != 0; count++ {
		bill, err = billByID(op, bill.ReplacesID.ID())
		if err != nil {
			return 0, err
		}
	}
	return count, nil
}
