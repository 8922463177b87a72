package notices

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"mypage/internal/app/access"
	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/lang"
)

// inboxPage is one fewer than the query returns, so that the last row tells whether there are more.
const inboxPage = 30

// Inbox is one page of a customer's notices, newest first.
type Inbox struct {
	Entries []InboxEntry
	// OlderBefore is what to ask InboxOf for the next page, or 0 on the last.
	OlderBefore int64
}

// InboxEntry is a notice as its customer reads it.
type InboxEntry struct {
	ID          int64
	At          time.Time
	Title, Body lang.Text
	// Link is one of the customer's pages, if the notice leads anywhere.
	Link      string
	Unread    bool
	Withdrawn bool
}

// InboxOf returns the notices before an id, or with 0 the newest.
func InboxOf(op *usecase.Op, customerID, before int64) (Inbox, error) {
	if err := op.Actor.MaySee(customerID); err != nil {
		return Inbox{}, err
	}
	rows, err := op.Q.Notices(op, customerID, cmp.Or(before, math.MaxInt64))
	if err != nil {
		return Inbox{}, fmt.Errorf("list the customer's notices: %w", err)
	}
	var inbox Inbox
	if len(rows) > inboxPage {
		rows = rows[:inboxPage]
		inbox.OlderBefore = rows[inboxPage-1].ID
	}
	for _, row := range rows {
		inbox.Entries = append(inbox.Entries, InboxEntry{
			ID:        row.ID,
			At:        row.CreatedAt.Time(),
			Title:     row.TitleText,
			Body:      row.BodyText,
			Link:      row.Link,
			Unread:    row.ReadAt == 0 && row.WithdrawnAt == 0,
			Withdrawn: row.WithdrawnAt != 0,
		})
	}
	return inbox, nil
}

// NewlyReadBy reports whether showing the page to the actor leaves anything to mark as read.
func (in Inbox) NewlyReadBy(actor access.Actor) bool {
	return readsForCustomer(actor) && slices.ContainsFunc(in.Entries, func(e InboxEntry) bool { return e.Unread })
}

// readsForCustomer leaves out staff and read-only members, whose looking must not hide a notice from the customer.
func readsForCustomer(actor access.Actor) bool {
	return actor.Kind == access.Customer && !actor.ReadOnly
}

// MarkRead records that the actor has read their notices, up to the newest on a page.
func MarkRead(op *usecase.Op, shown Inbox) error {
	if err := op.Actor.MayChange(op.Actor.CustomerID); err != nil {
		return err
	}
	if !readsForCustomer(op.Actor) {
		return fault.Forbidden()
	}
	if len(shown.Entries) == 0 {
		return nil
	}
	if err := op.Q.ReadNotices(op, op.Actor.CustomerID, op.Instant(), shown.Entries[0].ID); err != nil {
		return fmt.Errorf("mark the notices as read: %w", err)
	}
	return nil
}
