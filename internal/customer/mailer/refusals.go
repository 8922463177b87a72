package mailer

import (
	"fmt"

	"mypage/internal/app/access"
	"mypage/internal/app/usecase"
	"mypage/internal/customer/requests"
	"mypage/lang"
	"mypage/store/db"
)

// markRefused keeps a mail that the server has refused for good, as the mark on its address. Formal notices then go
// by post. The mark goes when any other mail reaches the address, such as a link to reset a password.
func markRefused(op *usecase.Op, a attempt) error {
	op.App.Log.Warn("mail refused for good", "mail", a.mail.ID)
	if err := op.Q.RefuseMail(op, a.mail.ID, a.failure.Error(), never); err != nil {
		return fmt.Errorf("mark a mail as refused: %w", err)
	}
	if err := op.Q.PostRefused(op, a.mail.ID); err != nil {
		return fmt.Errorf("turn a refused mail into a letter: %w", err)
	}
	customers, err := op.Q.CustomersByEmail(op, a.mail.Recipient)
	if err != nil {
		return fmt.Errorf("find whose address was refused: %w", err)
	}
	for _, customer := range customers {
		err := requests.AddTask(op, requests.New{
			CustomerID: customer.ID,
			Subject:    requests.Subject("refused mail", customer.ID),
			Next:       lang.T("メールが届きません。大切なお知らせは郵送に切り替えました。お客さまに、新しいメールアドレスをうかがってください。"),
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// RefusalOf returns the mail server's words if an address is marked, and otherwise "".
func RefusalOf(op *usecase.Op, address string) (string, error) {
	if err := op.Actor.Require(access.Support); err != nil {
		return "", err
	}
	cause, _, err := db.Optional(op.Q.RefusalOf(op, address))
	if err != nil {
		return "", fmt.Errorf("see whether an address is marked: %w", err)
	}
	return cause, nil
}

// Unmark sends again what an address refused, or with "" what any did.
func Unmark(op *usecase.Op, address string) error {
	if err := op.Actor.Require(access.Support); err != nil {
		return err
	}
	if err := op.Q.ResendRefusedMail(op, op.Instant(), address); err != nil {
		return fmt.Errorf("make the refused mail due: %w", err)
	}
	return nil
}
