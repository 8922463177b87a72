package audit

import "slices"

// debt follows a bill through its corrections: when each yen of it fell due, and whose turn it was.
type debt struct {
	seen  int64 // the last bill taken into parts
	parts []part
	// ours is set while it is for us to collect, and everOurs once it has been.
	ours, everOurs bool
	// handedBack is set once it has gone from us to the customer, which can give them more time.
	handedBack bool
	// excused is the last day on which it is known to have waited on us.
	excused Day
}

// part is an amount with one due date. Money pays the parts in order.
type part struct {
	yen int64
	due window
}

// followDebts brings every debt up to this step.
func (a *Auditor) followDebts() {
	for _, account := range a.now.accounts {
		for _, b := range account.bills {
			d := a.debts[b.first.ID]
			if d == nil {
				d = &debt{}
				a.debts[b.first.ID] = d
			}
			first := d.seen == 0 && b.owed > 0
			if b.ID > d.seen {
				d.takeIn(b)
			}
			if first || b.open > 0 {
				d.watch(b, a.now.contracts[b.Contract], a.now.today)
			}
		}
	}
}

// takeIn lets what was owed keep its day, and gives any increase the time of a new bill.
func (d *debt) takeIn(b *bill) {
	left := max(0, b.owed)
	var parts []part
	for _, p := range d.parts {
		yen := min(p.yen, left)
		if yen > 0 {
			parts = append(parts, part{yen: yen, due: p.due.notBefore(b.Due)})
			left -= yen
		}
	}
	due := exactly(b.Due)
	if b.Replaces != 0 || b.Issued >= b.Due {
		due = dueIfIssued(b.Terms, b.Issued).notBefore(b.Due)
	}
	if left > 0 && len(parts) > 0 {
		last := parts[len(parts)-1].due
		due = window{earliest: max(due.earliest, last.earliest), latest: max(due.latest, last.latest)}
	}
	if left > 0 {
		parts = append(parts, part{yen: left, due: due})
	}
	d.seen = b.ID
	d.parts = parts
}

// watch notes whether an open bill waits on us today.
func (d *debt) watch(b *bill, c *contract, today Day) {
	failure := b.collectionIn("failed")
	tried := failure != nil || slices.ContainsFunc(b.collections, func(k *collection) bool { return k.reversed })
	collectable := b.Payment != "slip" && !tried && (c.activeMandate || c.mandateWithUs)
	d.everOurs = d.everOurs || collectable
	stillOurs := collectable && (d.ours || today <= d.parts[0].due.earliest)
	d.ours = b.collectionIn("pending") != nil || stillOurs
	d.handedBack = d.handedBack || d.everOurs && !d.ours
	switch {
	case d.ours:
		d.excused = today
	case failure != nil:
		d.excused = failure.On
	}
}

// firstOpen returns the due date of the earliest part that is still open.
func (d *debt) firstOpen(b *bill) window {
	settled := b.owed - b.open
	for _, p := range d.parts {
		settled -= p.yen
		if settled < 0 {
			return p.due
		}
	}
	return exactly(b.Due)
}

// mayBeLate reports whether the customer can be blamed for an open bill today.
func (d *debt) mayBeLate(b *bill, today Day) bool {
	return b.open > 0 && !d.ours && today > max(d.firstOpen(b).earliest, d.excused)
}

// mustBeLate reports whether there is no doubt of it.
func (d *debt) mustBeLate(b *bill, today Day) bool {
	return b.open > 0 && !d.everOurs && today > d.firstOpen(b).latest
}

// pastDue reports whether the day has gone by, whoever is to blame.
func (d *debt) pastDue(b *bill, today Day) bool {
	if d.mustBeLate(b, today) {
		return true
	}
	return d.ours && !d.handedBack && today > d.firstOpen(b).latest
}
