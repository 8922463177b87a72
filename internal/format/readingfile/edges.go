package readingfile

import (
	"mypage/billing"
	"mypage/internal/format/table"
)

// midnight is how a file of a row per half hour writes the end of a day, which shows what its times are.
type midnight int

const (
	// opensDay is 00:00, the start of a day's first half hour.
	opensDay midnight = iota
	// written24 is 24:00. Every time is then an end.
	written24
	// closesOwnDay is 00:00 after 23:30 of the same date, and closesDayBefore is 00:00 of the next. Both are ends.
	closesOwnDay
	closesDayBefore
)

// midnightSurvey looks ahead in a file. It reads to the end only if the times begin at 00:30.
type midnightSurvey struct {
	*reader
	found       midnight
	rows        int
	first, last label
	pastFirst   bool
}

// findMidnight leaves faults to the real reading.
func (r *reader) findMidnight(schema table.Schema, source table.Source) midnight {
	s := &midnightSurvey{reader: r}
	err := schema.Read(source.Quiet(), s.look)
	runsToMidnight := err == nil && s.rows >= billing.SlotsPerDay && s.last.halfHours == 0
	if s.found == opensDay && (runsToMidnight || r.stated.edge == ends) {
		return closesDayBefore
	}
	return s.found
}

func (s *midnightSurvey) look(row *table.Row) error {
	if s.rowPerDay() || s.timeName == "slot" {
		return table.ErrSeenEnough
	}
	at, ok := s.label(row)
	if !ok {
		return nil
	}
	if s.rows == 0 {
		s.first = at
	}
	before := s.last
	s.last = at
	s.rows++
	if at.halfHours%billing.SlotsPerDay != 0 || s.pastFirst {
		return nil
	}

	s.pastFirst = true
	mayBeEnds := s.first.halfHours == 1 && !at.isRange && s.stated.edge != starts
	switch {
	case at.halfHours > 0:
		s.found = written24
	case mayBeEnds && before.day == at.day && before.halfHours == billing.SlotsPerDay-1:
		s.found = closesOwnDay
	case mayBeEnds && s.stated.edge == 0:
		return nil
	}
	return table.ErrSeenEnough
}

// startOf turns a time into the start of its half hour, which may be less than 0. It reports whether it can.
func (m midnight) startOf(at label, stated edge) (halfHours int, ok bool) {
	switch {
	case at.isRange:
		return at.halfHours, true // it gives its start, whatever the other rows do
	case m == opensDay:
		return at.halfHours, at.halfHours < billing.SlotsPerDay
	case at.halfHours > 0:
		return at.halfHours - 1, true
	case m == closesOwnDay:
		return billing.SlotsPerDay - 1, true
	}
	return -1, m == closesDayBefore || stated == ends
}
