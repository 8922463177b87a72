package audit

import "fmt"

// Promise 4: nothing is collected twice unnoticed, and nothing forgiven is collected.

func (a *Auditor) checkCollections() {
	atBank := map[int64]int{}
	for _, debit := range a.world.AtBank {
		b := a.now.bills[a.now.collections[debit.Collection].Bill]
		atBank[b.first.ID]++
		if atBank[b.first.ID] > 1 {
			a.broken(4, "a bill is at the bank twice", b.Customer, "bill %s", b.Number)
		}
		if debit.Yen > b.open && !a.now.tasks[fmt.Sprint("stop ", debit.Collection)] {
			a.broken(4, "a debit takes too much, and staff have no task", b.Customer,
				"the bank takes %d for bill %s, which has %d open", debit.Yen, b.Number, b.open)
		}
	}
	for _, debit := range append(a.step.Requested, a.step.Charged...) {
		b := a.now.bills[a.now.collections[debit.Collection].Bill]
		was := a.before.bills[b.ID]
		if was != nil && debit.Yen > was.open {
			a.broken(4, "more is collected than is owed", b.Customer,
				"%d for bill %s, which had %d open", debit.Yen, b.Number, was.open)
		}
	}
}

// checkTakenAfterStop sees that a debit which we called off is owned up to, and takes nothing forgiven.
func (a *Auditor) checkTakenAfterStop() {
	for _, debit := range a.step.TakenAfterStop {
		b := a.now.bills[a.now.collections[debit.Collection].Bill]
		if !saysYen(a.mailAbout(b), debit.Yen) {
			a.broken(2, "a debit that we called off is taken in silence", b.Customer,
				"%d yen for bill %s", debit.Yen, b.Number)
		}
		if b.writtenOff < a.before.bills[b.ID].writtenOff {
			a.broken(4, "a debit that we called off takes what was forgiven", b.Customer, "bill %s", b.Number)
		}
	}
}

func (a *Auditor) checkForgiven(account *account) {
	for _, b := range account.bills {
		forgiven := a.world.Forgiven[b.first.ID]
		if b.inForce() && b.open > max(0, b.owed-forgiven) {
			a.broken(4, "a forgiven debt is asked for", account.ID,
				"bill %s has %d of %d open, and %d was written off", b.Number, b.open, b.owed, forgiven)
		}
		if b.writtenOff < 0 || b.writtenOff > forgiven {
			a.broken(1, "more is written off than staff forgave", account.ID,
				"bill %s: %d, not %d", b.Number, b.writtenOff, forgiven)
		}
	}
}

// checkNamedPayment sees that a transfer goes to the bill that it names, written off or not, before any other.
func (a *Auditor) checkNamedPayment() {
	was, b := a.before.bills[a.step.Named], a.now.bills[a.step.Named]
	if was == nil {
		return
	}
	want := min(a.step.NamedYen, was.open+was.writtenOff)
	got := was.open + was.writtenOff - b.open - b.writtenOff
	switch {
	case got == want:
	case was.writtenOff > 0:
		a.broken(4, "money for a written-off bill goes elsewhere", b.Customer,
			"bill %s got %d, not %d", b.Number, got, want)
	default:
		a.broken(4, "a payment ignores the bill that it names", b.Customer,
			"bill %s got %d, not %d", b.Number, got, want)
	}
}
