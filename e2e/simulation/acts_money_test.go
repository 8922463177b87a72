package simulation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/ledger"
	"mypage/internal/money/payments"
	"mypage/store/db"
)

func isOpen(b db.Bill) bool { return b.Outstanding > 0 }

// transfer records money from a customer, often some days after it came.
func (w *world) transfer(s step, in payments.Incoming) (p db.Payment, err error) {
	in.PaidOn = s.on - billing.Date(s.luck%3*s.luck%25)
	err = w.asStaff(s, func(op *usecase.Op) (err error) {
		p, err = payments.Record(op, in)
		return err
	})
	if err != nil {
		return p, err
	}
	w.facts.Cash[p.CustomerID.ID()] += in.Amount
	w.seen.Backdated = in.PaidOn < s.on
	if _, closed := w.facts.Closed[in.PaidOn.Month().String()]; closed {
		w.also(datedInClosed)
	}
	return p, nil
}

func (w *world) payBill(s step, bill db.Bill, yen int64, e effect) error {
	p, err := w.transfer(s, payments.Incoming{Amount: yen, Reference: bill.Number})
	if err != nil {
		return err
	}
	w.seen.Named = bill.ID
	w.seen.NamedYen = yen
	w.took(e, "Customer %d pays %d yen, dated %s, for bill %s (%d open).",
		s.who, yen, p.PaidOn, bill.Number, bill.Outstanding)
	return nil
}

func payingOpenBill(name string, e effect, amount func(open int64) int64) *act {
	return &act{
		name: name,
		do: func(w *world, s step) error {
			bill, err := choose(s, w.billsOf(s), isOpen)
			if err != nil {
				return err
			}
			return w.payBill(s, bill, amount(bill.Outstanding), e)
		},
	}
}

var (
	payInFull = payingOpenBill("pay in full", paidInFull, func(open int64) int64 { return open })
	payPart   = payingOpenBill("pay a part", paidInPart, func(open int64) int64 { return (open + 2) / 3 })

	// overpay pays more than all the open bills together, so that credit is left.
	overpay = &act{
		name: "overpay",
		do: func(w *world, s step) error {
			bills := w.billsOf(s)
			if len(bills) == 0 {
				return nil
			}
			yen := int64(2000 + 7*s.luck)
			for _, b := range bills {
				yen += b.Outstanding
			}
			return w.payBill(s, bills[0], yen, overpaid)
		},
	}
	payWrittenOff = &act{
		name: "pay a written-off bill",
		do: func(w *world, s step) error {
			wasForgiven := func(b db.Bill) bool { return w.facts.Forgiven[w.firstOf(b)] > 0 && b.Total > 1 }
			bill, err := choose(s, w.billsOf(s), wasForgiven)
			if err != nil {
				return err
			}
			return w.payBill(s, bill, bill.Total/int64(1+s.luck%2), recovered)
		},
	}
	// paySlips has most customers pay the bills that we will not collect.
	paySlips = &act{
		name:   "pay slips",
		forAll: true,
		do: func(w *world, s step) error {
			for who := range places {
				own := step{on: s.on, who: who, luck: s.luck}
				for _, bill := range w.billsOf(own) {
					if slices.Contains(slowPayers, who) && s.on < bill.DueOn+billing.Date(s.luck%90) {
						continue
					}
					if (s.luck+who)%3 == 0 || !isOpen(bill) || bill.Collector != db.ByCustomer {
						continue
					}
					if err := w.payBill(own, bill, bill.Outstanding, paidInFull); err != nil {
						return err
					}
				}
			}
			w.seen.Named = 0 // the auditor follows one payment a step
			return nil
		},
	}
	payByCustomerNumber = &act{
		name: "pay by customer number",
		do: func(w *world, s step) error {
			customer, err := w.op().Q.Customer(w.t.Context(), w.customers[s.who])
			if err != nil {
				return err
			}
			p, err := w.transfer(s, payments.Incoming{Amount: int64(3000 + 10*s.luck), CustomerNumber: customer.Number})
			if err != nil {
				return err
			}
			w.tell("Customer %d pays %d yen, dated %s, naming no bill.", s.who, p.Amount, p.PaidOn)
			return nil
		},
	}
	payUnnamed = &act{
		name: "pay unnamed",
		do: func(w *world, s step) error {
			p, err := w.transfer(s, payments.Incoming{Amount: int64(1000 + s.luck), Payer: "ﾌﾒｲ"})
			if err != nil {
				return err
			}
			w.tell("%d yen arrives from nobody known, dated %s.", p.Amount, p.PaidOn)
			return nil
		},
	}
	matchPayment = &act{
		name: "match a payment",
		do: func(w *world, s step) error {
			unmatched, err := w.op().Q.UnmatchedPayments(w.t.Context())
			w.must(err)
			bills := w.billsOf(s)
			if len(unmatched) == 0 || len(bills) == 0 {
				return nil
			}
			p := unmatched[0]
			err = w.asStaff(s, func(op *usecase.Op) error { return payments.Match(op, p.ID, bills[0].Number) })
			if err != nil {
				return err
			}
			w.facts.Cash[w.customers[s.who]] += p.Amount
			w.seen.Named = bills[0].ID
			w.seen.NamedYen = p.Amount
			w.took(matched, "Staff match %d yen, dated %s, to bill %s.", p.Amount, p.PaidOn, bills[0].Number)
			return nil
		},
	}
	reversePayment = &act{name: "reverse a payment", do: reverse}
)

