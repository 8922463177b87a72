// Package notices tells customers things: in their inbox, and by mail through an
// outbox that is written in the same transaction as what it tells of.
package notices

import (
	"errors"
	"strings"

	"mypage/internal/app/usecase"
	"mypage/internal/text/jptext"
	"mypage/lang"
	"mypage/store/db"
)

// Notice is one message to a customer.
type Notice struct {
	// Once, if set, names the notice so that it never goes out twice.
	Once        string
	Title, Body lang.Text
	// Link is the path of one of the customer's own pages.
	Link string
	// Formal, if it has a purpose, sees to it that the notice reaches the customer.
	Formal Formal
}

// Send puts a notice in a customer's inbox, and mails it.
func Send(op *usecase.Op, customerID int64, n Notice) error {
	customer, err := op.Q.Customer(op, customerID)
	if err != nil {
		return err
	}
	return SendTo(op, customer, n)
}

// SendTo is Send for a customer who is already loaded.
func SendTo(op *usecase.Op, customer db.Customer, n Notice) error {
	added, err := op.Q.AddNotice(op, db.AddNoticeParams{
		CustomerID: customer.ID, Once: n.Once, TitleText: n.Title, BodyText: n.Body, Link: n.Link, CreatedAt: op.Instant(),
	})
	if err != nil || added == 0 {
		return err
	}
	if n.Formal.Purpose != "" {
		return deliver(op, customer, n)
	}
	return Mail(op, customer.Email, customer.Lang, n)
}

// Withdraw marks notices that no longer hold, and reports whether there were any.
func Withdraw(op *usecase.Op, once ...string) (found bool, err error) {
	for _, name := range once {
		n, failure := op.Q.WithdrawNotice(op, name, op.Instant())
		found, err = found || n > 0, errors.Join(err, failure)
	}
	return found, err
}

const mailPurpose = "mail"

// Mail queues a notice for an address, if there is one, and for no inbox.
func Mail(op *usecase.Op, to string, l lang.Lang, n Notice) error {
	if to == "" {
		return nil
	}
	return op.Q.AddMail(op, compose(op, to, l, n))
}

func compose(op *usecase.Op, to string, l lang.Lang, n Notice) db.AddMailParams {
	s := &op.App.Settings
	base := s.Server.URL
	if strings.HasPrefix(n.Link, "/staff") && s.Server.StaffURL != "" {
		base = s.Server.StaffURL
	}
	body := n.Title.In(l) + "\n\n" + n.Body.In(l) + "\n"
	if n.Link != "" && base != "" {
		body += "\n" + base + n.Link + "\n"
	}
	body += "\n-- \n" + s.Retailer.Name + "\n" + s.Retailer.Phone + "（" + s.Retailer.Hours + "）\n"
	return db.AddMailParams{
		Recipient: to, Subject: jptext.Clean("【" + s.Retailer.Brand + "】" + n.Title.In(l)),
		Sealed: op.App.Secrets.Seal(mailPurpose, body), CreatedAt: op.Instant(), NextAt: op.Instant(),
	}
}

// Body returns a queued mail's text.
func Body(app *usecase.App, mail db.Outbox) (string, error) {
	return app.Secrets.Open(mailPurpose, mail.Sealed)
}
