package audit

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"strings"
)

// reader fills books from a database, table by table.
type reader struct {
	context.Context
	database *sql.DB
	*books
	earlier *books
}

// readBooks reads the rows again, but for the ledger and the bills' details, of which it reads only what is new.
func readBooks(ctx context.Context, database *sql.DB, earlier *books, today Day) (*books, error) {
	r := reader{
		Context:  ctx,
		database: database,
		earlier:  earlier,
		books: &books{
			today:       today,
			bills:       map[int64]*bill{},
			contracts:   map[int64]*contract{},
			collections: map[int64]*collection{},
			tasks:       map[string]bool{},
			requests:    map[int64]*request{},
			entries:     earlier.entries,
			details:     earlier.details,
		},
	}
	if r.details == nil {
		r.details = map[int64]priced{}
	}
	for _, read := range []func() error{
		r.readAccounts, r.readContracts, r.readRequests, r.readHolds, r.readInterest,
		r.readDetails, r.readBills, r.readCollections, r.readLedger,
		r.readHistory, r.readErrands, r.readDocuments, r.readTerms,
	} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	return r.books, nil
}

// each scans every row of a query into the targets, and calls found after each.
func (r reader) each(query string, found func(), targets ...any) error {
	rows, err := r.database.QueryContext(r, query)
	if err != nil {
		return fmt.Errorf("%s: %w", query, err)
	}
	defer func() { _ = rows.Close() }() // rows.Err has reported any failure
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return fmt.Errorf("%s: %w", query, err)
		}
		found()
	}
	return rows.Err()
}

func (r reader) readAccounts() error {
	const query = `SELECT id, number, name, email, address,
		(SELECT COALESCE(SUM(amount), 0) FROM payouts
			WHERE customer_id = u.id AND kind = 'refund' AND state <> 'declined')
		FROM customers u ORDER BY id`
	var a account
	return r.each(query, func() { r.accounts = append(r.accounts, new(a)) },
		&a.ID, &a.Number, &a.Name, &a.Email, &a.Address, &a.refunded)
}

func (r reader) readContracts() error {
	query := fmt.Sprintf(`SELECT id, customer_id, supply_point, start_on, end_on, end_reason,
		channel, document_received_on, COALESCE(main_contract_id, 0),
		EXISTS (SELECT 1 FROM mandates WHERE contract_id = c.id AND state = 'active'),
		(SELECT payment FROM contract_changes WHERE contract_id = c.id AND payment <> '' AND withdrawn_at = 0
			AND (effective_on <= '%s' OR effective_on = c.start_on) ORDER BY effective_on DESC, id DESC LIMIT 1)
		FROM contracts c ORDER BY id`, r.today)
	var c contract
	return r.each(query, func() {
		c.interest = map[string]int64{}
		r.contracts[c.ID] = new(c)
		owner := r.account(c.Customer)
		owner.contracts = append(owner.contracts, r.contracts[c.ID])
	}, &c.ID, &c.Customer, &c.SupplyPoint, &c.Start, &c.End, &c.EndReason,
		&c.Channel, &c.Received, &c.Main, &c.activeMandate, &c.way)
}

func (r reader) readRequests() error {
	const query = `SELECT kind, state, subject, contract_id FROM requests
		WHERE kind IN ('mandate', 'termination', 'task') AND contract_id IS NOT NULL`
	var kind, state, subject string
	var id int64
	err := r.each(query, func() {
		r.tasks[subject] = true
		c := r.contracts[id]
		c.mandateWithUs = c.mandateWithUs || kind == "mandate" && state == "open"
		c.terminationNotice = c.terminationNotice || kind == "termination" && state == "waiting"
	}, &kind, &state, &subject, &id)
	if err != nil {
		return err
	}
	for id, c := range r.contracts {
		if c.activeMandate || c.mandateWithUs {
			continue
		}
		c.lacksMandateSince = r.today
		if was := r.earlier.contracts[id]; was != nil && was.lacksMandateSince != "" {
			c.lacksMandateSince = was.lacksMandateSince
			c.endedUnasked = was.endedUnasked
		}
		if c.ended(r.today) && r.today <= c.lacksMandateSince.plus(daysToAsk) {
			c.endedUnasked = true
		}
	}
	return nil
}

