package payments

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/format/storefile"
	"mypage/internal/money/invoicing"
	"mypage/store/db"
)

// StoreOutcome is what a store's report did. Both are zero for one that told nothing new.
type StoreOutcome struct{ Recorded, Reversed db.Payment }

// TakeStoreReport keeps a report, and brings the books into line with all that has been said of its payment.
// Reports may repeat, and come in any order.
func TakeStoreReport(op *usecase.Op, report storefile.Report) (StoreOutcome, error) {
	if err := op.Actor.Require(access.Billing); err != nil {
		return StoreOutcome{}, err
	}
	barcode := report.Code.Digits()
	earlier, err := op.Q.StoreReports(op, barcode)
	if err != nil {
		return StoreOutcome{}, fmt.Errorf("load the slip's earlier reports: %w", err)
	}
	occasion, isRepeat := occasionOf(report, earlier)
	if isRepeat {
		return StoreOutcome{}, nil
	}
	added, err := op.Q.AddStoreReport(op, db.AddStoreReportParams{
		Barcode:  barcode,
		Occasion: occasion,
		Kind:     string(report.Kind),
		PaidOn:   report.PaidOn,
		Place:    report.Place,
		Amount:   report.Amount,
		MadeOn:   report.MadeOn,
	})
	if err != nil {
		return StoreOutcome{}, fmt.Errorf("keep the store's report: %w", err)
	}
	before := reportsOn(occasion, earlier)
	after := append(slices.Clone(before), added)
	if before.yen() == after.yen() {
		return StoreOutcome{}, nil
	}
	return after.post(op, report)
}

// storeReports are those of one payment, as they arrived.
type storeReports []db.StoreReport

func reportsOn(occasion int64, all []db.StoreReport) storeReports {
	return slices.DeleteFunc(slices.Clone(all), func(r db.StoreReport) bool { return r.Occasion != occasion })
}

// find returns the latest of any of these kinds. Its ID is 0 if there is none.
func (rs storeReports) find(kinds ...storefile.Kind) db.StoreReport {
	for _, r := range slices.Backward(rs) {
		if slices.Contains(kinds, storefile.Kind(r.Kind)) {
			return r
		}
	}
	return db.StoreReport{}
}

func (rs storeReports) has(kinds ...storefile.Kind) bool { return rs.find(kinds...).ID != 0 }

// occasionOf finds which payment of a slip a report is about: that of the same day and place, or else one
// that is waiting for just such a report. Otherwise the slip has been paid again.
func occasionOf(report storefile.Report, earlier []db.StoreReport) (occasion int64, isRepeat bool) {
	var last, samePlace int64
	for _, r := range earlier {
		last = max(last, r.Occasion)
		if r.PaidOn != report.PaidOn || r.Place != report.Place {
			continue
		}
		if storefile.Kind(r.Kind) == report.Kind {
			return r.Occasion, true
		}
		if !reportsOn(r.Occasion, earlier).has(report.Kind) {
			samePlace = r.Occasion
		}
	}
	for occasion := int64(1); occasion <= last && samePlace == 0; occasion++ {
		if reportsOn(occasion, earlier).awaits(report) {
			return occasion, false
		}
	}
	return cmp.Or(samePlace, last+1), false
}

func (rs storeReports) awaits(report storefile.Report) bool {
	switch report.Kind {
	case storefile.Confirmed, storefile.Cancelled:
		return len(rs) == 1 && rs.has(storefile.First) && rs[0].PaidOn <= report.PaidOn
	case storefile.First:
		return len(rs) == 1 && rs.has(storefile.Confirmed, storefile.Cancelled) && report.PaidOn <= rs[0].PaidOn
	case storefile.PostOffice, storefile.Corrected:
	}
	return false
}

// yen returns what has been paid. Between a confirmation and a cancellation, the one that was made later stands.
func (rs storeReports) yen() int64 {
	final := cmp.Or(rs.find(storefile.Corrected), rs.find(storefile.Confirmed, storefile.PostOffice))
	cancellation := rs.find(storefile.Cancelled)
	madeLater := cmp.Or(cmp.Compare(cancellation.MadeOn, final.MadeOn), cmp.Compare(cancellation.ID, final.ID)) > 0
	if cancellation.ID != 0 && madeLater {
		return 0
	}
	return cmp.Or(final, rs.find(storefile.First)).Amount
}

// post replaces the payment that stands, if one does, with what the reports now come to.
func (rs storeReports) post(op *usecase.Op, latest storefile.Report) (outcome StoreOutcome, err error) {
	added := rs[len(rs)-1]
	stem := fmt.Sprint("store ", added.Barcode, " ", added.Occasion)
	standing, found, err := db.Optional(op.Q.StandingPaymentByKeyRange(op, stem+" ", stem+"!"))
	if err != nil {
		return StoreOutcome{}, fmt.Errorf("find the slip's payment: %w", err)
	}
	if found {
		outcome.Reversed = standing
		if err := Reverse(op, standing.ID, "収納代行からの取消・訂正"); err != nil {
			return StoreOutcome{}, err
		}
	}
	if rs.yen() == 0 {
		return outcome, nil
	}

	in := Incoming{
		Amount:    rs.yen(),
		PaidOn:    cmp.Or(rs.find(storefile.First), added).PaidOn,
		Reference: added.Barcode,
		Payer:     latest.Store,
		Key:       fmt.Sprint(stem, " ", added.ID),
	}
	var placed placement
	if number := invoicing.BillOnSlip(op.App.Settings.Slip, latest.Code); number != "" {
		in.Reference = number
		placed, err = identify(op, Incoming{Reference: number})
		if err != nil {
			return StoreOutcome{}, err
		}
	}
	outcome.Recorded, err = record(op, in, AtStore, placed)
	return outcome, err
}
