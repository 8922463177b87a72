package simulation

import (
	"cmp"
	"fmt"
	"slices"

	"mypage/internal/app/usecase"
	"mypage/internal/format/formattest"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/payments"
	"mypage/store/db"
)

// storePayment is a slip that a store has reported, and has not yet confirmed or cancelled.
type storePayment struct {
	formattest.StoreRow
	customer, payment int64
}

func (w *world) report(row formattest.StoreRow, kind string) {
	row.Kind = kind
	row.Made = w.app.Today().Start().Format("20060102")
	w.load("payments", []byte(formattest.StoresHeader+row.String()))
}

var (
	payAtStore = &act{
		name: "pay at a store",
		do: func(w *world, s step) error {
			hasSlip := func(b db.Bill) bool { return isOpen(b) && b.Collector == db.ByCustomer }
			bill, err := choose(s, w.billsOf(s), hasSlip)
			if err != nil {
				return err
			}
			invoice, err := invoicing.Load(w.op(), bill)
			w.must(err)
			doc, err := invoicing.Present(w.op(), invoice)
			if err != nil || doc.Barcode == nil {
				return err
			}
			w.slipsRung++
			row := formattest.StoreRow{
				Day:     s.on.Start().Format("20060102"),
				Time:    fmt.Sprint(w.slipsRung),
				Barcode: doc.Barcode.Digits(),
				Yen:     doc.Barcode.Yen,
			}
			w.report(row, "01")
			paid, err := w.op().Q.CustomerPayments(w.t.Context(), db.Ref(bill.CustomerID))
			w.must(err)
			newest := slices.MaxFunc(paid, func(a, b db.Payment) int { return cmp.Compare(a.ID, b.ID) })
			w.atStores = append(w.atStores, storePayment{StoreRow: row, customer: bill.CustomerID, payment: newest.ID})
			w.facts.Cash[bill.CustomerID] += bill.Outstanding
			w.seen.Named = bill.ID
			w.seen.NamedYen = bill.Outstanding
			w.took(paidAtStore, "Customer %d pays %d yen at a store, for bill %s.", s.who, row.Yen, bill.Number)
			return nil
		},
	}
	storeConfirms = storeFollowingUp("02", storeConfirmed)
	storeCancels  = storeFollowingUp("03", storeCancelled)
)

func storeFollowingUp(kind string, e effect) *act {
	return &act{
		name:   "the stores send " + kind,
		forAll: true,
		do: func(w *world, _ step) error {
			if len(w.atStores) == 0 {
				return nil
			}
			reported := w.atStores[0]
			w.atStores = w.atStores[1:]
			before, err := w.op().Q.Payment(w.t.Context(), reported.payment)
			w.must(err)
			w.report(reported.StoreRow, kind)
			if e == storeCancelled && before.ReversedOn.IsZero() {
				w.facts.Cash[reported.customer] -= reported.Yen
			}
			w.took(e, "The stores follow up %d yen with %s.", reported.Yen, kind)
			return nil
		},
	}
}

var (
	requestRefunds = &act{
		name:   "request refunds",
		forAll: true,
		do: func(w *world, s step) error {
			var batch payments.RefundBatch
			err := w.asStaff(s, func(op *usecase.Op) (err error) {
				batch, _, err = payments.RequestRefunds(op, op.Calendar.NextBankDay(s.on+1))
				return err
			})
			if err != nil {
				return err
			}
			w.tell("Staff ask the bank to send %d yen of refunds on %s.", batch.Yen, batch.PayOn)
			return nil
		},
	}
	finishRefunds = &act{
		name:   "finish refunds",
		forAll: true,
		do: func(w *world, s step) error {
			batches, err := payments.RecentRefundBatches(w.op())
			w.must(err)
			for _, batch := range batches {
				if !batch.AwaitsResult() || batch.PayOn > s.on {
					continue
				}
				err := w.asStaff(s, func(op *usecase.Op) error {
					_, err := payments.FinishRefunds(op, batch.ID)
					return err
				})
				if err != nil {
					return err
				}
				w.took(refundedByFile, "The bank has sent the refunds of %s.", batch.PayOn)
			}
			return nil
		},
	}
)
