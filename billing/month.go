package billing

import (
	"database/sql/driver"
	"fmt"
	"time"
)

// Month is a calendar month. Months compare with < and ==, m+1 is the next
// month, and the zero Month means "none".
type Month int32

// NewMonth returns the given month.
func NewMonth(year int, month time.Month) Month { return Month(year*12 + int(month) - 1) }

// ParseMonth reads YYYY-MM.
func ParseMonth(s string) (Month, error) {
	t, err := time.Parse("2006-01", s)
	if err != nil || t.Year() < 1 {
		return 0, fmt.Errorf("%q is not a month: write it as YYYY-MM", s)
	}
	return NewMonth(t.Year(), t.Month()), nil
}

// Year returns the calendar year.
func (m Month) Year() int { return int(m) / 12 }

// OfYear returns January to December.
func (m Month) OfYear() time.Month { return time.Month(m%12 + 1) }

// First returns the month's first day.
func (m Month) First() Date { return NewDate(m.Year(), m.OfYear(), 1) }

// Last returns the month's last day.
func (m Month) Last() Date { return (m + 1).First() - 1 }

// Day returns the nth day of the month, or its last day if it has fewer.
func (m Month) Day(n int) Date { return min(m.First().AddDays(n-1), m.Last()) }

// Span returns the month's days.
func (m Month) Span() Span { return Span{From: m.First(), To: m.Last()} }

// IsZero reports whether the month is "none".
func (m Month) IsZero() bool { return m == 0 }

// String returns YYYY-MM, or "" for the zero Month.
func (m Month) String() string {
	if m == 0 {
		return ""
	}
	return fmt.Sprintf("%04d-%02d", m.Year(), m.OfYear())
}

// MarshalText implements encoding.TextMarshaler.
func (m Month) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (m *Month) UnmarshalText(text []byte) (err error) {
	if len(text) == 0 {
		*m = 0
		return nil
	}
	*m, err = ParseMonth(string(text))
	return err
}

// Value implements driver.Valuer, as text.
func (m Month) Value() (driver.Value, error) { return m.String(), nil }

// Scan implements sql.Scanner, from text.
func (m *Month) Scan(src any) error { return scanText(src, m.UnmarshalText) }
