package simulation

import (
	"slices"

	"mypage/internal/app/fault"
	"mypage/internal/supply/contracts"
	"mypage/store/db"
)

// errNothingToDo ends a step that finds nothing to act on.
var errNothingToDo = fault.NotFound()

// choose returns a step's pick among those that fit. The newest come first.
func choose[T any](s step, all []T, fits func(T) bool) (chosen T, err error) {
	fitting := slices.DeleteFunc(slices.Clone(all), func(item T) bool { return !fits(item) })
	if len(fitting) == 0 {
		return chosen, errNothingToDo
	}
	return fitting[s.pick%len(fitting)], nil
}

func (w *world) contractsOf(s step) []*contracts.Contract {
	own, err := contracts.OfCustomer(w.op(), w.customers[s.who])
	w.must(err)
	slices.Reverse(own)
	return own
}

func (w *world) runningContract(s step) (*contracts.Contract, error) {
	return choose(s, w.contractsOf(s), func(c *contracts.Contract) bool { return !c.Ended(w.app.Today()) })
}

// billsOf returns a customer's bills in force.
func (w *world) billsOf(s step) []db.Bill {
	all, err := w.op().Q.CustomerBillsBetween(w.t.Context(), w.customers[s.who], firstMonth, w.app.Today().Month())
	w.must(err)
	return slices.DeleteFunc(all, func(b db.Bill) bool { return !b.VoidedOn.IsZero() })
}

// firstOf follows a bill's corrections back to the first.
func (w *world) firstOf(bill db.Bill) int64 {
	for bill.ReplacesID != 0 {
		var err error
		bill, err = w.op().Q.Bill(w.t.Context(), bill.ReplacesID.ID())
		w.must(err)
	}
	return bill.ID
}
