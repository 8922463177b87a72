package billing

import (
	"database/sql/driver"
	"fmt"
	"time"
)

// Japan returns Japan time. It has no daylight saving, so no zone database is needed.
func Japan() *time.Location { return japan }

var japan = time.FixedZone("JST", 9*60*60)

// Date is a calendar day in Japan. Dates compare with < and ==, d+1 is the next
// day, and the zero Date means "none".
type Date int32

const (
	unixEpoch     = 719163 // 1970-01-01, counting 0001-01-01 as day 1
	secondsPerDay = 24 * 60 * 60
)

// NewDate returns the given day. Values out of range carry over, as in time.Date.
func NewDate(year int, month time.Month, day int) Date {
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/secondsPerDay + unixEpoch)
}

// DateOf returns the day in Japan on which the instant falls.
func DateOf(t time.Time) Date { return NewDate(t.In(japan).Date()) }

// ParseDate reads YYYY-MM-DD.
func ParseDate(s string) (Date, error) {
	t, err := time.Parse(time.DateOnly, s)
	if err != nil || t.Year() < 1 {
		return 0, fmt.Errorf("%q is not a date: write a real day as YYYY-MM-DD", s)
	}
	return NewDate(t.Date()), nil
}

func (d Date) utc() time.Time { return time.Unix((int64(d)-unixEpoch)*secondsPerDay, 0).UTC() }

// YMD returns the year, month and day.
func (d Date) YMD() (year int, month time.Month, day int) { return d.utc().Date() }

// Day returns the day of the month.
func (d Date) Day() int { return d.utc().Day() }

// Month returns the month that holds the day.
func (d Date) Month() Month {
	year, month, _ := d.YMD()
	return NewMonth(year, month)
}

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return time.Weekday(d % 7) }

// Start returns the day's first instant in Japan.
func (d Date) Start() time.Time { return d.utc().Add(-9 * time.Hour).In(japan) }

// AddDays returns the day n days later.
func (d Date) AddDays(n int) Date { return d + Date(n) }

// Anniversary returns the day on which a year counted from d is over: the same
// date next year, or 1 March for 29 February.
func (d Date) Anniversary() Date {
	year, month, day := d.YMD()
	return NewDate(year+1, month, day)
}

// IsZero reports whether the date is "none".
func (d Date) IsZero() bool { return d == 0 }

// String returns YYYY-MM-DD, or "" for the zero Date.
func (d Date) String() string {
	if d == 0 {
		return ""
	}
	return d.utc().Format(time.DateOnly)
}

// MarshalText implements encoding.TextMarshaler.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *Date) UnmarshalText(text []byte) (err error) {
	if len(text) == 0 {
		*d = 0
		return nil
	}
	*d, err = ParseDate(string(text))
	return err
}

// Value implements driver.Valuer, as text.
func (d Date) Value() (driver.Value, error) { return d.String(), nil }

// Scan implements sql.Scanner, from text.
func (d *Date) Scan(src any) error { return scanText(src, d.UnmarshalText) }

func scanText(src any, unmarshal func([]byte) error) error {
	switch text := src.(type) {
	case nil:
		return unmarshal(nil)
	case string:
		return unmarshal([]byte(text))
	case []byte:
		return unmarshal(text)
	}
	return fmt.Errorf("cannot read a %T as a date or month", src)
}

// Span is a run of days, both ends included.
type Span struct {
	From Date `json:"from"`
	To   Date `json:"to"`
}

// Days counts the days; it is 0 when To is before From.
func (s Span) Days() int { return max(0, int(s.To-s.From)+1) }

// Contains reports whether the day lies in the span.
func (s Span) Contains(d Date) bool { return s.From <= d && d <= s.To }

// Intersect returns the days common to both spans, which may be none.
func (s Span) Intersect(other Span) Span {
	return Span{From: max(s.From, other.From), To: min(s.To, other.To)}
}

// IsZero reports whether the span is unset.
func (s Span) IsZero() bool { return s == Span{} }

func (s Span) String() string { return s.From.String() + " to " + s.To.String() }
