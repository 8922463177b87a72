package requests

import (
	"cmp"
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/lang"
	"mypage/store/db"
)

// queuePageSize is one less than the query's limit, so that a further row shows that there is another page.
const queuePageSize = 50

// Exceptions stands in a filter, in place of a kind, for the requests that ask for an exception.
const Exceptions Kind = "exception"

// Assignment narrows the queue by who has a request. Any other value leaves it whole.
type Assignment string

// The assignments.
const (
	Mine       Assignment = "me"
	Unassigned Assignment = "nobody"
)

// QueueFilter chooses a page of the queue. Left empty, it is the first page of all that is open.
type QueueFilter struct {
	Kind     Kind
	State    State
	Assigned Assignment
	// After is the Next of the page before.
	After int64
}

// QueuePage is part of staff's queue, oldest first.
type QueuePage struct {
	// State is the one that all its entries are in.
	State   State
	Entries []QueueEntry
	// Next leads to the following page, and is 0 on the last.
	Next int64
}

// QueueEntry is a request as the queue shows it.
type QueueEntry struct {
	Reference string
	Label     lang.Text
	// Errand says what a task asks for, as its kind alone does not.
	Errand      lang.Text
	IsException bool
	Name        string
	DaysOld     int
	Assignee    string
}

// Queue returns a page of the requests in one state.
func Queue(op *usecase.Op, filter QueueFilter) (QueuePage, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return QueuePage{}, err
	}
	page := QueuePage{State: cmp.Or(filter.State, Open)}
	rows, err := op.Q.Queue(op, db.QueueParams{
		State:    string(page.State),
		Kind:     string(filter.Kind),
		AfterID:  filter.After,
		Assignee: filter.Assigned.userID(op.Actor),
	})
	if err != nil {
		return QueuePage{}, fmt.Errorf("list the queue: %w", err)
	}
	if len(rows) > queuePageSize {
		rows = rows[:queuePageSize]
		page.Next = rows[queuePageSize-1].Request.ID
	}
	for _, row := range rows {
		errand, err := errandOf(op, row.Request)
		if err != nil {
			return QueuePage{}, err
		}
		page.Entries = append(page.Entries, QueueEntry{
			Reference:   row.Request.Reference,
			Label:       LabelOf(row.Request),
			Errand:      errand,
			IsException: row.Request.IsException,
			Name:        row.Request.Name,
			DaysOld:     int(op.Today - row.Request.CreatedAt.Date()),
			Assignee:    row.Assignee,
		})
	}
	return page, nil
}

// userID is the assignment as the query takes it.
func (a Assignment) userID(actor access.Actor) int64 {
	const nobody, anybody = 0, -1
	switch a {
	case Mine:
		return actor.UserID
	case Unassigned:
		return nobody
	}
	return anybody
}

func errandOf(op *usecase.Op, row db.Request) (lang.Text, error) {
	if Kind(row.Kind) != Task {
		return lang.Text{}, nil
	}
	events, err := op.Q.RequestEvents(op, row.ID)
	if err != nil {
		return lang.Text{}, fmt.Errorf("load the task's thread: %w", err)
	}
	if len(events) == 0 {
		return lang.Text{}, nil
	}
	return events[0].BodyText, nil
}
