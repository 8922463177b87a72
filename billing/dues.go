package billing

import (
	"database/sql/driver"
	"encoding/json"
)

// Due is an amount with the last day to pay it.
type Due struct {
	Yen int64 `json:"yen"`
	On  Date  `json:"on"`
}

// Dues is what a bill asks for, earliest day first. Money pays them in that order.
// A bill has several once a correction has raised it.
type Dues []Due

// DueIfIssued returns the due date of a bill that is issued on a day, for that day's month.
func (c Calendar) DueIfIssued(terms Terms, on Date) Date {
	due, _ := c.DueDate(terms, on.Month(), on, nil)
	return due
}

// FirstDues returns the dues of a new bill. One that is issued so late that its due date has come gets
// the time of a bill for the month of issue.
func (c Calendar) FirstDues(terms Terms, bill Due, issuedOn Date) Dues {
	if issuedOn >= bill.On {
		bill.On = c.DueIfIssued(terms, issuedOn)
	}
	return Dues{}.with(bill)
}

// CorrectedDues returns the dues of a bill that replaces another on a day. What was owed keeps its due
// date, or takes the new bill's if that is later. An increase falls due as a bill issued that day would.
func (c Calendar) CorrectedDues(was Dues, terms Terms, bill Due, issuedOn Date) Dues {
	var dues Dues
	left := bill.Yen
	for _, due := range was.NotBefore(bill.On) {
		due.Yen = min(due.Yen, left)
		left -= due.Yen
		dues = dues.with(due)
	}
	return dues.with(Due{Yen: left, On: max(bill.On, c.DueIfIssued(terms, issuedOn))})
}

// with adds an amount at the end. It joins the last one unless it falls due after that.
func (d Dues) with(due Due) Dues {
	last := len(d) - 1
	switch {
	case due.Yen <= 0:
		return d
	case last >= 0 && due.On <= d[last].On:
		d[last].Yen += due.Yen
		return d
	}
	return append(d, due)
}

// NotBefore returns the dues with every earlier day moved up to this one.
func (d Dues) NotBefore(day Date) (moved Dues) {
	for _, due := range d {
		moved = moved.with(Due{Yen: due.Yen, On: max(due.On, day)})
	}
	return moved
}

// Total adds the amounts up.
func (d Dues) Total() (yen int64) {
	for _, due := range d {
		yen += due.Yen
	}
	return yen
}

// Split returns what an amount pays, and what it leaves.
func (d Dues) Split(yen int64) (paid, left Dues) {
	for _, due := range d {
		part := min(due.Yen, yen)
		yen -= part
		paid = paid.with(Due{Yen: part, On: due.On})
		left = left.with(Due{Yen: due.Yen - part, On: due.On})
	}
	return paid, left
}

// By returns the dues that fall on or before a day.
func (d Dues) By(day Date) Dues {
	for i, due := range d {
		if due.On > day {
			return d[:i]
		}
	}
	return d
}

// Value implements driver.Valuer, as JSON. No dues are the empty text.
func (d Dues) Value() (driver.Value, error) {
	if len(d) == 0 {
		return "", nil
	}
	encoded, err := json.Marshal(d)
	if err != nil {
		return "", err
	}
	return string(encoded), nil
}

// Scan implements sql.Scanner.
func (d *Dues) Scan(src any) error {
	*d = nil
	return scanText(src, func(text []byte) error {
		if len(text) == 0 {
			return nil
		}
		return json.Unmarshal(text, d)
	})
}
