package billing

// Relief is the measures granted to one contract for one disaster.
type Relief struct {
	// On is the day of the disaster.
	On Date `json:"on"`
	// Defer moves due dates one month later.
	Defer bool `json:"defer,omitempty"`
	// NoUse takes 4 % off the basic charge for each day of unbroken non-use.
	NoUse bool `json:"no_use,omitempty"`
	// Unusable waives the basic charge of equipment that cannot be used.
	Unusable Unusable `json:"unusable,omitzero"`
	// Works waives construction costs in the cases of [WorksCase].
	Works bool `json:"works,omitempty"`
}

// WorksCase is a kind of construction that disaster measures make free.
type WorksCase string

// The cases.
const (
	// WorksSameSize is a new contract no larger than one ended after unbroken non-use.
	WorksSameSize WorksCase = "same_size"
	// WorksTemporary is 臨時電力 for rebuilding.
	WorksTemporary WorksCase = "temporary"
	// WorksRelocation is a first move of the service line or meter, with the same supply method.
	WorksRelocation WorksCase = "relocation"
)

// Covers reports whether a day falls between the disaster and its limit. A reduction or
// an end on such a day counts as forced by the disaster, and has no first-year settlement.
func (r Relief) Covers(d Date) bool { return r.On <= d && d <= ReliefLimit(r.On) }

// WaivesWorks reports whether works applied for on a day are free.
func (r Relief) WaivesWorks(works WorksCase, appliedOn Date) bool {
	return r.Works && works != "" && r.Covers(appliedOn)
}

// NoticeInTime reports whether a public notice or designation can open measures for a disaster: it comes within a year.
func NoticeInTime(disaster, notice Date) bool {
	return disaster <= notice && notice < disaster.Anniversary()
}

// Unusable is the part of a contract's size that a disaster put out of use, through the day Until.
type Unusable struct {
	Size  int64 `json:"size"`
	Until Date  `json:"until"`
}

// IsZero reports whether no equipment is unusable.
func (u Unusable) IsZero() bool { return u == Unusable{} }

const (
	// NoUsePercentPerDay comes off the basic charge for each day of unbroken non-use.
	NoUsePercentPerDay = 4
	// ReliefMonths is how many months after a disaster's its measures last.
	ReliefMonths = 6
)

// ReliefLimit returns the last day of the sixth month after a day's month. From
// the disaster day it ends the discounts; from the notice day, the time to apply.
func ReliefLimit(d Date) Date { return (d.Month() + ReliefMonths).Last() }

// UnusedRun returns the unbroken run of wholly unused days that starts on the
// disaster day, or on the next if that day had any use. It looks no further than
// through. A missing half hour that could decide the run is returned as a Gap.
func (r Relief) UnusedRun(readings Readings, through Date) (Span, Gap) {
	through = min(through, ReliefLimit(r.On))
	run := Span{From: r.On, To: r.On - 1}
	for d := r.On; d <= through; d++ {
		used, missing := readings[d].Total()
		switch {
		case used > 0 && d == r.On:
			run = Span{From: d + 1, To: d}
		case used > 0:
			return run, Gap{}
		case missing > 0:
			return run, readings.Gap(Span{From: d, To: d})
		default:
			run.To = d
		}
	}
	return run, Gap{}
}
