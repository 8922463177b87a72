package billing

import (
	"fmt"
	"strings"
	"time"
)

// Hours is a daily window of half hours, which may cross midnight. It is written "16:00-21:00".
type Hours struct {
	Start int // slot
	Slots int // length; 0 is no window
}

// ParseHours reads a window such as "07:00-23:00".
func ParseHours(s string) (Hours, error) {
	from, to, _ := strings.Cut(s, "-")
	start, startOK := slotAt(from)
	end, endOK := slotAt(to)
	if !startOK || !endOK || start == end {
		return Hours{}, fmt.Errorf("%q is not a range of half hours such as 16:00-21:00", s)
	}
	return Hours{Start: start, Slots: (end - start + SlotsPerDay) % SlotsPerDay}, nil
}

func slotAt(clock string) (int, bool) {
	t, err := time.Parse("15:04", strings.Replace(strings.TrimSpace(clock), "24:00", "00:00", 1))
	if err != nil || t.Minute()%30 != 0 {
		return 0, false
	}
	return t.Hour()*2 + t.Minute()/30, true
}

// SlotTime returns the start of a half hour as HH:MM; slot 48 is "24:00".
func SlotTime(slot int) string { return fmt.Sprintf("%02d:%02d", slot/2, slot%2*30) }

// Contains reports whether the half hour lies in the window.
func (h Hours) Contains(slot int) bool { return (slot-h.Start+SlotsPerDay)%SlotsPerDay < h.Slots }

// IsZero reports whether there is no window.
func (h Hours) IsZero() bool { return h.Slots == 0 }

func (h Hours) String() string {
	if h.IsZero() {
		return ""
	}
	return SlotTime(h.Start) + "-" + SlotTime((h.Start+h.Slots)%SlotsPerDay)
}

// MarshalText implements encoding.TextMarshaler.
func (h Hours) MarshalText() ([]byte, error) { return []byte(h.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (h *Hours) UnmarshalText(text []byte) (err error) {
	if len(text) == 0 {
		*h = Hours{}
		return nil
	}
	*h, err = ParseHours(string(text))
	return err
}
