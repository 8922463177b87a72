package invoicing

import (
	"mypage/billing"
	"mypage/internal/money/ledger"
	"mypage/lang"
	"mypage/store/db"
)

// Summary is a bill as a list shows it.
type Summary struct {
	Number     string
	ContractID int64
	Title      lang.Text
	// Monthly is false for a bill of one-off charges, which has no period or usage.
	Monthly bool
	Month   billing.Month
	Period  billing.Span
	KWh     int64
	Total   int64
	Status  Status
	// DueOn is the date that it was issued with, and Dues are the dates as they now stand.
	DueOn billing.Date
	Dues  billing.Dues
	// NextDue is the first due date that is still open, or else the last. A bill with nothing to pay has none.
	NextDue billing.Date
}

// Summarise describes a bill as it stands on a day.
func Summarise(b db.Bill, today billing.Date) Summary {
	return Summary{
		Number:     b.Number,
		ContractID: b.ContractID,
		Title:      Title(b),
		Monthly:    b.Kind == KindMonthly,
		Month:      b.Month,
		Period:     billing.Span{From: b.FromOn, To: b.ToOn},
		KWh:        b.Kwh,
		Total:      b.Total,
		Status:     StatusOf(b, today),
		DueOn:      b.DueOn,
		Dues:       ledger.Dues(b),
		NextDue:    nextDue(b),
	}
}

// Summaries is Summarise for a list.
func Summaries(bills []db.Bill, today billing.Date) []Summary {
	summaries := make([]Summary, len(bills))
	for i, bill := range bills {
		summaries[i] = Summarise(bill, today)
	}
	return summaries
}

func nextDue(b db.Bill) (day billing.Date) {
	if open := ledger.OpenDues(b); len(open) > 0 {
		return open[0].On
	}
	if all := ledger.Dues(b); len(all) > 0 {
		return all[len(all)-1].On
	}
	return day
}

// Revision is a correction as a preview shows it.
type Revision struct{ Old, New Summary }

// Difference is what the correction adds to the bill.
func (r Revision) Difference() int64 { return r.New.Total - r.Old.Total }

// Revisions describes corrections.
func Revisions(made []Correction, today billing.Date) []Revision {
	revisions := make([]Revision, len(made))
	for i, c := range made {
		revisions[i] = Revision{Old: Summarise(c.Old, today), New: Summarise(c.New, today)}
	}
	return revisions
}
