package billing

// Lock says why a change of plan must wait.
type Lock string

// The locks.
const (
	NoLock Lock = ""
	// LockTerm holds until the term ends.
	LockTerm Lock = "term"
	// LockRecentChange holds a low-voltage contract for a year after a change, and then to the term's end.
	LockRecentChange Lock = "recent_change"
	// LockLeftLocked keeps a contract off locked plans for a year after it left one.
	LockLeftLocked Lock = "left_locked"
)

// PlanHistory is the past that locks depend on. A move to a fallback plan is no part of it.
type PlanHistory struct {
	LastChange Date
	// LeftLocked is the last day on which a move away from a locked plan took effect.
	LeftLocked Date
}

// HeldForTerm reports whether the plan cannot be left before the term ends.
func (p *Plan) HeldForTerm() bool { return p.Class == Low || p.Locked || p.Terms == OptionTerms }

// HeldAfterChange reports whether the plan cannot be left within a year of a change either.
func (p *Plan) HeldAfterChange() bool { return p.Class == Low }

// EarliestChange returns the first day on which a change asked for today can take effect, and the lock that sets it.
func EarliestChange(from, to *Plan, history PlanHistory, cycle Cycle, today Date) (Date, Lock) {
	day, lock := cycle.NextReadingDay(today), NoLock
	if from.HeldForTerm() {
		day, lock = NextTerm(today), LockTerm
	}
	if from.HeldAfterChange() && withinAYearOf(history.LastChange, day) {
		lastLockedDay := history.LastChange.Anniversary() - 1
		return NextTerm(lastLockedDay), LockRecentChange
	}
	if to.Locked && withinAYearOf(history.LeftLocked, day) {
		lastLockedDay := history.LeftLocked.Anniversary() - 1
		if lock == LockTerm {
			return NextTerm(lastLockedDay), LockLeftLocked
		}
		return cycle.NextReadingDay(lastLockedDay), LockLeftLocked
	}
	return day, lock
}

// withinAYearOf reports whether a day comes before the anniversary of an event. A zero event never happened.
func withinAYearOf(event, day Date) bool { return !event.IsZero() && day < event.Anniversary() }

// Barrier says why a contract cannot take a plan on any date.
type Barrier string

// The barriers.
const (
	NoBarrier      Barrier = ""
	BarrierCurrent Barrier = "current"
	BarrierClosed  Barrier = "closed"
	BarrierClass   Barrier = "class"
	// BarrierPurpose separates temporary, standby and reserve supplies from ordinary ones.
	BarrierPurpose Barrier = "purpose"
	BarrierPayment Barrier = "payment"
)

// Accepts reports whether the plan can be had with a way of paying.
func (p *Plan) Accepts(payment Payment) bool {
	needsDebitOrCard := p.Fallback != ""
	if payment == Slip && needsDebitOrCard {
		return false
	}
	return p.Class == Low || payment != Card
}

// BarrierTo returns what stands between this plan and another.
func (p *Plan) BarrierTo(to *Plan, payment Payment) Barrier {
	switch {
	case p.ID == to.ID:
		return BarrierCurrent
	case p.Class != to.Class:
		return BarrierClass
	case to.Closed:
		return BarrierClosed
	case p.Temporary || to.Temporary, onlyOneIs(KindReserve, p, to), onlyOneIs(KindStandby, p, to):
		return BarrierPurpose
	case !to.Accepts(payment):
		return BarrierPayment
	}
	return NoBarrier
}

func onlyOneIs(kind Kind, a, b *Plan) bool { return (a.Kind == kind) != (b.Kind == kind) }

// BarrierWithSize is BarrierTo for a change that names a new size too. Such a change can reach
// another voltage class, and take temporary supply to the plan for its new size.
func (p *Plan) BarrierWithSize(to *Plan, payment Payment) Barrier {
	switch {
	case p.ID == to.ID:
		return BarrierCurrent
	case to.Closed:
		return BarrierClosed
	case p.Temporary != to.Temporary, onlyOneIs(KindStandby, p, to):
		return BarrierPurpose
	case p.Temporary && p.ForMotivePower() != to.ForMotivePower():
		return BarrierPurpose
	case onlyOneIs(KindReserve, p, to):
		return BarrierPurpose
	case p.Kind == KindReserve && p.Class != to.Class:
		return BarrierClass
	case p.Class == Low && to.Class == Low && !p.SameUse(to):
		return BarrierPurpose
	case !to.Accepts(payment):
		return BarrierPayment
	}
	return NoBarrier
}

// SameUse reports whether two plans serve the same kind of site, so that comparing them is fair:
// lighting or motive power, and at high voltage an office or a factory.
func (p *Plan) SameUse(other *Plan) bool {
	if p.Class == Low {
		return (p.Unit == KW) == (other.Unit == KW)
	}
	if len(p.SettleAs) == 0 {
		return true
	}
	return len(other.SettleAs) > 0 && p.SettleAs[0] == other.SettleAs[0]
}

// SizeFor returns the plan's smallest size that carries as much as a size in another unit, or 0 if it has none.
// 10 A at 100 V is 1 kVA.
func (p *Plan) SizeFor(size int64, unit Unit) int64 {
	switch {
	case unit == Amperes && p.Unit != Amperes:
		size = (size + 9) / 10
	case unit != Amperes && p.Unit == Amperes:
		size *= 10
	}
	for _, step := range p.Sizes {
		if step >= size {
			return step
		}
	}
	if p.Class == Low {
		size = max(size, p.MinSize)
	}
	if !p.Offers(size) {
		return 0
	}
	return size
}
