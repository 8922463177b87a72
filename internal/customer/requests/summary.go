package requests

import (
	"time"

	"mypage/billing"
	"mypage/internal/app/access"
	"mypage/lang"
	"mypage/store/db"
)

// Summary is a request as a list shows it.
type Summary struct {
	Reference string
	Label     lang.Text
	State     State
	MadeOn    billing.Date
}

// Summaries describes requests.
func Summaries(rows []db.Request) []Summary {
	summaries := make([]Summary, len(rows))
	for i, row := range rows {
		summaries[i] = Summary{
			Reference: row.Reference,
			Label:     LabelOf(row),
			State:     State(row.State),
			MadeOn:    row.CreatedAt.Date(),
		}
	}
	return summaries
}

// Message is one entry of a request's thread.
type Message struct {
	At      time.Time
	By      lang.Text
	ByStaff bool
	// Internal marks a note that only staff see.
	Internal bool
	Body     lang.Text
}

// Messages describes a thread.
func Messages(events []db.RequestEvent) []Message {
	messages := make([]Message, len(events))
	for i, event := range events {
		kind := access.ActorKind(event.ActorKind)
		messages[i] = Message{
			At:       event.MadeAt.Time(),
			By:       access.Describe(kind, event.ActorName),
			ByStaff:  kind == access.Staff,
			Internal: event.Internal,
			Body:     event.BodyText,
		}
	}
	return messages
}
