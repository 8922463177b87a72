package usecase

import (
	"fmt"
	"slices"

	"mypage/internal/app/secret"
	"mypage/lang"
	"mypage/store/db"
)

// Audit records an act in the transaction that does it. The summary must hold no
// personal data, since entries are never erased. customerID may be 0.
func (op *Op) Audit(action string, customerID int64, summary lang.Text) error {
	_, err := op.addAuditEntry(action, customerID, summary)
	return err
}

func (op *Op) addAuditEntry(action string, customerID int64, summary lang.Text) (id int64, err error) {
	last, _, err := db.Optional(op.Q.LastAuditEntry(op))
	if err != nil {
		return 0, fmt.Errorf("load the last audit entry: %w", err)
	}
	entry := db.AuditEntry{
		ID:          last.ID + 1,
		MadeAt:      op.Instant(),
		ActorKind:   string(op.Actor.Kind),
		ActorID:     op.Actor.UserID,
		ActorName:   op.Actor.Name,
		Action:      action,
		CustomerID:  customerID,
		SummaryText: summary,
	}
	entry.Hash = AuditHash(op.App.Secrets, last.Hash, entry)
	if err := op.Q.AddAuditEntry(op, db.AddAuditEntryParams(entry)); err != nil {
		return 0, fmt.Errorf("add an audit entry: %w", err)
	}
	return entry.ID, nil
}

// AuditHash chains an entry to the one before. It is keyed, so that someone with
// the database alone cannot rewrite the chain.
func AuditHash(key *secret.Box, previous string, e db.AuditEntry) string {
	numbers := fmt.Sprintf("%d %d %d %d", e.ID, e.MadeAt, e.ActorID, e.CustomerID)
	return key.Sign("audit", previous, numbers, e.ActorKind, e.ActorName, e.Action, e.SummaryText.JA, e.SummaryText.EN)
}

// AuditPage is how many entries one reading of the log returns at most.
const AuditPage = 1000

// AuditPersonal is Audit with a detail that holds personal data.
// That is kept beside the entry, and erased with its customer.
func (op *Op) AuditPersonal(action string, customerID int64, summary, detail lang.Text) error {
	entryID, err := op.addAuditEntry(action, customerID, summary)
	if err != nil {
		return err
	}
	if err := op.Q.AddAuditDetail(op, entryID, customerID, detail); err != nil {
		return fmt.Errorf("add the audit entry's detail: %w", err)
	}
	return nil
}

// ShowDetails adds their personal details to the summaries of entries, which are newest first.
// customerID narrows the search when they are all one customer's, and is otherwise 0.
func (op *Op) ShowDetails(entries []db.AuditEntry, customerID int64) error {
	if len(entries) == 0 {
		return nil
	}
	newest, oldest := entries[0], entries[len(entries)-1]
	details, err := op.Q.AuditDetailsBetween(op, oldest.ID, newest.ID, customerID)
	if err != nil {
		return fmt.Errorf("load the audit entries' details: %w", err)
	}
	for _, detail := range details {
		i := slices.IndexFunc(entries, func(e db.AuditEntry) bool { return e.ID == detail.EntryID })
		if i >= 0 {
			entries[i].SummaryText = lang.F("%s：%s", entries[i].SummaryText, detail.DetailText)
		}
	}
	return nil
}
