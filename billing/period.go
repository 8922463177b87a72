package billing

// Cycle says when a meter is read, and so where its billing periods begin.
type Cycle struct {
	// Day is the reading day of each month; 0 means the 1st. A month that lacks the day uses its last.
	Day int
	// Moved lists single readings that the grid set on other days. See [Cycle.Moves].
	Moved []Date
}

// Moves returns the bill month whose closing reading could move to a day. A reading
// moves by at most ten days, and never so as to change its period's bill month.
func (c Cycle) Moves(d Date) (Month, bool) {
	m := (d - 1).Month()
	usual := c.usualReadingAfter(m)
	return m, max(d-usual, usual-d) <= 10
}

// readingAfter returns the reading day that closes a bill month's period.
func (c Cycle) readingAfter(m Month) Date {
	day := c.usualReadingAfter(m)
	for _, moved := range c.Moved {
		closes, ok := c.Moves(moved)
		if ok && closes == m {
			day = moved
		}
	}
	return day
}

func (c Cycle) usualReadingAfter(m Month) Date {
	if c.Day <= 1 {
		return (m + 1).First()
	}
	return m.Day(c.Day)
}

// Period returns the days of a bill month: from one reading day to the day
// before the next. The bill month is the month of the last of them.
func (c Cycle) Period(m Month) Span {
	return Span{From: c.readingAfter(m - 1), To: c.readingAfter(m) - 1}
}

// MonthOf returns the bill month whose period holds the day.
func (c Cycle) MonthOf(d Date) Month {
	m := d.Month()
	if d >= c.readingAfter(m) {
		return m + 1
	}
	return m
}

// NextReadingDay returns the first reading day after d.
func (c Cycle) NextReadingDay(d Date) Date { return c.readingAfter(c.MonthOf(d)) }

// Supplied returns the period's days from the start day up to, but without, the
// day the contract ends. A zero end means that it runs on.
func Supplied(period Span, start, end Date) Span {
	supplied := Span{From: max(period.From, start), To: period.To}
	if !end.IsZero() {
		supplied.To = min(supplied.To, end-1)
	}
	return supplied
}