func reverse(w *world, s step) error {
	customer := w.customers[s.who]
	all, err := w.op().Q.CustomerPayments(w.t.Context(), db.Ref(customer))
	w.must(err)
	slices.SortFunc(all, func(a, b db.Payment) int { return cmp.Compare(b.ID, a.ID) })
	p, err := choose(s, all, func(p db.Payment) bool { return p.ReversedOn.IsZero() })
	if err != nil {
		return err
	}
	if err := w.asStaff(s, func(op *usecase.Op) error { return payments.Reverse(op, p.ID, "組戻し") }); err != nil {
		return err
	}
	w.facts.Cash[customer] -= p.Amount
	w.took(reversed, "Staff reverse customer %d's %s of %d yen.", s.who, p.Method, p.Amount)
	if p.Method == string(billing.Card) {
		w.noteCardReversed(p)
	}
	credit, err := ledger.Credit(w.op(), customer)
	if err != nil {
		return err
	}
	if credit < 0 {
		w.also(leftShort)
	}
	return nil
}

// noteCardReversed takes a card payment that staff reverse by hand for a chargeback that no event told of.
func (w *world) noteCardReversed(p db.Payment) {
	id, err := strconv.ParseInt(strings.Fields(p.SourceKey)[1], 10, 64)
	w.must(err)
	part, err := w.op().Q.Collection(w.t.Context(), id)
	w.must(err)
	for _, charge := range w.processor.taken {
		number, _, _ := strings.Cut(charge.reference, "-")
		if number == fmt.Sprint(cmp.Or(part.LeadID, part.ID)) {
			charge.returned = charge.yen
			w.facts.Disputed[charge.mandate] = true
		}
	}
}

var (
	askForRefund = &act{
		name: "ask for a refund",
		do: func(w *world, s step) error {
			err := w.asCustomer(s, func(op *usecase.Op) error {
				_, err := payments.RequestRefund(op, someAccount)
				return err
			})
			if err != nil {
				return err
			}
			w.tell("Customer %d asks for their credit back.", s.who)
			return nil
		},
	}
	sendRefunds   = movingRefund("send", payments.Done, refunded)
	declineRefund = movingRefund("decline", payments.Declined, refundDeclined)
)

func (w *world) payoutsOf(s step) []db.Payout {
	all, err := w.op().Q.CustomerPayouts(w.t.Context(), w.customers[s.who])
	w.must(err)
	return all
}

// approve has the second member of staff pass a payout that waits for one.
func (w *world) approve(p db.Payout) error {
	if p.State != payments.Proposed {
		return nil
	}
	return w.app.Write(w.t.Context(), staffActor(w.approver, 0), func(op *usecase.Op) error {
		return payments.MovePayout(op, p.ID, payments.Owed)
	})
}

func movingRefund(verb, to string, e effect) *act {
	return &act{
		name: verb + " a refund",
		do: func(w *world, s step) error {
			isUnsent := func(p db.Payout) bool { return p.Kind == payments.Refund && p.ClosedOn.IsZero() }
			p, err := choose(s, w.payoutsOf(s), isUnsent)
			if err != nil {
				return err
			}
			if err := w.approve(p); err != nil {
				return err
			}
			err = w.asStaff(s, func(op *usecase.Op) error { return payments.MovePayout(op, p.ID, to) })
			if err != nil {
				return err
			}
			w.took(e, "Staff %s customer %d's refund of %d yen.", verb, s.who, p.Amount)
			return nil
		},
	}
}

var (
	writeOff = &act{
		name: "write off",
		do: func(w *world, s step) error {
			bill, err := choose(s, w.billsOf(s), isOpen)
			if err != nil {
				return err
			}
			yen, e := bill.Outstanding, writtenOff
			if s.luck%3 == 0 && yen > 1 {
				yen, e = yen/2, writtenOffInPart
			}
			err = w.asStaff(s, func(op *usecase.Op) error {
				return payments.ProposeWriteOff(op, bill.Number, yen, "回収不能")
			})
			if err != nil {
				return err
			}
			if err := w.approve(w.payoutsOf(s)[0]); err != nil {
				return err
			}
			w.facts.Forgiven[w.firstOf(bill)] += yen
			w.took(e, "Staff write off %d yen of bill %s (%d open).", yen, bill.Number, bill.Outstanding)
			return nil
		},
	}
	undoWriteOff = &act{
		name: "undo a write-off",
		do: func(w *world, s step) error {
			bill, err := choose(s, w.billsOf(s), func(b db.Bill) bool { return w.facts.Forgiven[w.firstOf(b)] > 0 })
			if err != nil {
				return err
			}
			err = w.asStaff(s, func(op *usecase.Op) error { return payments.UndoWriteOff(op, bill.Number, "誤り") })
			if err != nil {
				return err
			}
			delete(w.facts.Forgiven, w.firstOf(bill))
			w.took(writeOffUndone, "Staff undo the write-off of bill %s.", bill.Number)
			return nil
		},
	}
)
