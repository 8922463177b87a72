package accounting

import (
	"errors"
	"fmt"
	"strings"

	"mypage/billing"
	"mypage/internal/app/usecase"
	"mypage/internal/money/invoicing"
	"mypage/internal/money/ledger"
	"mypage/store/db"
)

// checkBills lists whatever fails on one bill as a problem of that bill, and goes on to the next.
func (i inspector) checkBills(progress func(bills int64)) error {
	var after int64
	for {
		bills, err := i.op.Q.BillsAfter(i.op, after)
		if err != nil {
			return fmt.Errorf("list the bills: %w", err)
		}
		if len(bills) == 0 {
			return nil
		}
		for _, bill := range bills {
			if err := i.checkBill(bill); err != nil {
				onOneLine := strings.ReplaceAll(err.Error(), "\n", "; ")
				i.addProblem("bill %s of %s: %s", bill.Number, i.accountName(bill.CustomerID), onOneLine)
			}
			i.Bills++
			after = bill.ID
		}
		progress(i.Bills)
	}
}

func (i inspector) checkBill(bill db.Bill) error {
	inv, err := invoicing.Load(i.op, bill)
	if err != nil {
		return err
	}
	// These are independent, and the two together show which side was changed.
	if err := errors.Join(checkPrice(i.op, inv), checkPostings(i.op, bill)); err != nil {
		return err
	}
	return i.checkDues(inv)
}

func checkPrice(op *usecase.Op, inv *invoicing.Invoice) error {
	again, err := priceAgain(op, inv)
	if err != nil {
		return err
	}
	bill := inv.Bill
	sameFigures := again.Tax == bill.Tax && again.KWh == bill.Kwh
	sameDates := again.DueOn == bill.DueOn && again.Month == bill.Month && again.Supply == billedDays(bill)
	switch {
	case again.Total != bill.Total:
		return fmt.Errorf("it says %d yen, but its inputs price at %d", bill.Total, again.Total)
	case !sameFigures || !sameDates:
		return errors.New("its tax, kWh or dates are not what its inputs give")
	case db.JSON(again) != db.JSON(inv.Priced):
		return errors.New("its lines are not what its inputs give")
	}
	return nil
}

func billedDays(bill db.Bill) billing.Span { return billing.Span{From: bill.FromOn, To: bill.ToOn} }

func priceAgain(op *usecase.Op, inv *invoicing.Invoice) (*billing.Bill, error) {
	customer, _, err := db.Optional(op.Q.Customer(op, inv.CustomerID))
	if err != nil {
		return nil, fmt.Errorf("load its customer: %w", err)
	}
	if customer.AnonymisedAt != 0 {
		// The bill no longer says whose readings it used, so its stored lines stand in.
		return &inv.Priced, nil
	}
	return inv.Reprice(op)
}

func checkPostings(op *usecase.Op, bill db.Bill) error {
	sums, err := op.Q.BillSums(op, db.Ref(bill.ID))
	if err != nil {
		return fmt.Errorf("sum its postings: %w", err)
	}
	posted := postedByKind{}
	for _, sum := range sums {
		posted[ledger.Kind(sum.Kind)] += sum.Amount
	}
	if err := posted.compareWith(bill); err != nil {
		return err
	}
	if bill.Outstanding < 0 || bill.WrittenOff < 0 {
		return errors.New("it holds more money than it asked for")
	}
	if ledger.IssuedDues(bill).Total() != max(0, ledger.Owed(bill)) {
		return errors.New("its due dates are not for its amount")
	}
	return checkForgiven(op, bill, -posted[ledger.KindWriteOff])
}

// postedByKind holds sums of ledger entries.
type postedByKind map[ledger.Kind]int64

func (p postedByKind) total() (sum int64) {
	for _, amount := range p {
		sum += amount
	}
	return sum
}

// compareWith holds a bill's own figures against its postings.
func (p postedByKind) compareWith(bill db.Bill) error {
	var voided, carried int64
	if bill.VoidedOn.IsZero() {
		carried = bill.Carried
	} else {
		voided = bill.Total
	}
	for _, figure := range []struct {
		name         string
		ledger, bill int64
	}{
		{name: "charged", ledger: p[ledger.KindBill], bill: bill.Total},
		{name: "voided", ledger: -p[ledger.KindVoid], bill: voided},
		{name: "carried", ledger: p[ledger.KindCarry], bill: carried},
		{name: "written off", ledger: -p[ledger.KindWriteOff] - p[ledger.KindRecovery], bill: bill.WrittenOff},
		{name: "outstanding", ledger: p.total(), bill: bill.Outstanding},
	} {
		if figure.ledger != figure.bill {
			return fmt.Errorf("the ledger has %d %s, and the bill has %d", figure.ledger, figure.name, figure.bill)
		}
	}
	return nil
}

func checkForgiven(op *usecase.Op, bill db.Bill, writtenOff int64) error {
	if writtenOff == 0 {
		return nil
	}
	forgiven, err := op.Q.Forgiven(op, db.Ref(bill.ID))
	if err != nil {
		return fmt.Errorf("sum its write-offs: %w", err)
	}
	if writtenOff > forgiven {
		return fmt.Errorf("%d is written off, and staff gave up %d", writtenOff, forgiven)
	}
	return nil
}
