// Package audit judges whether the portal keeps its promises about money and contracts. It imports nothing of the
// product: it reads rows with its own SQL, reads pages, mail and PDFs as a customer would, and holds
// them against what the world outside did.
//
// The promises:
//
//  1. Every yen has a place.
//  2. What we say is what we take.
//  3. Our delay is never the customer's.
//  4. Nothing is collected twice unnoticed, and nothing forgiven is collected.
//  5. A closed month never changes.
//  6. Every supplied day is on exactly one bill in force, or is listed as unbilled or held.
//  7. A cooling-off sent in time always takes effect, and an imposed end stands.
//  8. A request does what its check page showed, or lapses and says so.
//  9. A notice that starts a clock reaches the customer, and the clock starts then.
//  10. Documents say what the rules do.
package audit

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
)

// Portal is the product as its users see it.
type Portal interface {
	// Get returns the body at a path, as staff see it, or "" if the portal refuses.
	Get(path string) string
	// PDF returns the text of the PDF at a path, or "" if the portal refuses.
	PDF(path string) string
}

// World is what has happened outside the product. The workload keeps it.
type World struct {
	Today Day
	// Cash is the money that each customer has sent, less what has gone back to their bank or card.
	Cash map[int64]int64
	// Forgiven is what staff have written off, by the first bill of each run of corrections.
	Forgiven map[int64]int64
	// AtBank holds the debits that the bank has been given and has not answered.
	AtBank []Debit
	// Disputed holds the cards, by their mandate, on which a payment has gone back.
	Disputed map[int64]bool
	// Closed holds each closed month's report, as it read on the day.
	Closed map[string]string
	// Received holds the day on which each sale's document reached its customer, by contract.
	Received map[int64]Day
	// NoConsent holds the customers who have not agreed to electronic documents.
	NoConsent map[int64]bool
}

// Debit is one record of a file at the bank.
type Debit struct {
	Collection int64
	Yen        int64
	On         Day
	Stopped    bool
}

// Step is what the world saw during one step.
type Step struct {
	Mail []Mail
	// Requested holds the debits that went to the bank, and Charged what was asked of cards.
	Requested, Charged []Debit
	// TakenAfterStop holds those that the bank took although staff had stopped them.
	TakenAfterStop []Debit
	// Named is the bill that a transfer of NamedYen named.
	Named, NamedYen int64
	// Backdated is set when something was dated before today.
	Backdated bool
	// SchedulerRan is set once the day's scheduled work is done.
	SchedulerRan bool
	// Letters went into the post.
	Letters []Letter
	// Asked is the request that was made, and CooledOff the contract for which a notice was sent.
	Asked     Asked
	CooledOff int64
	// Terminated is the contract that staff meant to end for a breach, on TerminatedOn.
	Terminated   int64
	TerminatedOn Day
	// Withdrawn holds the references that a customer took back.
	Withdrawn []string
	// ByCustomer is set when the customer acted, and Shown is the check page that they or staff confirmed.
	ByCustomer bool
	Shown      string
}

// Mail is one message that left the outbox.
type Mail struct {
	To, Text string
	// Lost is set when the mail server never took it.
	Lost bool
}

// Letter is one that was posted.
type Letter struct {
	Customer int64
	Text     string
}

// Asked is what a customer wanted of a request. Its other fields are empty where they do not apply.
type Asked struct {
	Reference, Plan, Unit string
	Size                  int64
	// Address is where a move leads.
	Address string
}

// Finding is a broken promise.
type Finding struct {
	Promise int
	// Rule names the kind of fault, and Detail the instance.
	Rule, Detail string
	// Customer is 0 for a fault of the books as a whole.
	Customer int64
}

func (f Finding) String() string {
	return fmt.Sprintf("promise %d, %s: %s", f.Promise, f.Rule, f.Detail)
}

// Auditor follows one database from its first step.
type Auditor struct {
	portal Portal
	world  *World
	step   Step
	// now is the books after this step, and before those after the last.
	now, before *books
	debts       map[int64]*debt
	// homes holds each customer's home page as it was last read.
	homes map[int64]home
	// asked holds every request for a change, and reached all that has reached each customer.
	asked    map[string]Asked
	reached  map[int64][]reached
	findings []Finding
}

// New returns an auditor of a portal that has issued no bill yet.
func New(portal Portal, world *World) *Auditor {
	return &Auditor{
		portal:  portal,
		world:   world,
		now:     &books{},
		debts:   map[int64]*debt{},
		homes:   map[int64]home{},
		asked:   map[string]Asked{},
		reached: map[int64][]reached{},
	}
}

// After checks every promise after a step.
func (a *Auditor) After(ctx context.Context, database *sql.DB, step Step) ([]Finding, error) {
	read, err := readBooks(ctx, database, a.now, a.world.Today)
	if err != nil {
		return nil, err
	}
	a.before = a.now
	a.now = read
	a.step = step
	a.findings = nil
	for _, debit := range a.world.AtBank {
		a.now.collections[debit.Collection].stopped = debit.Stopped
	}
	a.followDebts()

	a.checkCardsAsAnnounced() // against the home pages of the step before
	anyChanged := false
	for _, account := range a.now.accounts {
		if !a.changed(account) {
			continue
		}
		anyChanged = true
		a.checkBalance(account)
		a.checkHome(account)
		a.checkNewBills(account)
		a.checkMarks(account)
		a.checkTerminations(account)
		a.checkForgiven(account)
	}
	a.checkDebitsAsAnnounced()
	a.checkReminders()
	a.checkCollections()
	a.checkTakenAfterStop()
	a.checkNamedPayment()
	if anyChanged {
		a.checkStaffLists()
	}
	a.checkClosedMonths()
	a.checkSuppliedDays()
	a.checkImposedEnds()
	a.checkRequests()
	a.checkNotices()
	a.checkDocuments()
	return a.findings, nil
}

// changed reports whether anything that an account's pages rest on differs from the step before.
func (a *Auditor) changed(account *account) bool {
	earlier := a.before.account(account.ID)
	if earlier == nil || earlier.fingerprint() != account.fingerprint() {
		return true
	}
	// Time alone can only change an account that owes or holds something.
	owes := slices.ContainsFunc(account.bills, func(b *bill) bool { return b.open > 0 })
	return a.before.today != a.now.today && (owes || account.loose != 0)
}

func (a *Auditor) broken(promise int, rule string, customer int64, format string, args ...any) {
	detail := fmt.Sprintf(format, args...)
	a.findings = append(a.findings, Finding{Promise: promise, Rule: rule, Detail: detail, Customer: customer})
}
