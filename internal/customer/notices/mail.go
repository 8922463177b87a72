package notices

import (
	"fmt"
	"strings"

	"mypage/internal/app/settings"
	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

const mailPurpose = "mail"

// Mail queues a notice for an address, if there is one, and for no inbox.
//
//access:step
func Mail(op *usecase.Op, to string, l lang.Lang, n Notice) error {
	if to == "" {
		return nil
	}
	if err := op.Q.AddMail(op, compose(op, to, l, n)); err != nil {
		return fmt.Errorf("queue the mail: %w", err)
	}
	return nil
}

// mailCopy mails a notice that is in the inbox too. An address that has refused mail for good gets no more of those.
func mailCopy(op *usecase.Op, to db.Customer, n Notice) error {
	if to.Email == "" {
		return nil
	}
	mail := compose(op, to.Email, to.Lang, n)
	err := op.Q.AddMailUnlessRefused(op, db.AddMailUnlessRefusedParams{
		Recipient: mail.Recipient,
		Subject:   mail.Subject,
		Sealed:    mail.Sealed,
		Created:   int64(mail.CreatedAt),
	})
	if err != nil {
		return fmt.Errorf("queue the mail: %w", err)
	}
	return nil
}

func compose(op *usecase.Op, to string, l lang.Lang, n Notice) db.AddMailParams {
	s := &op.App.Settings
	return db.AddMailParams{
		Recipient: to,
		Subject:   jptext.Clean("【" + s.Retailer.Brand + "】" + n.Title.In(l)),
		Sealed:    op.App.Secrets.Seal(mailPurpose, mailText(s, l, n)),
		CreatedAt: op.Instant(),
		NextAt:    op.Instant(),
	}
}

func mailText(s *settings.Settings, l lang.Lang, n Notice) string {
	text := n.Title.In(l) + "\n\n" + n.Body.In(l) + "\n"
	site := siteServing(s.Server, n.Link)
	if n.Link != "" && site != "" {
		text += "\n" + site + n.Link + "\n"
	}
	signature := s.Retailer.Name + "\n" + s.Retailer.Phone + "（" + s.Retailer.Hours + "）\n"
	return text + "\n-- \n" + signature
}

// siteServing returns the address at which a path is served, as the console may have one of its own.
func siteServing(s settings.Server, path string) string {
	if strings.HasPrefix(path, "/staff") && s.StaffURL != "" {
		return s.StaffURL
	}
	return s.URL
}

// Body returns a queued mail's text.
func Body(app *usecase.App, mail db.Outbox) (string, error) {
	return app.Secrets.Open(mailPurpose, mail.Sealed)
}
