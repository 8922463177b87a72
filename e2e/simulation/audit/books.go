package audit

import (
	"fmt"
	"slices"
	"strings"
)

// books is the stored rows at one moment.
type books struct {
	today       Day
	accounts    []*account
	bills       map[int64]*bill
	contracts   map[int64]*contract
	collections map[int64]*collection
	entries     []entry
	details     map[int64]priced
	// tasks holds the subject of every request ever made of staff.
	tasks map[string]bool
	// requests holds those that can change a contract, by id.
	requests map[int64]*request
	// documents holds those issued since the step before, and lastDocument is the newest of all.
	documents    []document
	lastDocument int64
	// terms holds the retailer's own versions of the low-voltage terms, oldest first.
	terms []version
}

type account struct {
	ID                  int64
	Number, Name, Email string
	Address             string
	contracts           []*contract
	bills               []*bill
	// balance is the ledger's sum, and loose the part of it that is on no bill.
	balance, loose int64
	entries        int
	refunded       int64
}

type contract struct {
	ID, Customer           int64
	SupplyPoint, EndReason string
	Start, End             Day
	Channel                string
	Received               Day
	// Main is a reserve's main contract.
	Main          int64
	history       []change
	activeMandate bool
	// mandateWithUs is set while an account waits for staff or the bank.
	mandateWithUs bool
	// lacksMandateSince is when it was first seen with neither.
	lacksMandateSince Day
	// endedUnasked is set if it had ended before we could ask for a mandate, even if that end was later put off.
	endedUnasked bool
	// way is the way of paying that the customer chose, or that a failed collection brought.
	way string
	// terminationNotice is set while one runs.
	terminationNotice bool
	held              []string
	// interest is the late interest billed so far, by the number of the bill that it is on.
	interest map[string]int64
}

type bill struct {
	ID, Customer, Contract, Replaces int64
	Number, Kind, Month, Payment     string
	From, To, Issued, Due, Voided    Day
	Total, Tax                       int64
	priced
	// first is the first bill of its run of corrections.
	first *bill
	// owed is its total with any debt carried onto it; open and writtenOff are parts of that.
	owed, open, writtenOff int64
	receipts               []receipt
	collections            []*collection
}

// priced is the few figures of a bill's details that interest and fees rest on.
type priced struct {
	Terms     string `json:"terms"`
	Charge    int64  `json:"charge"`
	Surcharge int64  `json:"surcharge"`
	Fees      int64  `json:"fees"`
	Extras    int64  `json:"taxed_extras"`
}

// receipt is one payment's part in a bill.
type receipt struct {
	payment, yen int64
	on           Day
	collected    bool
}

type entry struct {
	ID, Customer, Bill, Payment, Yen int64
	Kind, Method                     string
	PaidOn                           Day
}

type collection struct {
	ID, Mandate, Bill, Yen int64
	On                     Day
	State                  string
	// reversed is set when its money has gone back.
	reversed bool
	// stopped is the world's word, not a stored one.
	stopped bool
}

func (b *books) account(id int64) *account {
	i := slices.IndexFunc(b.accounts, func(a *account) bool { return a.ID == id })
	if i < 0 {
		return nil
	}
	return b.accounts[i]
}

func (a *account) path(page string) string { return fmt.Sprint("/staff/as/", a.ID, page) }

func (a *account) fingerprint() string {
	var text strings.Builder
	fmt.Fprint(&text, a.entries, len(a.bills))
	for _, c := range a.contracts {
		fmt.Fprint(&text, c.End, c.way, c.activeMandate, c.mandateWithUs, c.terminationNotice)
	}
	for _, b := range a.bills {
		for _, k := range b.collections {
			fmt.Fprint(&text, k.State, k.stopped)
		}
	}
	return text.String()
}

func (a *account) allEnded(today Day) bool {
	return !slices.ContainsFunc(a.contracts, func(c *contract) bool { return !c.ended(today) })
}

func (c *contract) cooledOff() bool { return c.EndReason == "cooled_off" }

func (c *contract) ended(today Day) bool {
	neverSupplied := c.cooledOff() || c.End == c.Start
	return neverSupplied || c.End != "" && c.End <= today
}

func (b *bill) inForce() bool { return b.Voided == "" }

func (b *bill) collectionIn(state string) *collection {
	i := slices.IndexFunc(b.collections, func(k *collection) bool { return k.State == state })
	if i < 0 {
		return nil
	}
	return b.collections[i]
}

// post adds a ledger entry to the sums of its account and bill.
func (b *books) post(e entry) {
	account := b.account(e.Customer)
	account.balance += e.Yen
	account.entries++
	on := b.bills[e.Bill]
	if on == nil {
		account.loose += e.Yen
		return
	}
	on.open += e.Yen
	switch e.Kind {
	case "bill", "carry":
		on.owed += e.Yen
	case "write_off", "recovery":
		on.writtenOff -= e.Yen
	}
	if e.Payment != 0 {
		on.receive(e)
	}
}

// receive keeps each payment's part in the bill. A recovery's two entries cancel out, as it pays nothing that is owed.
func (b *bill) receive(e entry) {
	i := slices.IndexFunc(b.receipts, func(r receipt) bool { return r.payment == e.Payment })
	if i < 0 {
		i = len(b.receipts)
		collected := e.Method == "debit" || e.Method == "card"
		b.receipts = append(b.receipts, receipt{payment: e.Payment, on: e.PaidOn, collected: collected})
	}
	b.receipts[i].yen -= e.Yen
}
