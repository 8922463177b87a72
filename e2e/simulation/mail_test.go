package simulation

import (
	"fmt"
	"slices"

	"mypage/e2e/simulation/audit"
	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
	"mypage/store/db"
)

// emptyOutbox plays the mail server. A lost mail stays in the outbox for some days, as it would while it is retried.
func (w *world) emptyOutbox() (sent []audit.Mail) {
	for {
		waiting, err := w.app.Store.Reads().NewestMail(w.t.Context())
		w.must(err)
		waiting = slices.DeleteFunc(waiting, func(mail db.Outbox) bool {
			return w.lostMail[mail.ID] && w.app.Today() < mail.CreatedAt.Date()+4
		})
		if len(waiting) == 0 {
			return sent
		}
		w.must(w.app.Write(w.t.Context(), access.Operator(), func(op *usecase.Op) error {
			for _, mail := range waiting {
				sent = append(sent, w.takeMail(op, mail)...)
			}
			return nil
		}))
	}
}

func (w *world) takeMail(op *usecase.Op, mail db.Outbox) []audit.Mail {
	if w.lostMail[mail.ID] {
		delete(w.lostMail, mail.ID)
		w.must(op.Q.DropMail(op, mail.ID))
		return nil
	}
	text, err := notices.Body(w.app, mail)
	w.must(err)
	lost := mail.Recipient == emailOf(deadMailbox)
	if lost {
		w.lostMail[mail.ID] = true
	} else {
		w.must(notices.Mailed(op, mail.ID))
	}
	return []audit.Mail{{To: mail.Recipient, Text: text, Lost: lost}}
}

func emailOf(who int) string { return fmt.Sprintf("s%d@example.com", who) }
