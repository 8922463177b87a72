package billing

// DaysToPay returns how many days after issue a bill falls due, or 0 where the
// due date is the end of the month after the bill month.
func (t Terms) DaysToPay() int {
	switch t {
	case BusinessTerms:
		return 20
	case OptionTerms:
		return 30
	default:
		return 0
	}
}

// DueDate returns the day a bill falls due, and whether a relief deferred it.
// Several disasters together still defer it by only one month.
func (c Calendar) DueDate(terms Terms, month Month, issuedOn Date, reliefs []Relief) (due Date, deferred bool) {
	due = (month + 1).Last()
	days := terms.DaysToPay()
	if days > 0 {
		due = issuedOn.AddDays(days)
	}
	for _, r := range reliefs {
		if r.Defer && c.defers(r.On, month, due) {
			return c.NextBankDay(monthLater(due)), true
		}
	}
	return c.NextBankDay(due), false
}

// defers reports whether a disaster reaches a bill: one of its own month or the two after, or that of the month
// before if it had not yet fallen due.
func (c Calendar) defers(disaster Date, month Month, due Date) bool {
	if month == disaster.Month()-1 {
		return c.NextBankDay(due) >= disaster
	}
	return month >= disaster.Month() && month <= LastDeferred(disaster)
}

// monthLater keeps a month's end a month's end.
func monthLater(d Date) Date {
	m := d.Month()
	if d == m.Last() {
		return (m + 1).Last()
	}
	return (m + 1).Day(d.Day())
}

// LastDeferred returns the last bill month whose due date a disaster on this day can defer.
func LastDeferred(disaster Date) Month { return disaster.Month() + 2 }