func (r reader) readHolds() error {
	var month string
	var id int64
	return r.each("SELECT month, contract_id FROM bill_holds", func() {
		r.contracts[id].held = append(r.contracts[id].held, month)
	}, &month, &id)
}

func (r reader) readInterest() error {
	const query = "SELECT contract_id, note, amount FROM charges WHERE kind = 'late_interest' AND cancelled_at = 0"
	var note string
	var id, yen int64
	add := func() { r.contracts[id].interest[strings.TrimPrefix(note, "No. ")] += yen }
	return r.each(query, add, &id, &note, &yen)
}

func (r reader) readDetails() error {
	var id int64
	var text []byte
	query := fmt.Sprint("SELECT bill_id, priced FROM bill_details WHERE bill_id > ", r.earlier.lastBill())
	return r.each(query, func() {
		var p priced
		_ = json.Unmarshal(text, &p) // details that cannot be read fail the checks that need them
		r.details[id] = p
	}, &id, &text)
}

func (b *books) lastBill() (last int64) {
	for id := range b.bills {
		last = max(last, id)
	}
	return last
}

func (r reader) readBills() error {
	const query = `SELECT id, customer_id, contract_id, COALESCE(replaces_id, 0), number, kind, month, payment,
		from_on, to_on, issued_on, due_on, voided_on, total, tax FROM bills ORDER BY id`
	var row bill
	return r.each(query, func() {
		b := new(row)
		b.priced = r.details[b.ID]
		b.first = b
		if b.Replaces != 0 {
			b.first = r.bills[b.Replaces].first
		}
		r.bills[b.ID] = b
		owner := r.account(b.Customer)
		owner.bills = append(owner.bills, b)
	}, &row.ID, &row.Customer, &row.Contract, &row.Replaces, &row.Number, &row.Kind, &row.Month, &row.Payment,
		&row.From, &row.To, &row.Issued, &row.Due, &row.Voided, &row.Total, &row.Tax)
}

func (r reader) readCollections() error {
	const query = `SELECT k.id, k.mandate_id, k.bill_id, k.amount, k.collect_on, k.state,
		COALESCE(p.reversed_on, '') <> ''
		FROM collections k LEFT JOIN payments p ON p.source_key = 'collection ' || k.id ORDER BY k.id`
	var k collection
	return r.each(query, func() {
		r.collections[k.ID] = new(k)
		r.bills[k.Bill].collections = append(r.bills[k.Bill].collections, r.collections[k.ID])
	}, &k.ID, &k.Mandate, &k.Bill, &k.Yen, &k.On, &k.State, &k.reversed)
}

func (r reader) readLedger() error {
	var e entry
	if len(r.entries) > 0 {
		e = r.entries[len(r.entries)-1]
	}
	query := fmt.Sprintf(`SELECT l.id, l.customer_id, COALESCE(l.bill_id, 0), COALESCE(l.payment_id, 0),
		l.amount, l.kind,
		COALESCE(p.method, ''), COALESCE(p.paid_on, '')
		FROM ledger_entries l LEFT JOIN payments p ON p.id = l.payment_id WHERE l.id > %d ORDER BY l.id`, e.ID)
	err := r.each(query, func() { r.entries = append(r.entries, e) },
		&e.ID, &e.Customer, &e.Bill, &e.Payment, &e.Yen, &e.Kind, &e.Method, &e.PaidOn)
	if err != nil {
		return err
	}
	for _, e := range r.entries {
		r.post(e)
	}
	return nil
}
