package audit

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// change is one row in force of a contract's history.
type change struct {
	On            Day
	Plan          string
	Size, Request int64
}

type request struct {
	ID, Customer, Contract, PartOf int64
	Reference, Kind, State         string
	On                             Day
	// Terms is the digest of the terms that an applicant last accepted.
	Terms string
	// made is the day on which it was first seen.
	made Day
}

func (r *request) live() bool {
	return r.State == "open" || r.State == "waiting" || r.State == "booked"
}

func (r *request) cameToNothing() bool {
	return r.State == "withdrawn" || r.State == "rejected" || r.State == "lapsed"
}

// knownAs is the reference that the customer has. The end of a move goes by the move's.
func (r *request) knownAs() string { return strings.TrimSuffix(r.Reference, "-E") }

type document struct {
	Customer int64
	Title    struct {
		JA string `json:"ja"`
	} `json:"title"`
	Sections []struct {
		Legal bool `json:"legal"`
		Rows  []struct {
			Label string `json:"label"`
			Value string `json:"value"`
		} `json:"rows"`
	} `json:"sections"`
}

// row returns the value of the first row with one of the labels.
func (d document) row(labels ...string) string {
	for _, section := range d.Sections {
		for _, row := range section.Rows {
			if slices.Contains(labels, row.Label) {
				return row.Value
			}
		}
	}
	return ""
}

type version struct {
	Digest string
	From   Day
}

// on returns the contract's plan and size on a day.
func (c *contract) on(day Day) (plan string, size int64) {
	for _, row := range c.history {
		if row.On <= max(day, c.Start) {
			plan = cmp.Or(row.Plan, plan)
			size = cmp.Or(row.Size, size)
		}
	}
	return plan, size
}

// unitOf knows the workload's plans.
func unitOf(plan string) string {
	switch {
	case plan == "lv-standard-c":
		return "kVA"
	case strings.HasPrefix(plan, "lv-"):
		return "A"
	}
	return "kW"
}

func (c *contract) canBeCooledOff() bool {
	plan, _ := c.on(c.Start)
	return strings.HasPrefix(plan, "lv-") && (c.Channel == "door" || c.Channel == "telephone")
}

func (r reader) readHistory() error {
	const query = `SELECT contract_id, effective_on, plan, size, request_id FROM contract_changes
		WHERE withdrawn_at = 0 AND (plan <> '' OR size <> 0) ORDER BY effective_on, id`
	var id int64
	var row change
	return r.each(query, func() { r.contracts[id].history = append(r.contracts[id].history, row) },
		&id, &row.On, &row.Plan, &row.Size, &row.Request)
}

func (r reader) readErrands() error {
	const query = `SELECT id, COALESCE(customer_id, 0), COALESCE(contract_id, 0), part_of_id,
		reference, kind, state, effective_on,
		COALESCE((SELECT terms_digest FROM consents WHERE request_id = r.id ORDER BY id DESC LIMIT 1), '')
		FROM requests r WHERE kind IN ('application', 'plan', 'size', 'end', 'termination', 'imposed', 'cancel')`
	var row request
	return r.each(query, func() {
		row.made = r.today
		if was := r.earlier.requests[row.ID]; was != nil {
			row.made = was.made
		}
		r.requests[row.ID] = new(row)
	}, &row.ID, &row.Customer, &row.Contract, &row.PartOf, &row.Reference, &row.Kind, &row.State, &row.On, &row.Terms)
}

func (r reader) readDocuments() error {
	r.lastDocument = r.earlier.lastDocument
	query := fmt.Sprintf(`SELECT id, COALESCE(customer_id, 0), content FROM documents
		WHERE id > %d ORDER BY id`, r.lastDocument)
	var customer int64
	var content []byte
	return r.each(query, func() {
		d := document{Customer: customer}
		_ = json.Unmarshal(content, &d) // one that cannot be read has no title, which fails its check
		r.documents = append(r.documents, d)
	}, &r.lastDocument, &customer, &content)
}

func (r reader) readTerms() error {
	const query = `SELECT digest, effective_on FROM publications
		WHERE kind = 'terms-low' AND NOT sample ORDER BY effective_on, id`
	var v version
	return r.each(query, func() { r.terms = append(r.terms, v) }, &v.Digest, &v.From)
}
