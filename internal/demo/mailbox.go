package demo

import (
	"fmt"
	"strings"
	"time"

	"mypage/internal/app/fault"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/notices"
)

// Mail is a message that the demo would have sent.
type Mail struct {
	Subject, Recipient, Body string
	At                       time.Time
	// Link is the path of the message's last link to the portal, if it has one.
	Link string
}

// Mailbox lists the newest mail to anyone. Only the demo's own database allows it.
func Mailbox(op *usecase.Op) (mailbox []Mail, err error) {
	if !op.App.Demo {
		return nil, fault.NotFound()
	}
	outbox, err := op.Q.NewestMail(op)
	if err != nil {
		return nil, fmt.Errorf("list the mail: %w", err)
	}
	for _, mail := range outbox {
		body, err := notices.Body(op.App, mail)
		if err != nil {
			return nil, fmt.Errorf("open a mail: %w", err)
		}
		mailbox = append(mailbox, Mail{
			Subject:   mail.Subject,
			Recipient: mail.Recipient,
			Body:      body,
			At:        mail.CreatedAt.Time(),
			Link:      lastLink(body, op.App.Settings.Server.URL),
		})
	}
	return mailbox, nil
}

func lastLink(body, portal string) (link string) {
	for line := range strings.Lines(body) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), portal+"/"); ok {
			link = "/" + strings.TrimLeft(rest, `/\`) // a second slash would lead to another host
		}
	}
	return link
}
